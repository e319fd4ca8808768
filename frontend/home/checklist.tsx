import { Check } from 'lucide-react';
import { apiAddress } from '../api/client.ts';
import { useConnection } from '../connections/connection.ts';
import { useServer, useUser } from '../session/session.ts';
import { useTime } from '../time/time.tsx';
import { ButtonLink } from '../ui/button.tsx';
import { Card } from '../ui/page.tsx';
import type { Home } from './short-list.tsx';

function useSteps({ total, reach, setup }: Home) {
  const { email, isEmailConfirmed } = useUser();
  const { hasRedditApi, sendsMail } = useServer();
  const { isConnected } = useConnection();
  const { zoneName } = useTime();
  return [
    {
      title: 'Reach my phone',
      text: 'Get reminders on your phone, in about a minute and with no account.',
      action: 'Set up my phone',
      href: '/settings/notifications',
      isDone: reach.reachesPhone,
    },
    hasRedditApi && {
      title: 'Let Reprise post for you',
      text: 'Until you connect, each post comes to you as a reminder.',
      action: 'Connect to Reddit',
      href: apiAddress('GET /api/reddit/connect'),
      isDone: isConnected,
    },
    {
      title: 'Schedule your first post',
      text: `Paste a link and pick a time. Times are in ${zoneName}.`,
      action: 'Write a post',
      href: '/posts/new',
      isDone: total > 0,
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
      text: 'Then “Next free slot” picks the time for you.',
      action: 'Set up the queue',
      href: '/settings/queue',
      isDone: setup.hasSlots,
    },
  ].filter((step) => step !== false);
}

export function Checklist({ home }: { home: Home }) {
  const steps = useSteps(home);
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
