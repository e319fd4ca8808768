import './notifications.css';
import { useState } from 'react';
import type { ResponseOf } from '../api/client.ts';
import { useApiMutation } from '../api/hooks.ts';
import { useServer, useUser } from '../session/session.ts';
import { Card } from '../ui/page.tsx';
import { toast, toastError } from '../ui/toast.tsx';

type Settings = ResponseOf<'GET /api/notifications'>;
type Topic = keyof Settings['email'];

const TOPICS: { topic: Topic; label: string; hint: string; needs?: 'api' | 'admin' }[] = [
  { topic: 'reminder', label: 'Reminders', hint: 'It is time to post, or to say how a post did.' },
  { topic: 'submitted', label: 'Submitted', hint: 'Reprise has posted for you.', needs: 'api' },
  { topic: 'result', label: 'Results', hint: 'What came of a check, and why.' },
  { topic: 'failure', label: 'Failures', hint: 'Reddit refused or removed a post.', needs: 'api' },
  { topic: 'attention', label: 'Needs attention', hint: 'A post waits for your decision.' },
  { topic: 'replies', label: 'Replies', hint: 'Unread replies to your posts, at most hourly.', needs: 'api' },
  { topic: 'reconnect', label: 'Reddit connection', hint: 'Your account must be reconnected.', needs: 'api' },
  { topic: 'operator', label: 'Server’s access', hint: 'Reddit refuses the client id.', needs: 'admin' },
];

const CHANNELS = [
  ['email', 'E-mail'],
  ['push', 'Push'],
] as const;

function Switch(props: { channel: 'email' | 'push'; topic: Topic; label: string; isOn: boolean }) {
  const { channel, topic, label, isOn } = props;
  // The box follows the hand at once, and goes back if saving fails.
  const [wanted, setWanted] = useState<boolean>();
  const save = useApiMutation('PUT /api/notifications', {
    onSuccess: () => toast('Saved.'),
    onError: toastError,
  });
  const change = (value: boolean) => {
    setWanted(value);
    save.mutate({ body: { [channel]: { [topic]: value } } }, { onSettled: () => setWanted(undefined) });
  };
  return (
    <label>
      <input type="checkbox" checked={wanted ?? isOn} onChange={(event) => change(event.target.checked)} />
      <span className="visually-hidden">{label}</span>
    </label>
  );
}

export function SwitchesCard({ settings }: { settings: Settings }) {
  const { hasRedditApi } = useServer();
  const { isAdmin, email } = useUser();
  const applies = { api: hasRedditApi, admin: hasRedditApi && isAdmin };
  return (
    <Card
      title="What to tell you"
      description={`E-mail goes to ${email}. What is due also waits at the top of the app.`}
    >
      <table className="switches">
        <thead>
          <tr>
            <th scope="col">About</th>
            {CHANNELS.map(([channel, name]) => (
              <th key={channel} scope="col">
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {TOPICS.filter(({ needs }) => !needs || applies[needs]).map(({ topic, label, hint }) => (
            <tr key={topic}>
              <th scope="row">
                {label}
                <p className="muted small">{hint}</p>
              </th>
              {CHANNELS.map(([channel, name]) => {
                const switches: Partial<Record<Topic, boolean>> = settings[channel];
                const isOn = switches[topic];
                return (
                  <td key={channel}>
                    {isOn !== undefined && (
                      <Switch {...{ channel, topic, isOn }} label={`${label}: ${name}`} />
                    )}
                  </td>
                );
              })}
            </tr>
          ))}
        </tbody>
      </table>
    </Card>
  );
}
