import type { Services } from '../services.ts';
import { type Channel, ChannelFailure } from './channel.ts';
import { type Health, healthOf, noteHealth } from './health.ts';
import type { Message } from './message.ts';

export interface Outcome {
  channel: Channel;
  health: Health | undefined;
  /** Absent if the channel took it. `cause` is set if the fault lies on Reprise's side, as with its mail server. */
  failure?: ChannelFailure | undefined;
  /** The earliest time for another try, if one is worth it. */
  retryAt?: number | undefined;
}

function asFailure(channel: Channel, error: unknown): ChannelFailure {
  if (error instanceof ChannelFailure) return error;
  const words =
    channel.kind === 'email' ? 'The mail server did not take it.' : 'Something went wrong in Reprise.';
  return Object.assign(new ChannelFailure(words), { cause: error });
}

/** Does something on a channel unless it has asked for a pause, and notes how that went. */
export async function onChannel(
  services: Services,
  ownerId: string,
  channel: Channel,
  work: () => Promise<void>,
): Promise<Outcome> {
  const { table, clock, log } = services;
  const known = await healthOf(table, ownerId, channel.id);
  const { error = '', pausedUntil = 0 } = known?.trouble ?? {};
  if (pausedUntil > clock.now())
    return { channel, health: known, failure: new ChannelFailure(error), retryAt: pausedUntil };

  const failure = await work().then(
    () => undefined,
    (thrown) => asFailure(channel, thrown),
  );
  if (failure && !failure.cause)
    log.warn('A channel took no message', { kind: channel.kind, cause: failure.message });
  const key = { ownerId, id: channel.id, kind: channel.kind };
  // A message that has gone out must not go out again because its note could not be stored.
  const health = await noteHealth(services, key, failure, { known }).catch((cause) => {
    log.warn('Could not note a delivery', { kind: channel.kind, cause: String(cause) });
    return known;
  });
  const retryAt = failure && !failure.isFinal ? clock.now() + (failure.wait ?? 0) : undefined;
  return { channel, health, failure, retryAt };
}

export const deliver = (
  services: Services,
  ownerId: string,
  channel: Channel,
  message: Message,
): Promise<Outcome> => onChannel(services, ownerId, channel, () => channel.send(message));
