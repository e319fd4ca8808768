import { createECDH } from 'node:crypto';
import { HOUR, SECOND } from '../../platform/clock.ts';
import type { Keys } from '../../platform/keys.ts';
import type { Services } from '../../services.ts';

/** The key pair by which push services know this server. It follows from the root secret, so nothing is stored. */
export function vapidDetails({ keys, settings: { publicUrl } }: Services) {
  const privateKey = keys.derive('vapid');
  const pair = createECDH('prime256v1');
  pair.setPrivateKey(privateKey);
  return {
    // The contact must be an https or mailto address, and Apple refuses one on localhost.
    subject: /^https:\/\/(?!localhost)/.test(publicUrl) ? publicUrl : 'mailto:reprise@example.com',
    publicKey: pair.getPublicKey('base64url'),
    privateKey: privateKey.toString('base64url'),
  };
}

const TOKEN_LIFE = 12 * HOUR;
/** Apple asks for no new token within an hour. */
const RENEW_AFTER = 6 * HOUR;
const MOST_SERVICES = 100;

const tokensOf = new WeakMap<Keys, Map<string, { header: string; signedAt: number }>>();

/** The `Authorization` header for one push service. It is signed once, and used for hours. */
export async function vapidHeader(services: Services, audience: string): Promise<string> {
  const { getVapidHeaders } = await import('web-push');
  const tokens = tokensOf.get(services.keys) ?? new Map();
  tokensOf.set(services.keys, tokens);
  // The push service and the library judge a token by the real time, whatever the demo's clock says.
  const now = Date.now();
  const known = tokens.get(audience);
  if (known && now - known.signedAt < RENEW_AFTER) return known.header;

  const { subject, publicKey, privateKey } = vapidDetails(services);
  const expiry = Math.floor((now + TOKEN_LIFE) / SECOND);
  const header = getVapidHeaders(audience, subject, publicKey, privateKey, 'aes128gcm', expiry).Authorization;
  if (tokens.size >= MOST_SERVICES) tokens.clear();
  tokens.set(audience, { header, signedAt: now });
  return header;
}
