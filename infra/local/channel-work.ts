import { listHoldings } from '../../functions/notifications/ntfy/holdings.ts';
import { keepHeld } from '../../functions/notifications/ntfy/keep-held.ts';
import { CHANNEL_DIRECTORY, settingsOf } from '../../functions/notifications/settings.ts';
import { MINUTE, SECOND } from '../../functions/platform/clock.ts';
import { type Key, ownerOf, queryAll, type Table } from '../../functions/platform/table/table.ts';
import { outlookOf } from '../../functions/publishing/outlook.ts';
import { readAnswersInTurn } from '../../functions/reminders/answers/read-answers.ts';
import type { Services } from '../../functions/services.ts';
import { users } from '../../functions/users/user.ts';

const TICK = SECOND / 2;
const RETRY_AFTER = 20 * SECOND;
/** The three days move on even if nothing changes. */
const REFRESH_AFTER = 5 * MINUTE;
/** Rows that this work writes itself. */
const OWN_ROWS = /^(CHANNEL|UPDATE)#/;

/** Each does its work for one user, and answers with the time of its next turn. */
const DUTIES = {
  async hold(services: Services, ownerId: string) {
    const { table, clock } = services;
    const user = await users.get(table, { id: ownerId });
    const isDone = await keepHeld(services, ownerId, user, (owner) => outlookOf(services, owner));
    if (!isDone) return clock.now() + RETRY_AFTER;
    return (await settingsOf(table, ownerId)).channels?.length
      ? clock.now() + REFRESH_AFTER
      : Number.POSITIVE_INFINITY;
  },
  async listen(services: Services, ownerId: string) {
    const user = await users.get(services.table, { id: ownerId });
    return user ? readAnswersInTurn(services, user) : Number.POSITIVE_INFINITY;
  },
};

interface Turn {
  duty: keyof typeof DUTIES;
  at: number;
  work?: Promise<void> | undefined;
}

/**
 * What only a local server does for its users' channels: it keeps the coming reminders with ntfy, and fetches answers.
 * Any write to a user's rows brings their turn on, so no route or step has to know of this.
 */
export function createChannelWork(getServices: () => Services) {
  const turnsOf = new Map<string, Turn[]>();
  let timer: NodeJS.Timeout | undefined;

  function bringOn(ownerId: string): void {
    const turns = turnsOf.get(ownerId) ?? [
      { duty: 'listen', at: 0 },
      { duty: 'hold', at: 0 },
    ];
    for (const turn of turns) turn.at = 0;
    turnsOf.set(ownerId, turns);
  }

  function noteWrite(key: Key): void {
    if (!key.pk.startsWith('USER#') || OWN_ROWS.test(key.sk)) return;
    if (key.sk === 'NOTIFICATIONS' || turnsOf.has(ownerOf(key))) bringOn(ownerOf(key));
  }

  async function take(ownerId: string, turn: Turn): Promise<void> {
    const services = getServices();
    turn.at = Number.POSITIVE_INFINITY;
    const next = await DUTIES[turn.duty](services, ownerId).catch((error) => {
      services.log.error('Could not look after the channels', error, { userId: ownerId, duty: turn.duty });
      return services.clock.now() + RETRY_AFTER;
    });
    turn.at = Math.min(turn.at, next);
    turn.work = undefined;
  }

  function takeDue(isWanted = (_turn: Turn) => true): void {
    const now = getServices().clock.now();
    for (const [ownerId, turns] of turnsOf) {
      if (turns.every(({ at, work }) => at === Number.POSITIVE_INFINITY && !work)) turnsOf.delete(ownerId);
      for (const turn of turns) if (turn.at <= now && isWanted(turn)) turn.work ??= take(ownerId, turn);
    }
  }

  const settled = () => Promise.all([...turnsOf.values()].flat().map(({ work }) => work));

  async function catchUp(isWanted?: (turn: Turn) => boolean): Promise<void> {
    await settled();
    takeDue(isWanted);
    await settled();
  }

  return {
    watching: (table: Table): Table => ({
      ...table,
      put: (row, version) => table.put(row, version).finally(() => noteWrite(row)),
      delete: (key, version) => table.delete(key, version).finally(() => noteWrite(key)),
    }),
    async load() {
      const { table } = getServices();
      for await (const row of queryAll(table, { index: 'directory', partition: CHANNEL_DIRECTORY }))
        bringOn(ownerOf(row));
      for (const { ownerId } of await listHoldings(table)) bringOn(ownerId);
    },
    catchUp: () => catchUp(),
    start() {
      timer = setInterval(takeDue, TICK);
    },
    /** A post that was scheduled just before Ctrl-C must ring too. */
    async stop() {
      if (!timer) return;
      clearInterval(timer);
      await catchUp(({ duty }) => duty === 'hold');
    },
  };
}
