import * as z from 'zod';
import type { Services } from '../services.ts';
import type { User } from '../users/user.ts';
import { type ChannelView, viewChannels } from './channel-view.ts';
import { settingsOf } from './settings.ts';

export const reachSchema = z.object({
  reachesPhone: z
    .boolean()
    .describe('A channel that carries reminders works, and its test has arrived on your phone.'),
  failing: z.array(z.object({ id: z.string(), name: z.string(), lastError: z.string().nullable() })),
  mayBeOff: z
    .boolean()
    .describe('This server runs on a computer that may be shut, and sends nothing meanwhile.'),
  heldUntil: z.iso.datetime().nullable().describe('Until then, every reminder rings even if Reprise is off.'),
});

type Reach = z.output<typeof reachSchema>;

export function reachIn({ settings, clock }: Services, channels: ChannelView[]): Reach {
  const reaching = channels.filter(
    ({ topics, obstacle, hasArrived, isFailing }) => topics.reminder && !obstacle && hasArrived && !isFailing,
  );
  const heldUntil = reaching
    .flatMap(({ heldUntil }) => heldUntil ?? [])
    .sort()
    .at(-1);
  return {
    reachesPhone: reaching.length > 0,
    failing: channels
      .filter(({ isFailing, topics }) => isFailing && Object.values(topics).includes(true))
      .map(({ id, name, lastError }) => ({ id, name, lastError })),
    mayBeOff: settings.isLocal ?? false,
    heldUntil: heldUntil && Date.parse(heldUntil) > clock.now() ? heldUntil : null,
  };
}

/** Whether reminders get to this user. It holds no secret. */
export const reachOf = async (services: Services, user: User): Promise<Reach> =>
  reachIn(services, await viewChannels(services, user, await settingsOf(services.table, user.id)));
