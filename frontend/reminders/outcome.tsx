import { Time } from '../time/time.tsx';
import { ButtonLink } from '../ui/button.tsx';
import { CopyButton } from '../ui/copy-button.tsx';
import { Notice } from '../ui/notice.tsx';
import { Card } from '../ui/page.tsx';
import { PostedEarlyButton, RemovedButton } from './answer-buttons.tsx';
import type { Reminder, ReminderProps } from './reminder.ts';

const NEXT_STEPS: Partial<Record<NonNullable<Reminder['next']>['step'], string>> = {
  submit: 'Reprise posts it for you',
  remind: 'You will be reminded to post it',
  check: 'Its score is due',
};

export function DeleteNotice({ reminder: { mustDelete, lookUrl, awaiting } }: { reminder: Reminder }) {
  if (!mustDelete || !lookUrl) return null;
  const open = (
    <ButtonLink size="small" href={lookUrl}>
      Open it on Reddit to delete it
    </ButtonLink>
  );
  return (
    <Notice tone="warning" action={open}>
      {awaiting === 'post'
        ? 'First delete the earlier attempt, if it is still up. Two copies can get you banned.'
        : 'The last attempt missed its goal, and Reprise cannot delete it for you.'}
    </Notice>
  );
}

/** What has become of a post that asks nothing of its owner just now. */
export function Outcome({ reminder, token }: ReminderProps) {
  const { state, status, note, next, timezone, lookUrl, mustDelete, firstComment, attemptNumber } = reminder;
  const isUp = state === 'watching' || state === 'posted';
  const nextStep = next && NEXT_STEPS[next.step];
  return (
    <>
      <Card>
        {attemptNumber !== null && <p role="status">{note ?? status}</p>}
        {nextStep && (
          <p>
            {nextStep} <Time value={next.at} zone={timezone} isInline withDistance />
          </p>
        )}
        {state === 'scheduled' && <PostedEarlyButton reminder={reminder} token={token} />}
        {state === 'draft' && <p>It is a draft, with no time yet.</p>}
        {(isUp || state === 'succeeded' || state === 'missedGoal') && !mustDelete && (
          <div className="reminder-choices">
            {lookUrl && <ButtonLink href={lookUrl}>Open it on Reddit</ButtonLink>}
            {isUp && <RemovedButton reminder={reminder} token={token} />}
            {isUp && firstComment && (
              <CopyButton text={firstComment} size={undefined}>
                Copy first comment
              </CopyButton>
            )}
          </div>
        )}
      </Card>
      <DeleteNotice reminder={reminder} />
    </>
  );
}
