import type { ResponseOf } from '../api/client.ts';
import { conventions } from './conventions.ts';
import { formatClock } from './local-time.ts';

export type Weekday = ResponseOf<'GET /api/queue'>['slots'][number]['weekday'];

export const WEEKDAYS: Weekday[] = [
  'monday',
  'tuesday',
  'wednesday',
  'thursday',
  'friday',
  'saturday',
  'sunday',
];

/** From the day on which the user's week starts. */
export function weekInOrder(): Weekday[] {
  const first = WEEKDAYS.indexOf(conventions().weekStart);
  return [...WEEKDAYS.slice(first), ...WEEKDAYS.slice(0, first)];
}

export const dayName = (weekday: Weekday): string => weekday.charAt(0).toUpperCase() + weekday.slice(1);
export const shortDayName = (weekday: Weekday): string => dayName(weekday).slice(0, 3);
export const hourName = (hour: number): string => formatClock(`${hour}:00`.padStart(5, '0'));
/** "16" or "4 PM". */
export const shortHourName = (hour: number): string => hourName(hour).replace(':00', '');
