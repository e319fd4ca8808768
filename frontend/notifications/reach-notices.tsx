import { Link } from 'wouter';
import { useServer } from '../session/session.ts';
import { Time } from '../time/time.tsx';
import { ButtonLink } from '../ui/button.tsx';
import { Notice } from '../ui/notice.tsx';
import type { Settings } from './channel.ts';

type Props = { reach: Settings['reach'] };

export function FailingChannels({ reach }: Props) {
  const open = (
    <ButtonLink size="small" href="/settings/notifications">
      See your channels
    </ButtonLink>
  );
  return reach.failing.map(({ id, name, lastError }) => (
    <Notice key={id} tone="warning" title={`${name} is not getting your notifications`} action={open}>
      {lastError}
    </Notice>
  ));
}

/** How long the computer that runs Reprise may stay shut. */
export function OffTimeNote({ reach: { mayBeOff, reachesPhone, heldUntil } }: Props) {
  // The demo reaches no ntfy server, so it could not follow this advice.
  const { isDemo } = useServer();
  if (!mayBeOff || !reachesPhone || isDemo) return null;
  return heldUntil ? (
    <p className="muted small">
      This computer may stay shut until <Time value={heldUntil} isInline />. Until then, ntfy rings your
      reminders by itself.
    </p>
  ) : (
    <p className="muted small">
      Reminders ring only while this computer is on. <Link href="/settings/notifications">ntfy</Link> can ring
      them while it is shut.
    </p>
  );
}
