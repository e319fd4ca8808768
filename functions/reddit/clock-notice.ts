import type { ClockError } from '../destinations/clock-error.ts';
import { defineNotices } from '../notifications/define-notices.ts';
import { DAY, MINUTE, toIso } from '../platform/clock.ts';
import type { Table } from '../platform/table/table.ts';
import type { Services } from '../services.ts';
import { listAdmins } from '../users/admins.ts';
import { durationWords } from '../values/duration-words.ts';

const WORTH_TELLING = MINUTE;

const { queueNotice, steps } = defineNotices('clocknotice', {
  clockIsOff: {
    topic: 'operator',
    write: ({ settings: { publicUrl } }, _admin, { error }) => ({
      subject: `This server’s clock is ${error}`,
      blocks: [
        `Going by Reddit’s replies, the clock of the Reprise server at ${publicUrl} is ${error}.`,
        'Posts and reminders go out by that clock, and so at the wrong time. Have the machine set its time automatically.',
      ],
    }),
  },
});

export const clockNoticeSteps = steps;

/** Spares the table a look for the admins at every reply. */
const quietUntil = new WeakMap<Table, number>();

/** Logs it once a day, and tells the admins once a month. It never fails, so that it loses no reply. */
export async function warnIfClockIsOff(services: Services, { fastBy }: ClockError): Promise<void> {
  const { table, clock, log } = services;
  const now = clock.now();
  if (Math.abs(fastBy) <= WORTH_TELLING || now < (quietUntil.get(table) ?? 0)) return;
  quietUntil.set(table, now + DAY);
  const size = durationWords(Math.round(Math.abs(fastBy) / MINUTE) * MINUTE);
  const error = `${size} ${fastBy > 0 ? 'fast' : 'slow'}`;
  log.warn(`This machine’s clock is ${error}, going by Reddit’s. Posts go out by it.`);
  try {
    const notice = { ids: { error }, onceFor: toIso(now).slice(0, 7) };
    for (const { id } of await listAdmins(services))
      await queueNotice(services, 'clockIsOff', { ...notice, ownerId: id });
  } catch (cause) {
    log.error('Could not tell the admins of the clock', cause);
  }
}
