import { createECDH } from 'node:crypto';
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
