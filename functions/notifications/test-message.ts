import { newId } from '../platform/ids.ts';
import type { Services } from '../services.ts';
import type { Channel } from './channel.ts';
import { deliver, type Outcome } from './deliver.ts';
import { messageOf } from './message.ts';
import { changeChannel, changeSettings, settingsOf } from './settings.ts';

/** The answer of the test message's button. */
export const ARRIVED = 'arrived';

const MOST_REMEMBERED = 50;

export async function sendTest(services: Services, ownerId: string, channel: Channel): Promise<Outcome> {
  const { table, clock, settings } = services;
  await changeChannel(table, ownerId, channel.id, () => ({ testedAt: clock.now() }));
  const letter = {
    subject: 'A test from Reprise',
    blocks: ['Reprise will tell you here when a post is due.'],
  };
  const about = { id: newId(), type: 'channel.test', topic: 'reminder' } as const;
  const message = messageOf(letter, about, `${settings.publicUrl}/settings/notifications`);
  return deliver(services, ownerId, channel, {
    ...message,
    isUrgent: true,
    buttons: [{ label: 'It arrived', answer: ARRIVED }],
  });
}

export async function noteArrival(
  { table }: Services,
  ownerId: string,
  phones: string[],
  hasArrived = true,
): Promise<void> {
  const known = (await settingsOf(table, ownerId)).arrivedAt ?? [];
  if (phones.every((phone) => known.includes(phone) === hasArrived)) return;
  await changeSettings(table, ownerId, ({ arrivedAt = [] }) => ({
    arrivedAt: [...(hasArrived ? phones : []), ...arrivedAt.filter((phone) => !phones.includes(phone))].slice(
      0,
      MOST_REMEMBERED,
    ),
  }));
}
