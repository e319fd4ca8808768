import { MINUTE } from '../../platform/clock.ts';
import type { Services } from '../../services.ts';
import { ChannelFailure } from '../channel.ts';
import { healthOf, isPaused } from '../health.ts';
import { type NtfySecrets, poll } from './client.ts';
import { type Holding, holdings } from './holdings.ts';

const COMPARE_EVERY = 15 * MINUTE;

/** A server with no cache file loses what it holds when it restarts. A message in doubt is left with it again. */
export async function doubtWhatIsLost(
  services: Services,
  holding: Holding,
  secrets: NtfySecrets,
): Promise<Holding> {
  const { table, clock } = services;
  const now = clock.now();
  const expected = Object.entries(holding.held).filter(([, { at, hash }]) => hash && at > now + MINUTE);
  if (expected.length === 0 || now < (holding.comparedAt ?? 0) + COMPARE_EVERY) return holding;
  if (isPaused(await healthOf(table, holding.ownerId, holding.id), now)) return holding;

  const found = await poll(services, secrets, secrets.topic, now).catch((error) =>
    error instanceof ChannelFailure ? undefined : Promise.reject(error),
  );
  const lost = expected
    .filter(([id]) => found && !found.some(({ sequence_id }) => sequence_id === id))
    .map(([id, { at, thread }]) => [id, { at, thread }]);
  const compared = await holdings.change(table, holding, (current) => ({
    ...current,
    held: { ...current.held, ...Object.fromEntries(lost) },
    comparedAt: now,
  }));
  return compared ?? holding;
}
