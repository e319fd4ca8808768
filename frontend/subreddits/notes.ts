import type { ResponseOf } from '../api/client.ts';
import { useApi } from '../api/hooks.ts';
import { dayName } from '../time/week-words.ts';
import { count } from '../ui/count.ts';

export type Notes = ResponseOf<'GET /api/subreddits/{name}/notes'>;

export const useNotes = (name: string | undefined) =>
  useApi(
    'GET /api/subreddits/{name}/notes',
    { params: { name: name ?? '' } },
    { enabled: name !== undefined },
  );

/** The rules that Reprise can test, each in a few words. */
export const rulesIn = ({ isFlairRequired, minDaysBetween, weekdays, timezone }: Notes): string[] =>
  [
    isFlairRequired && 'Flair required',
    minDaysBetween > 0 && `${count(minDaysBetween, 'day')} between posts`,
    weekdays.length > 0 &&
      `Only on ${weekdays.map((day) => `${dayName(day)}s`).join(', ')}${timezone ? ` (${timezone.replaceAll('_', ' ')})` : ''}`,
  ].filter((rule) => rule !== false);

export const isBlank = (notes: Notes): boolean =>
  !notes.notes && notes.flairs.length === 0 && rulesIn(notes).length === 0;
