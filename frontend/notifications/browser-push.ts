import { api } from '../api/client.ts';
import { registerWorker } from './service-worker.ts';

const BROWSERS = { Edge: /Edg/, Firefox: /Firefox|FxiOS/, Chrome: /Chrom|CriOS/, Safari: /Safari/ };
const SYSTEMS = {
  iPhone: /iPhone/,
  iPad: /iPad/,
  Android: /Android/,
  Windows: /Windows/,
  Mac: /Mac/,
  Linux: /Linux/,
};

const firstMatch = (patterns: Record<string, RegExp>) =>
  Object.entries(patterns).find(([, pattern]) => pattern.test(navigator.userAgent))?.[0];

const deviceName = () =>
  [firstMatch(BROWSERS) ?? 'A browser', firstMatch(SYSTEMS)].filter(Boolean).join(' on ');

const BLOCKED =
  'Notifications are blocked for this site. Allow them in the browser’s site settings, then reload.';

/** Why this browser cannot get notifications, and what to do about it. */
export function pushObstacle(): string | undefined {
  if (!isSecureContext)
    return 'Browsers allow notifications only over https or on localhost. Use e-mail or the calendar.';
  if ('PushManager' in window && 'serviceWorker' in navigator)
    return Notification.permission === 'denied' ? BLOCKED : undefined;
  // Only Apple's phones and tablets have this property, whatever they call themselves.
  return 'standalone' in navigator
    ? 'Choose Share, then Add to Home Screen, and open Reprise from there to turn notifications on.'
    : 'This browser cannot show notifications from a site. Use e-mail or the calendar.';
}

async function currentSubscription() {
  const registration = await navigator.serviceWorker?.getRegistration();
  return (await registration?.pushManager?.getSubscription()) ?? undefined;
}

/** How the id of this browser's device ends, or `null` if it has no subscription. */
export async function ownFingerprint(): Promise<string | null> {
  const subscription = await currentSubscription();
  if (!subscription) return null;
  const hash = await crypto.subtle.digest('SHA-256', new TextEncoder().encode(subscription.endpoint));
  return Array.from(new Uint8Array(hash, 0, 8), (byte) => byte.toString(16).padStart(2, '0')).join('');
}

export async function subscribe(publicKey: string): Promise<void> {
  // First, because Safari asks only during the tap itself.
  if ((await Notification.requestPermission()) !== 'granted') throw new Error(BLOCKED);
  await registerWorker();
  const { pushManager } = await navigator.serviceWorker.ready;
  // One that the server does not know has ended, or is another account's.
  await (await currentSubscription())?.unsubscribe();
  const subscription = await pushManager
    .subscribe({ userVisibleOnly: true, applicationServerKey: publicKey })
    .catch((cause) => {
      throw new Error(
        'This browser’s push service is switched off or cannot be reached. Private windows have none.',
        { cause },
      );
    });
  const { p256dh = '', auth = '' } = subscription.toJSON().keys ?? {};
  await api('POST /api/notifications/devices', {
    body: { endpoint: subscription.endpoint, keys: { p256dh, auth }, name: deviceName() },
  });
}
