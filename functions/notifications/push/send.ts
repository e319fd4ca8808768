import type { PushSubscription } from 'web-push';
import { DAY, SECOND } from '../../platform/clock.ts';
import type { Services } from '../../services.ts';
import { ChannelFailure } from '../channel.ts';
import { changeSettings, type Device, type NotificationSettings } from '../settings.ts';
import { vapidHeader } from './vapid.ts';

/** What the service worker shows. Push services take about 4 KB. */
export interface PushMessage {
  title: string;
  body: string;
  url: string;
  /** A later message replaces one with the same tag. */
  tag: string;
  /** Stays on screen until it is answered, and wakes a dozing phone. */
  isUrgent: boolean;
}

type Outcome = 'accepted' | 'gone' | 'refused' | 'unavailable';

const REMEMBERED_MESSAGES = 20;

const contextOf = (ownerId: string) => `push:${ownerId}`;

export const sealSubscription = ({ keys }: Services, ownerId: string, subscription: PushSubscription) =>
  keys.encrypt(JSON.stringify(subscription), contextOf(ownerId));

function outcomeOf(status: number): Outcome {
  if (status < 300) return 'accepted';
  if (status === 404 || status === 410) return 'gone';
  return status === 408 || status === 429 || status >= 500 ? 'unavailable' : 'refused';
}

async function post(services: Services, ownerId: string, device: Device, message: PushMessage) {
  const { generateRequestDetails } = await import('web-push');
  const subscription: PushSubscription = JSON.parse(services.keys.decrypt(device.sealed, contextOf(ownerId)));
  const { endpoint, headers, body } = generateRequestDetails(subscription, JSON.stringify(message), {
    TTL: DAY / SECOND,
    urgency: message.isUrgent ? 'high' : 'normal',
  });
  return services.fetcher.fetch(endpoint, {
    method: 'POST',
    headers: {
      ...Object.fromEntries(Object.entries(headers).map(([name, value]) => [name.toLowerCase(), `${value}`])),
      authorization: await vapidHeader(services, new URL(endpoint).origin),
    },
    body,
    timeLimit: 8 * SECOND,
  });
}

/** Sends to one device, and forgets the device if its subscription has ended. */
export async function pushToDevice(
  services: Services,
  ownerId: string,
  device: Device,
  message: PushMessage,
): Promise<Outcome> {
  const { outcome, ...details } = await post(services, ownerId, device, message).then(
    ({ status }) => ({ outcome: outcomeOf(status), status }),
    (error) => ({ outcome: 'unavailable' as const, cause: String(error) }),
  );
  if (outcome !== 'accepted') services.log.warn('A push was not taken', { deviceId: device.id, ...details });
  if (outcome === 'gone')
    await changeSettings(services.table, ownerId, ({ devices }) => ({
      devices: devices.filter(({ id }) => id !== device.id),
    }));
  return outcome;
}

/** Throws if a push service is unavailable, or no device took it. A retry with the same `messageId` spares the devices that got it. */
export async function pushToAll(
  services: Services,
  { ownerId, devices }: NotificationSettings,
  messageId: string,
  message: PushMessage,
): Promise<void> {
  const waiting = devices.filter(({ received }) => !received?.includes(messageId));
  const outcomes = await Promise.all(
    waiting.map((device) => pushToDevice(services, ownerId, device, message)),
  );
  if (!outcomes.includes('unavailable')) {
    if (outcomes.includes('accepted') || waiting.length < devices.length) return;
    throw new ChannelFailure('No browser accepts it any more. Turn notifications on again there.', {
      isFinal: true,
    });
  }

  const reached = waiting.filter((_, index) => outcomes[index] === 'accepted').map(({ id }) => id);
  const noteReceipt = (device: Device) =>
    reached.includes(device.id)
      ? { ...device, received: [messageId, ...(device.received ?? [])].slice(0, REMEMBERED_MESSAGES) }
      : device;
  if (reached.length > 0)
    await changeSettings(services.table, ownerId, (current) => ({
      devices: current.devices.map(noteReceipt),
    }));
  throw new ChannelFailure('A browser’s push service did not answer.');
}
