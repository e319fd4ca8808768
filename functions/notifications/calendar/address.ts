import type { Services } from '../../services.ts';
import { settingsOf } from '../settings.ts';

const PURPOSE = 'calendar';

export function calendarUrl({ keys, settings }: Services, ownerId: string, calendarId: string): string {
  return `${settings.publicUrl}/api/calendar/${keys.sign(PURPOSE, `${ownerId}:${calendarId}`)}/reprise.ics`;
}

/** The user whose calendar this is, unless they have revoked the address. */
export async function calendarOwner({ keys, table }: Services, token: string): Promise<string | undefined> {
  const [ownerId, calendarId] = keys.verify(PURPOSE, token)?.split(':') ?? [];
  if (!ownerId || !calendarId) return undefined;
  return (await settingsOf(table, ownerId)).calendarId === calendarId ? ownerId : undefined;
}
