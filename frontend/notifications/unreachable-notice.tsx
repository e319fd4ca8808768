import { useApi } from '../api/hooks.ts';
import { ButtonLink } from '../ui/button.tsx';
import { Notice } from '../ui/notice.tsx';
import type { Channel } from './channel.ts';

const WAYS: Partial<Record<Channel['kind'], string>> = { email: 'e-mail', push: 'push' };

/** Says who will not be reminded, until a test has been seen on a phone. */
export function UnreachableNotice() {
  const { data } = useApi('GET /api/notifications');
  if (!data || data.reach.reachesPhone) return null;
  const untried = data.channels.filter(
    ({ topics, obstacle, canReachPhone, isFailing }) =>
      topics.reminder && !obstacle && canReachPhone && !isFailing,
  );
  const fix = (
    <ButtonLink size="small" href="/settings/notifications">
      Reach my phone
    </ButtonLink>
  );
  return (
    <Notice tone="warning" action={fix}>
      {untried.length > 0
        ? `The reminder goes by ${untried.map(({ kind, name }) => WAYS[kind] ?? name).join(' and ')}, but no test has been seen on your phone.`
        : 'Your phone will not be reminded. You will see this only at this computer, or when you open Reprise.'}
    </Notice>
  );
}
