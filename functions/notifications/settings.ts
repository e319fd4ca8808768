import { defineRecords } from '../platform/table/records.ts';
import { type Table, userPartition } from '../platform/table/table.ts';
import type { Channel, Topic } from './topics.ts';

export interface Device {
  id: string;
  name: string;
  addedAt: number;
  /** The browser's push subscription, encrypted. */
  sealed: string;
  /** Messages that reached this device but not another, and so will be sent again. */
  received?: string[] | undefined;
}

export interface NotificationSettings {
  ownerId: string;
  /** Only what the user has set; `isOn` knows the rest. */
  switches: Record<Channel, Partial<Record<Topic, boolean | undefined>>>;
  devices: Device[];
  /** Signed into the calendar's address, so a new one revokes the old address. */
  calendarId?: string | undefined;
}

const stored = defineRecords<{ ownerId: string }, NotificationSettings>({
  key: ({ ownerId }) => ({ pk: userPartition(ownerId), sk: 'NOTIFICATIONS' }),
});

const untouched = (ownerId: string): NotificationSettings => ({
  ownerId,
  switches: { email: {}, push: {} },
  devices: [],
});

export const settingsOf = async (table: Table, ownerId: string): Promise<NotificationSettings> =>
  (await stored.get(table, { ownerId })) ?? untouched(ownerId);

export async function changeSettings(
  table: Table,
  ownerId: string,
  edit: (current: NotificationSettings) => Partial<NotificationSettings>,
): Promise<NotificationSettings> {
  const saved = await stored.upsert(table, { ownerId }, (found) => {
    const current = found ?? untouched(ownerId);
    return { ...current, ...edit(current) };
  });
  return saved ?? untouched(ownerId);
}

/** Both go on showing a user's posts to whoever set them up, with no session. */
export async function endCalendarAndDevices(table: Table, ownerId: string): Promise<void> {
  await stored.change(table, { ownerId }, (current) => ({ ...current, devices: [], calendarId: undefined }));
}

export const isOn = ({ switches }: NotificationSettings, channel: Channel, topic: Topic): boolean =>
  switches[channel][topic] ?? true;
