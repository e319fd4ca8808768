import { plainWords } from '../posts/plain-words.ts';
import { Time } from '../time/time.tsx';
import { ButtonLink } from '../ui/button.tsx';
import { CopyButton } from '../ui/copy-button.tsx';
import { count } from '../ui/count.ts';
import { Notice } from '../ui/notice.tsx';
import { Card } from '../ui/page.tsx';
import { byLink } from './answer.ts';
import { PostedEarlyButton, RemovedButton, RescheduleButton } from './answer-buttons.tsx';
import { CorrectPostedButton, EarlierScoreButton, ScoreButton } from './corrections.tsx';
import { MissedNotice } from './missed-notice.tsx';
import type { Reminder, ReminderProps } from './reminder.ts';

const NEXT_STEPS: Partial<Record<NonNullable<Reminder['next']>['step'], string>> = {
  submit: 'Reprise posts it for you',
  remind: 'You will be reminded to post it',
  check: 'Its score is due',
};

/** What has become of a post that asks nothing of its owner just now. */
export function Outcome(props: ReminderProps) {
  const { reminder } = props;
  const {
    state,
    status,
    note,
    next,
    timezone,
    lookUrl,
    mustDelete,
    firstComment,
    attemptNumber,
    actions,
    score,
    submissionDate,
  } = reminder;
  const to = byLink(props);
  const isUp = state === 'watching' || state === 'posted';
  const isScheduled = state === 'scheduled';
  const nextStep = next && NEXT_STEPS[next.step];
  return (
    <>
      <MissedNotice {...props} />
      {reminder.linkWarning && <Notice tone="warning">{reminder.linkWarning}</Notice>}
      <Card>
        {attemptNumber !== null && <p role="status">{plainWords(note ?? status)}</p>}
        {isUp && submissionDate && (
          <p className="muted">
            Posted <Time value={submissionDate} zone={timezone} isInline />.
            {score !== null && ` ${count(score, 'point')} so far.`}
          </p>
        )}
        {nextStep && (
          <p>
            {nextStep} {mustDelete && `again, as “${reminder.title}”, `}
            <Time value={next.at} zone={timezone} isInline withDistance />
          </p>
        )}
        {state === 'draft' && <p>It is a draft, with no time yet.</p>}
        <div className="reminder-choices">
          {isScheduled && !mustDelete && <PostedEarlyButton to={to} />}
          {actions.includes('reschedule') && <RescheduleButton to={to} timezone={timezone} />}
          {isUp && firstComment && (
            <CopyButton text={firstComment} size={undefined}>
              Copy first comment
            </CopyButton>
          )}
          {isScheduled && actions.includes('score') && <EarlierScoreButton to={to} />}
          {!isScheduled && actions.includes('score') && (
            <>
              {lookUrl && !mustDelete && (
                <ButtonLink href={lookUrl}>Open it on {reminder.networkName}</ButtonLink>
              )}
              <ScoreButton to={to} hasScore={score !== null} />
            </>
          )}
          {!isScheduled && actions.includes('posted') && submissionDate && (
            <CorrectPostedButton
              to={to}
              link={reminder.postRedditUrl}
              postedAt={submissionDate}
              timezone={timezone}
            />
          )}
          {isUp && <RemovedButton to={to} />}
        </div>
      </Card>
    </>
  );
}
