import { DAY, MINUTE, SECOND } from '../../platform/clock.ts';
import { derivedId } from '../../platform/ids.ts';
import type { Services } from '../../services.ts';
import { ChannelFailure } from '../channel.ts';
import type { Message } from '../message.ts';
import { unseal } from '../sealing.ts';
import { type NtfySecrets, publish, takeBack } from './client.ts';
import { aboutOneMessage, type Held, type Holding, holdings } from './holdings.ts';
import { payloadOf } from './payload.ts';

/** ntfy holds a message for 10 seconds to 3 days. The margins are for clocks that differ. */
const SOONEST = 11 * SECOND;
export const FURTHEST = 3 * DAY - 5 * MINUTE;
/** Closer to its time than this, it may have rung. */
const LAST_CALL = SECOND;
/** ntfy allows 60 requests at once, and ntfy.sh 250 messages a day. */
const MOST_HELD = 40;
const MOST_REMEMBERED = 300;

/** What is to be told at a later time, and until when nothing else needs Reprise to be on. */
export interface Outlook {
  coming: { at: number; message: Message }[];
  until: number;
}

const latestOf = (held: Holding['held']): Holding['held'] =>
  Object.fromEntries(
    Object.entries(held)
      .sort(([, one], [, other]) => other.at - one.at)
      .slice(0, MOST_REMEMBERED),
  );

/** The changes that bring the server into line with the outlook, soonest first, and the time until which it then covers all. */
export function planHolding(services: Services, holding: Holding, { coming, until }: Outlook) {
  const { table, clock, keys } = services;
  const secrets = unseal<NtfySecrets>(keys, holding);
  const now = clock.now();
  const note = (id: string, entry: Held | undefined) =>
    holdings.change(table, holding, ({ held: { [id]: _old, ...others }, ...rest }) => ({
      ...rest,
      held: latestOf(entry ? { ...others, [id]: entry } : others),
    }));

  /** Each request is noted before it is sent, so that a crash leaves a doubt and never a wrong certainty. */
  const request =
    (id: string, { at, thread }: Held, soonest: number, send: () => Promise<Held | undefined>) =>
    () =>
      aboutOneMessage(holding.id + id, async () => {
        if (at < clock.now() + soonest) return;
        await note(id, { at, thread });
        await note(id, await send());
      });

  const future = coming.filter(({ at }) => at > now).sort((one, other) => one.at - other.at);
  const wanted = future.slice(0, MOST_HELD).map(({ at, message }) => {
    const payload = {
      ...payloadOf(services, holding.id, secrets, message),
      delay: `${Math.ceil(at / SECOND)}`,
    };
    const entry = { at, thread: message.thread, hash: derivedId(JSON.stringify(payload)) };
    return { id: message.id, payload, entry, isInLine: holding.held[message.id]?.hash === entry.hash };
  });
  const holdable = wanted.filter(({ entry, isInLine }) => isInLine || entry.at >= now + SOONEST);

  const takingBack = Object.entries(holding.held)
    .filter(([id, { at }]) => at >= now + LAST_CALL && !holdable.some((message) => message.id === id))
    .map(([id, { at, thread }]) =>
      request(id, { at, thread }, LAST_CALL, async () => {
        await takeBack(services, secrets, id);
        // A slow request may have come too late, and then the doubt stays.
        return clock.now() + LAST_CALL > at ? { at, thread } : undefined;
      }),
    );
  const leaving = holdable
    .filter(({ isInLine }) => !isInLine)
    .map(({ id, entry, payload }) =>
      request(id, entry, SOONEST - SECOND / 2, async () => {
        if ((await publish(services, secrets, payload)).sequence_id === id) return entry;
        throw new ChannelFailure(
          'Its server can no longer take a message back. Remove this channel and add it again.',
          { isFinal: true },
        );
      }),
    );
  const unheld = [
    ...wanted.filter((message) => !holdable.includes(message)).map(({ entry }) => entry),
    ...future.slice(MOST_HELD),
  ];
  return {
    changes: [...takingBack, ...leaving],
    coveredUntil: Math.min(until, ...unheld.map(({ at }) => at)),
  };
}
