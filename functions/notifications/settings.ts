import { defineRecords } from '../platform/table/records.ts';
import { type Table, userPartition } from '../platform/table/table.ts';
import type { ADDED_KINDS } from './channel.ts';
import type { BuiltIn, Switches } from './topics.ts';

export interface Device {
  id: string;
  name: string;
  addedAt: number;
  /** The browser's push subscription, encrypted. */
  sealed: string;
  /** Messages that reached this device but not another, and so will be sent again. */
  received?: string[] | undefined;
  /** The API token that made it, with which it ends. */
  tokenId?: string | undefined;
}

/** A channel that the user has set up. */
export interface AddedChannel extends Omit<Device, 'received'> {
  kind: (typeof ADDED_KINDS)[number];
  /** Its address and secrets, encrypted. */
  sealed: string;
  switches: Switches;
  testedAt?: number | undefined;
}

export interface NotificationSettings {
  ownerId: string;
  switches: Record<BuiltIn, Switches>;
  devices: Device[];
  channels?: AddedChannel[] | undefined;
  /** Those of the channels' `phones` where the user has seen a test arrive. */
  arrivedAt?: string[] | undefined;
  /** Signed into the calendar's address, so a new one revokes the old address. */
  calendarId?: string | undefined;
  calendarTokenId?: string | undefined;
  /** The API tokens that have ever had a device or channel, and so may hold reminder links. */
  remindedTokenIds?: string[] | undefined;
}

/** Lists the users whose channels a local server must look after. */
export const CHANNEL_DIRECTORY = 'CHANNELS';

const stored = defineRecords<{ ownerId: string }, NotificationSettings>({
  key: ({ ownerId }) => ({ pk: userPartition(ownerId), sk: 'NOTIFICATIONS' }),
  attributes: ({ ownerId, channels }) =>
    channels?.length ? { directory: CHANNEL_DIRECTORY, directoryKey: ownerId } : {},
});

const untouched = (ownerId: string): NotificationSettings => ({
  ownerId,
  switches: { email: {}, push: {} },
  devices: [],
});

export const settingsOf = async (table: Table, ownerId: string): Promise<NotificationSettings> =>
  (await stored.get(table, { ownerId })) ?? untouched(ownerId);

export const remindedTokenIdsOf = ({
  devices,
  channels = [],
  remindedTokenIds = [],
}: NotificationSettings): string[] => [
  ...new Set([...remindedTokenIds, ...[...devices, ...channels].flatMap(({ tokenId }) => tokenId ?? [])]),
];

export async function changeSettings(
  table: Table,
  ownerId: string,
  edit: (current: NotificationSettings) => Partial<NotificationSettings>,
): Promise<NotificationSettings> {
  const saved = await stored.upsert(table, { ownerId }, (found) => {
    const current = found ?? untouched(ownerId);
    const next = { ...current, ...edit(current) };
    return { ...next, remindedTokenIds: remindedTokenIdsOf(next) };
  });
  return saved ?? untouched(ownerId);
}

export const changeChannel = (
  table: Table,
  ownerId: string,
  id: string,
  edit: (current: AddedChannel) => Partial<AddedChannel>,
) =>
  changeSettings(table, ownerId, ({ channels }) => ({
    channels: channels?.map((channel) => (channel.id === id ? { ...channel, ...edit(channel) } : channel)),
  }));
