import type { Services } from '../services.ts';
import { tellOfFailingChannel } from './account-notices.ts';
import type { Channel } from './channel.ts';
import { deliver, type Outcome } from './deliver.ts';
import { isFailing } from './health.ts';
import type { Message } from './message.ts';

export async function tellIfFailing(services: Services, { health }: Pick<Outcome, 'health'>): Promise<void> {
  if (!health || !isFailing(health)) return;
  await tellOfFailingChannel(services, health).catch((error) =>
    services.log.error('Could not tell of a failing channel', error),
  );
}

/** Sends on all the channels at once, so that none waits for another. The rest hear of one that keeps failing. */
export async function notify(
  services: Services,
  ownerId: string,
  channels: Channel[],
  message: Message,
): Promise<Outcome[]> {
  const outcomes = await Promise.all(channels.map((channel) => deliver(services, ownerId, channel, message)));
  for (const outcome of outcomes) await tellIfFailing(services, outcome);
  return outcomes;
}
