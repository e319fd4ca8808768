import { ExternalLink } from 'lucide-react';
import { ButtonLink } from '../ui/button.tsx';
import { Notice } from '../ui/notice.tsx';
import { byLink } from './answer.ts';
import { KeepButton } from './answer-buttons.tsx';
import type { ReminderProps } from './reminder.ts';

/** Names the attempt that missed its goal, which is the owner's to delete or to keep. */
export function MissedNotice(props: ReminderProps) {
  const { mustDelete, hasCaughtUp, lookUrl, lookTitle, awaiting, attemptsLeft, actions } = props.reminder;
  if (!mustDelete || !lookUrl) return null;
  const choices = (
    <>
      <ButtonLink variant={awaiting || hasCaughtUp ? 'secondary' : 'primary'} href={lookUrl}>
        Open it on {props.reminder.networkName} to delete it <ExternalLink />
      </ButtonLink>
      {actions.includes('keep') && <KeepButton to={byLink(props)} />}
    </>
  );
  if (hasCaughtUp)
    return (
      <Notice title={`“${lookTitle}” has met its goal since its check`} action={choices}>
        Keep it and stop, unless you still want to replace it.
      </Notice>
    );
  return (
    <Notice tone="warning" title={`“${lookTitle}” missed its goal`} action={choices}>
      {awaiting === 'post' &&
        'First delete the earlier attempt, if it is still up. Two copies can get you banned.'}
      {awaiting !== 'post' &&
        `Reprise cannot delete it for you. ${attemptsLeft > 0 ? 'Delete it before the next attempt' : 'Delete it'}, or keep it and stop here.`}
    </Notice>
  );
}
