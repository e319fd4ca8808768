import { tellIfFailing } from '../../notifications/account-notices.ts';
import { ChannelFailure, NoAnswer } from '../../notifications/channel.ts';
import { healthOf, isPaused, noteHealth } from '../../notifications/health.ts';
import { answersLeftOn } from '../../notifications/ntfy/answers.ts';
import { phoneCanReach } from '../../notifications/public-address.ts';
import { type AddedChannel, settingsOf } from '../../notifications/settings.ts';
import { fetchUpdates, takeUpdate } from '../../notifications/telegram/updates.ts';
import { MINUTE, SECOND } from '../../platform/clock.ts';
import { countsOf } from '../../posts/by-state.ts';
import type { Services } from '../../services.ts';
import type { User } from '../../users/user.ts';
import { chatListener } from './chat.ts';
import { takeAnswer } from './take-answer.ts';

/* A local server fetches the answers that nobody can bring to it. */

/** ntfy allows one request in five seconds. */
const EVERY = {
  ntfy: { settingUp: 6 * SECOND, awaited: 15 * SECOND, otherwise: 5 * MINUTE },
  telegram: { settingUp: 2 * SECOND, awaited: 5 * SECOND, otherwise: 20 * SECOND },
};
const SETTING_UP_TAKES = 10 * MINUTE;
/** A server's error that lasts no longer than this is not worth telling. */
const HICCUP = 10 * MINUTE;

type Readable = AddedChannel & { kind: keyof typeof EVERY };

interface Reading {
  startedAt: number;
  heardAt: number;
  failingSince?: number | undefined;
  work?: Promise<boolean> | undefined;
}

/** By channel. Steps that wake together share one reading. */
const readings = new Map<string, Reading>();

async function readOne(services: Services, owner: User, added: Readable, heardAt: number): Promise<void> {
  if (added.kind === 'ntfy') {
    for (const { answer, at } of await answersLeftOn(services, added))
      await takeAnswer(services, owner, added.id, answer, at);
    return;
  }
  const listener = chatListener(services, owner, added.id);
  const mayHaveWaited = services.clock.now() - heardAt > 2 * MINUTE;
  await fetchUpdates(services, added, (update) =>
    takeUpdate(services, owner, added.id, update, listener, mayHaveWaited),
  );
}

/** Answers whether the channel could be read. */
function read(services: Services, owner: User, added: Readable): Promise<boolean> {
  const { table, clock, log } = services;
  const reading = readings.get(added.id) ?? { startedAt: 0, heardAt: 0 };
  readings.set(added.id, reading);
  const key = { ownerId: owner.id, id: added.id, kind: added.kind };
  async function work() {
    reading.startedAt = clock.now();
    const known = await healthOf(table, owner.id, added.id);
    if (isPaused(known, clock.now())) return false;
    const note = (failure?: ChannelFailure) =>
      noteHealth(services, key, failure, { known, isOfReading: true });
    try {
      await readOne(services, owner, added, reading.heardAt);
      Object.assign(reading, { heardAt: clock.now(), failingSince: undefined });
      if (known?.trouble) await note();
      return true;
    } catch (error) {
      // A laptop is often offline, which is no fault of the channel.
      if (error instanceof NoAnswer) return false;
      reading.failingSince ??= clock.now();
      if (!(error instanceof ChannelFailure))
        log.error('Could not take the answers', error, { kind: added.kind });
      else if (error.isFinal || error.wait || clock.now() - reading.failingSince > HICCUP)
        await tellIfFailing(services, await note(error));
      return false;
    }
  }
  reading.work ??= work().finally(() => {
    reading.work = undefined;
  });
  return reading.work;
}

async function readableChannels({ table, settings }: Services, owner: User) {
  const { channels = [], arrivedAt = [] } = await settingsOf(table, owner.id);
  const isReadable = (added: AddedChannel): added is Readable =>
    added.kind === 'telegram' || (added.kind === 'ntfy' && !phoneCanReach(settings.publicUrl));
  return { channels: owner.isDisabled ? [] : channels.filter(isReadable), arrivedAt };
}

/** Answers whether every channel could be read. */
export async function readAnswers(services: Services, owner: User): Promise<boolean> {
  const { channels } = await readableChannels(services, owner);
  return (await Promise.all(channels.map((added) => read(services, owner, added)))).every(Boolean);
}

/** Reads the channels whose turn it is, and answers with the time of the next turn. */
export async function readAnswersInTurn(services: Services, owner: User): Promise<number> {
  const { channels, arrivedAt } = await readableChannels(services, owner);
  const isAwaited = channels.length > 0 && (await countsOf(services, owner.id)).byState.awaitingOwner > 0;
  const turns = channels.map(async (added) => {
    const now = services.clock.now();
    const isSettingUp =
      !arrivedAt.includes(added.id) && now < (added.testedAt ?? added.addedAt) + SETTING_UP_TAKES;
    const every = EVERY[added.kind][isSettingUp ? 'settingUp' : isAwaited ? 'awaited' : 'otherwise'];
    const dueAt = (readings.get(added.id)?.startedAt ?? 0) + every;
    if (dueAt > now) return dueAt;
    await read(services, owner, added);
    return now + every;
  });
  return Math.min(...(await Promise.all(turns)));
}
