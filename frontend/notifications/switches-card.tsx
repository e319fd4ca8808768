import './notifications.css';
import { useServer, useUser } from '../session/session.ts';
import { Card } from '../ui/page.tsx';
import { type Channel, type Topic, useTopics } from './channel.ts';
import { useTopicSwitch } from './use-topic-switch.ts';

function Switch({ channel, topic, label }: { channel: Channel; topic: Topic; label: string }) {
  const { value, onChange } = useTopicSwitch(channel, topic);
  return (
    <label>
      <input type="checkbox" checked={value} onChange={(event) => onChange(event.target.checked)} />
      <span className="visually-hidden">{label}</span>
    </label>
  );
}

export function SwitchesCard({ channels }: { channels: Channel[] }) {
  const { sendsMail } = useServer();
  const { email } = useUser();
  const topics = useTopics();
  const builtIn = channels.filter(({ kind }) => kind === 'email' || kind === 'push');
  return (
    <Card
      title="What e-mail and push tell you"
      description={`${sendsMail ? `E-mail goes to ${email}. ` : ''}What is due also waits at the top of the app.`}
    >
      <table className="switches">
        <thead>
          <tr>
            <th scope="col">About</th>
            {builtIn.map(({ id, name }) => (
              <th key={id} scope="col">
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {topics.map(({ topic, label, hint }) => (
            <tr key={topic}>
              <th scope="row">
                {label}
                <p className="muted small">{hint}</p>
              </th>
              {builtIn.map((channel) => (
                <td key={channel.id}>
                  <Switch channel={channel} topic={topic} label={`${label}: ${channel.name}`} />
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </Card>
  );
}
