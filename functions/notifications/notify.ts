import type { Services } from '../services.ts';
import { tellIfFailing } from './account-notices.ts';
import type { Channel } from './channel.ts';
import { deliver, type Outcome } from './deliver.ts';
import type { Message } from './message.ts';

/** Sends on all the channels at once, so that none waits for another. The rest hear of one that keeps failing. */
export async function notify(
  services: Services,
  ownerId: string,
  channels: Channel[],
  message: Message,
): Promise<Outcome[]> {
  const outcomes = await Promise.all(channels.map((channel) => deliver(services, ownerId, channel, message)));
  for (const { health } of outcomes) await tellIfFailing(services, health);
  return outcomes;
}
