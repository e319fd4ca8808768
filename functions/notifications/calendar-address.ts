import { Problem } from '../platform/problem.ts';
import type { Services } from '../services.ts';
import { users } from '../users/user.ts';
import { settingsOf } from './settings.ts';

const PURPOSE = 'calendar';

export function calendarUrl({ keys, settings }: Services, ownerId: string, calendarId: string): string {
  return `${settings.publicUrl}/api/calendar/${keys.sign(PURPOSE, `${ownerId}:${calendarId}`)}/reprise.ics`;
}

/** Whose calendar this is, while the address stands and the account is in use. */
export async function openCalendar({ keys, table }: Services, token: string) {
  const [ownerId, calendarId] = keys.verify(PURPOSE, token)?.split(':') ?? [];
  if (ownerId && calendarId && (await settingsOf(table, ownerId)).calendarId === calendarId) {
    const owner = await users.get(table, { id: ownerId });
    if (owner && !owner.isDisabled) return { owner, calendarId };
  }
  throw new Problem(
    404,
    'not_found',
    'There is no such calendar. Get its address from the notification settings.',
  );
}
