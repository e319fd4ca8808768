import { useEffect } from 'react';
import { Link, useParams } from 'wouter';
import { plainWords } from '../posts/plain-words.ts';
import { Time } from '../time/time.tsx';
import { ButtonLink } from '../ui/button.tsx';
import { Notice } from '../ui/notice.tsx';
import { Page } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';
import { byLink } from './answer.ts';
import { UndoButton } from './answer-buttons.tsx';
import type { Reminder } from './reminder.ts';
import { ReminderBody, useReminder } from './reminder-body.tsx';

const HEADINGS: Record<Reminder['state'], string> = {
  draft: 'Not scheduled',
  scheduled: 'Not due yet',
  submitting: 'On its way',
  awaitingOwner: 'Time to post',
  skipped: 'Skipped',
  watching: 'Posted',
  posted: 'Posted',
  succeeded: 'Goal reached',
  missedGoal: 'Goal missed',
  removed: 'Removed',
  failed: 'Not posted',
  needsAttention: 'It needs your attention',
};

function headingOf({ state, awaiting, lookUrl, mustDelete }: Reminder): string {
  if (awaiting === 'score') return 'How did it do?';
  if (mustDelete && !awaiting) return 'Goal missed';
  return state === 'scheduled' && lookUrl ? 'It will be resubmitted' : HEADINGS[state];
}

function Shown({ reminder, token }: { reminder: Reminder; token: string }) {
  const { awaiting, note, snoozedUntil, timezone } = reminder;
  const heading = headingOf(reminder);
  // An answer replaces the form that had the focus, perhaps far down the page.
  useEffect(() => {
    scrollTo(0, 0);
    document.getElementById('content')?.focus({ preventScroll: true });
  }, [heading]);
  const subject = (
    <>
      <strong className="reminder-title">
        {(reminder.mustDelete && !awaiting && reminder.lookTitle) || reminder.title}
      </strong>{' '}
      in {reminder.place}
    </>
  );
  return (
    <Page title={heading} description={subject}>
      {snoozedUntil && (
        <Notice title="Snoozed">
          You will be reminded again <Time value={snoozedUntil} zone={timezone} isInline />
        </Notice>
      )}
      {awaiting && note && <Notice>{plainWords(note)}</Notice>}
      <ReminderBody reminder={reminder} token={token} />
      {reminder.actions.includes('undo') && (
        <UndoButton to={byLink({ reminder, token })} undoes={reminder.undoes} />
      )}
      <Link href={`/posts/${reminder.id}`}>See this post in Reprise</Link>
    </Page>
  );
}

export function ReminderPage() {
  const { token = '' } = useParams();
  const query = useReminder(token);
  // What was loaded earlier must go too: the post may have been deleted since.
  if (query.error && [403, 404, 410].includes(query.error.status)) {
    return (
      <Page title="This link no longer works" description={query.error.message}>
        <ButtonLink href="/" variant="primary" size="large">
          Open Reprise
        </ButtonLink>
      </Page>
    );
  }
  return <Loaded query={query}>{(reminder) => <Shown reminder={reminder} token={token} />}</Loaded>;
}
