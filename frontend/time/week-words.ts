import type { ResponseOf } from '../api/client.ts';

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

export const dayName = (weekday: Weekday): string => weekday.charAt(0).toUpperCase() + weekday.slice(1);
export const shortDayName = (weekday: Weekday): string => dayName(weekday).slice(0, 3);
export const hourName = (hour: number): string => `${`${hour}`.padStart(2, '0')}:00`;
