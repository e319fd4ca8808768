import { ECDH } from 'node:crypto';
import * as z from 'zod';
import { loadOwned } from '../../http/owned.ts';
import { route } from '../../http/route.ts';
import { toIso } from '../../platform/clock.ts';
import { FetchFailure } from '../../platform/fetcher/fetch-failure.ts';
import { ID_LENGTH, ownedId, sha256 } from '../../platform/ids.ts';
import { invalidField, Problem } from '../../platform/problem.ts';
import type { Services } from '../../services.ts';
import { countTry } from '../../users/throttles.ts';
import { changeSettings, type Device, settingsOf } from '../settings.ts';
import { pushToDevice, sealSubscription } from './send.ts';

const MAX_DEVICES = 10;
const AUTH_BYTES = 16;

export const deviceSchema = z.object({ id: z.string(), name: z.string(), addedAt: z.iso.datetime() });

export const viewDevice = ({ id, name, addedAt }: Device) => ({ id, name, addedAt: toIso(addedAt) });

function isPublicKey(key: string): boolean {
  try {
    return ECDH.convertKey(key, 'prime256v1', 'base64url', 'base64url') === key;
  } catch {
    return false;
  }
}

/** Browsers write base64url; some libraries write plain base64. */
const keySchema = z
  .string()
  .max(200)
  .overwrite((key) => Buffer.from(key, 'base64').toString('base64url'));

const subscriptionSchema = z.object({
  endpoint: z.url({ protocol: /^https?$/, error: 'Must be the address of a push service.' }).max(2000),
  keys: z.object({
    p256dh: keySchema.refine(isPublicKey, 'Must be the subscription’s P-256 public key, in base64url.'),
    auth: keySchema.refine(
      (key) => Buffer.byteLength(key, 'base64url') === AUTH_BYTES,
      `Must be the subscription’s secret of ${AUTH_BYTES} bytes, in base64url.`,
    ),
  }),
  name: z.string().trim().min(1).max(60).default('A browser'),
});

const loadDevice = ({ table }: Services, userId: string, deviceId: string) =>
  loadOwned('device', userId, deviceId, async ({ ownerId, id }) =>
    (await settingsOf(table, ownerId)).devices.find((device) => device.id === id),
  );

const add = route(
  {
    method: 'POST',
    path: '/api/notifications/devices',
    summary: 'Send push notifications to a browser; the body is its `PushSubscription`',
    access: 'user',
    body: subscriptionSchema,
    status: 201,
    response: deviceSchema,
  },
  async ({ services, user, token, body: { name, ...subscription } }) => {
    await services.fetcher.check(subscription.endpoint).catch((error) => {
      throw error instanceof FetchFailure ? invalidField('endpoint', error.message) : error;
    });
    const device = {
      // From the endpoint, so that a browser can find itself in the list and is never there twice.
      id: ownedId(user.id, sha256(subscription.endpoint).slice(0, ID_LENGTH)),
      name,
      addedAt: services.clock.now(),
      tokenId: token?.id,
      sealed: sealSubscription(services, user.id, subscription),
    };
    await changeSettings(services.table, user.id, ({ devices }) => {
      const others = devices.filter(({ id }) => id !== device.id);
      if (others.length >= MAX_DEVICES && !user.isAdmin)
        throw new Problem(
          400,
          'device_limit',
          `At most ${MAX_DEVICES} devices get notifications. Remove one.`,
        );
      return { devices: [...others, device] };
    });
    return viewDevice(device);
  },
);

const remove = route(
  {
    method: 'DELETE',
    path: '/api/notifications/devices/{id}',
    summary: 'Stop push notifications to a device',
    access: 'user',
  },
  async ({ services, user, params }) => {
    await loadDevice(services, user.id, params.id);
    await changeSettings(services.table, user.id, ({ devices }) => ({
      devices: devices.filter(({ id }) => id !== params.id),
    }));
  },
);

const test = route(
  {
    method: 'POST',
    path: '/api/notifications/devices/{id}/test',
    summary: 'Send a test notification to a device',
    access: 'user',
  },
  async ({ services, user, params }) => {
    const device = await loadDevice(services, user.id, params.id);
    if (!user.isAdmin) await countTry(services, 'testPushByAccount', user.id);
    const outcome = await pushToDevice(services, user.id, device, {
      title: 'Notifications work',
      body: 'Reprise will tell you here when a post is due.',
      url: `${services.settings.publicUrl}/settings/notifications`,
      tag: 'test',
      isUrgent: false,
    });
    if (outcome === 'accepted') return;
    const cure = 'Turn notifications on again on that device.';
    if (outcome === 'gone') throw new Problem(410, 'device_gone', `Its subscription has ended. ${cure}`);
    const detail =
      outcome === 'refused' ? `refused the message. ${cure}` : 'did not answer. Try again later.';
    throw new Problem(502, 'push_failed', `The browser’s push service ${detail}`);
  },
);

export const pushRoutes = [add, remove, test] as const;
