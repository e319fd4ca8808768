import { Check } from 'lucide-react';
import { apiAddress } from '../api/client.ts';
import { useApi } from '../api/hooks.ts';
import { useConnection } from '../reddit/connection.ts';
import { useServer, useUser } from '../session/session.ts';
import { useTime } from '../time/time.tsx';
import { ButtonLink } from '../ui/button.tsx';
import { Card } from '../ui/page.tsx';

function useSteps(hasPosts: boolean) {
  const { email, isEmailConfirmed } = useUser();
  const { hasRedditApi, sendsMail } = useServer();
  const { isConnected } = useConnection();
  const { zoneName } = useTime();
  const hasDevice = Boolean(useApi('GET /api/notifications').data?.devices.length);
  const hasSlots = Boolean(useApi('GET /api/queue').data?.slots.length);
  return [
    hasRedditApi
      ? {
          title: 'Let Reprise post for you',
          text: 'Until you connect, each post comes to you as a reminder.',
          action: 'Connect to Reddit',
          href: apiAddress('GET /api/reddit/connect'),
          isDone: isConnected,
        }
      : {
          title: 'Get reminders on this device',
          text: 'Two taps take you from a notification to Reddit’s form, filled in.',
          action: 'Set up notifications',
          href: '/settings/notifications',
          isDone: hasDevice,
        },
    {
      title: 'Schedule your first post',
      text: `Paste a link and pick a time. Times are in ${zoneName}.`,
      action: 'Write a post',
      href: '/posts/new',
      isDone: hasPosts,
    },
    sendsMail && {
      title: 'Confirm your e-mail address',
      text: `Open the link sent to ${email}, so that you hear how your posts do.`,
      action: 'Resend or change',
      href: '/settings/account',
      isDone: isEmailConfirmed,
    },
    {
      title: 'Choose your weekly slots',
      text: 'Then “Add to queue” picks the time for you.',
      action: 'Set up the queue',
      href: '/settings/queue',
      isDone: hasSlots,
    },
  ].filter((step) => step !== false);
}

export function Checklist({ hasPosts }: { hasPosts: boolean }) {
  const steps = useSteps(hasPosts);
  const open = steps.filter(({ isDone }) => !isDone);
  if (open.length === 0) return null;
  const progress = (
    <span className="muted small">
      {steps.length - open.length} of {steps.length} done
    </span>
  );
  return (
    <Card title="Getting started" actions={progress} isFlush>
      <ol className="rows checklist">
        {steps.map((step, index) => (
          <li key={step.title} data-done={step.isDone || undefined}>
            <span className="checklist-mark">
              {step.isDone ? <Check role="img" aria-label="Done" aria-hidden={false} /> : index + 1}
            </span>
            <div className="spread">
              <div>
                <h3>{step.title}</h3>
                {!step.isDone && <p className="muted small">{step.text}</p>}
              </div>
              {!step.isDone && (
                <ButtonLink
                  href={step.href}
                  size="small"
                  variant={step === open[0] ? 'primary' : 'secondary'}
                >
                  {step.action}
                </ButtonLink>
              )}
            </div>
          </li>
        ))}
      </ol>
    </Card>
  );
}
