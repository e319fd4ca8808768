import { conventions } from '../time/conventions.ts';
import { addDays, formatDay } from '../time/local-time.ts';
import { WEEKDAYS } from '../time/week-words.ts';

export type View = 'week' | 'month';

/** 0 for the day on which the user's week starts. */
const weekdayOf = (day: string): number =>
  (new Date(day).getUTCDay() + 13 - WEEKDAYS.indexOf(conventions().weekStart)) % 7;

function firstOfMonth(day: string, monthsOn: number): string {
  const date = new Date(`${day.slice(0, 7)}-01`);
  date.setUTCMonth(date.getUTCMonth() + monthsOn);
  return date.toISOString().slice(0, 10);
}

/** The week or month around `day`, in whole weeks, and a day in the ones before and after. */
export function periodAround(day: string, view: View) {
  const isWeek = view === 'week';
  const [first, last] = isWeek ? [day, day] : [firstOfMonth(day, 0), addDays(firstOfMonth(day, 1), -1)];
  const start = addDays(first, -weekdayOf(first));
  const end = addDays(last, 6 - weekdayOf(last));
  const days = [start];
  while (days.at(-1) !== end) days.push(addDays(start, days.length));
  const title = isWeek
    ? `${formatDay(start, { day: 'numeric', month: 'short' })} – ${formatDay(end, { dateStyle: 'medium' })}`
    : formatDay(day, { month: 'long', year: 'numeric' });
  return {
    title,
    days,
    start,
    end,
    previous: isWeek ? addDays(day, -7) : firstOfMonth(day, -1),
    next: isWeek ? addDays(day, 7) : firstOfMonth(day, 1),
  };
}

export type Period = ReturnType<typeof periodAround>;
