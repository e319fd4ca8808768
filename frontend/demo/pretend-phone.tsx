import './demo.css';
import { formatClock, toLocal } from '../time/local-time.ts';
import { useTime } from '../time/time.tsx';
import { ExternalLink } from '../ui/button.tsx';
import { useDemo, useDemoChange } from './demo-api.ts';

export function PretendPhone({ postId }: { postId: string }) {
  const { now, zone } = useTime();
  const notification = useDemo(
    'GET /api/demo/posts/{id}/notification',
    { params: { id: postId } },
    5000,
  ).data;
  const press = useDemoChange('POST /api/demo/phone');
  return (
    <section className="demo-phone" aria-label="Pretend phone" aria-live="polite">
      <p className="demo-phone-clock">{formatClock(toLocal(now, zone).slice(11))}</p>
      {notification ? (
        <div className="demo-notification">
          <p className="muted small">Reprise · now</p>
          <strong>{notification.headline}</strong>
          <p className="demo-notification-text">{notification.lines.join('\n')}</p>
          <div className="row">
            {notification.link && (
              <ExternalLink href={notification.link.url}>{notification.link.label}</ExternalLink>
            )}
            {notification.buttons.map(({ label, answer }) => (
              <button
                key={label}
                type="button"
                className="text-button"
                onClick={() => press.mutate({ body: { answer } })}
              >
                {label}
              </button>
            ))}
          </div>
        </div>
      ) : (
        <p className="small">Your phone. It has no notification just now.</p>
      )}
    </section>
  );
}
