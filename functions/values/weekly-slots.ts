import type { Temporal } from 'temporal-polyfill';
import * as z from 'zod';
import { inZone } from '../platform/time-zones.ts';

export const WEEKDAYS = [
  'monday',
  'tuesday',
  'wednesday',
  'thursday',
  'friday',
  'saturday',
  'sunday',
] as const;
export type Weekday = (typeof WEEKDAYS)[number];
export const weekdaySchema = z.enum(WEEKDAYS);

export const weekdayOf = (date: { dayOfWeek: number }) => WEEKDAYS[date.dayOfWeek - 1] as Weekday;

const timeOfDaySchema = z
  .string()
  .trim()
  .regex(/^([01]?\d|2[0-3]):[0-5]\d$/, 'Write the time as HH:mm, from 00:00 to 23:59.')
  .overwrite((time) => time.padStart(5, '0'));

export const slotSchema = z.object({ weekday: weekdaySchema, time: timeOfDaySchema });
export type Slot = z.output<typeof slotSchema>;

/** A time that the clocks skip moves on by the gap, and one that occurs twice means the first. */
export const instantOn = (date: Temporal.PlainDate, time: string, zone: string): number =>
  date.toZonedDateTime({ timeZone: zone, plainTime: time }).epochMilliseconds;

/** The instants of weekly `slots` that are later than `after`, in order and without end. */
export function* slotInstants(slots: readonly Slot[], zone: string, after: number): Generator<number> {
  if (slots.length === 0) return;
  let latest = after;
  for (let date = inZone(after, zone).toPlainDate(); ; date = date.add({ days: 1 })) {
    const weekday = weekdayOf(date);
    const instants = slots.flatMap((slot) =>
      slot.weekday === weekday ? instantOn(date, slot.time, zone) : [],
    );
    for (const instant of instants.sort((a, b) => a - b)) {
      // When the clocks go forward, 02:30 and 03:30 are the same instant.
      if (instant <= latest) continue;
      latest = instant;
      yield instant;
    }
  }
}
