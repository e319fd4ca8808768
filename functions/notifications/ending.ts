import type { Table } from '../platform/table/table.ts';
import { users } from '../users/user.ts';
import { forgetHealth } from './health.ts';
import { changeSettings, remindedTokenIdsOf, settingsOf } from './settings.ts';

/* A device, a channel and a calendar address go on showing a user's posts to whoever set them up, with no session. */

async function endWhere(table: Table, ownerId: string, mustEnd: (tokenId: string | undefined) => boolean) {
  const before = await settingsOf(table, ownerId);
  const stays = ({ tokenId }: { tokenId?: string | undefined }) => !mustEnd(tokenId);
  await changeSettings(table, ownerId, ({ devices, channels, calendarTokenId, remindedTokenIds }) => ({
    remindedTokenIds: remindedTokenIds?.filter((tokenId) => !mustEnd(tokenId)),
    devices: devices.filter(stays),
    channels: channels?.filter(stays),
    ...(mustEnd(calendarTokenId) && { calendarId: undefined, calendarTokenId: undefined }),
  }));
  for (const channel of before.channels ?? [])
    if (!stays(channel)) await forgetHealth(table, ownerId, channel.id);
}

export const endAllAccess = (table: Table, ownerId: string): Promise<void> =>
  endWhere(table, ownerId, () => true);

export async function endWhatTokensMade(table: Table, ownerId: string, tokenIds: string[]): Promise<void> {
  const isTheirs = (tokenId: string | undefined) => tokenId !== undefined && tokenIds.includes(tokenId);
  // Their devices and channels were sent links that can answer reminders. First, so that a failure can be tried again.
  if (remindedTokenIdsOf(await settingsOf(table, ownerId)).some(isTheirs))
    await users.change(table, { id: ownerId }, (user) => ({
      ...user,
      resetCount: (user.resetCount ?? 0) + 1,
    }));
  await endWhere(table, ownerId, isTheirs);
}
