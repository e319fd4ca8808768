import { Temporal } from 'temporal-polyfill';
import * as z from 'zod';
import { inZone } from '../platform/time-zones.ts';
import { instantOn, WEEKDAYS, weekdayOf, weekdaySchema } from '../values/weekly-slots.ts';

export const daySchema = z.iso.date('Write the day as YYYY-MM-DD.');

export const patternSchema = z.object({
  frequency: z.enum(['daily', 'weekly', 'monthly']),
  interval: z.int().min(1).max(52).describe('2 means every other day, week or month.'),
  weekdays: z.array(weekdaySchema).max(7).describe('For a weekly repeat. Empty means the weekday of `date`.'),
  endDate: daySchema.nullable().describe('The last day on which it may occur.'),
});

export interface Rule extends z.output<typeof patternSchema> {
  /** `YYYY-MM-DD HH:mm`: the first day, and the local time of every occurrence. */
  date: string;
  timezone: string;
}

export interface Occurrence {
  /** The local day, which names the occurrence: a repeat has at most one a day. */
  day: string;
  at: number;
}

const UNITS = { daily: 'days', weekly: 'weeks', monthly: 'months' } as const;
const LAST_DAY = '9998-12-01';

function daysOfPeriod({ frequency, interval, weekdays }: Rule, first: Temporal.PlainDate, period: number) {
  // Always counted from the first day, so that the 31st comes back after a shorter month.
  const day = first.add({ [UNITS[frequency]]: period * interval });
  if (frequency !== 'weekly' || weekdays.length === 0) return [day];
  return WEEKDAYS.map((_, index) => day.add({ days: index + 1 - day.dayOfWeek })).filter((date) =>
    weekdays.includes(weekdayOf(date)),
  );
}

/** The occurrences that are later than `after`, in order. */
export function* occurrencesAfter(rule: Rule, after: number): Generator<Occurrence, undefined> {
  const [firstDay = '', time = ''] = rule.date.split(' ');
  const first = Temporal.PlainDate.from(firstDay);
  const unit = UNITS[rule.frequency];
  const elapsed = first.until(inZone(after, rule.timezone).toPlainDate(), { largestUnit: unit })[unit];
  for (let period = Math.max(0, Math.floor(elapsed / rule.interval) - 1); ; period++) {
    for (const date of daysOfPeriod(rule, first, period)) {
      const day = date.toString();
      if (date.year > 9998 || day > (rule.endDate ?? LAST_DAY)) return;
      const at = instantOn(date, time, rule.timezone);
      if (day >= firstDay && at > after) yield { day, at };
    }
  }
}
