import {
  createCipheriv,
  createDecipheriv,
  createHmac,
  hkdfSync,
  randomBytes,
  timingSafeEqual,
} from 'node:crypto';

/** Prefixes all that the root secret protects, so that a later secret can stand beside this one. */
const VERSION = 'v1';
const IV_BYTES = 12;
const TAG_BYTES = 16;

/** Every key comes from the one root secret; each purpose gets a key of its own. */
export interface Keys {
  derive(purpose: string): Buffer;
  /** `context` is authenticated, so a value cannot be moved to another user's record. */
  encrypt(plain: string, context: string): string;
  decrypt(sealed: string, context: string): string;
  /** A URL-safe token that carries `payload` in the clear and cannot be forged. */
  sign(purpose: string, payload: string): string;
  /** The payload, if this installation signed it for this purpose. */
  verify(purpose: string, token: string): string | undefined;
}

export function isSameSecret(one: string, other: string): boolean {
  const [a, b] = [Buffer.from(one), Buffer.from(other)];
  return a.length === b.length && timingSafeEqual(a, b);
}

export function createKeys(rootSecret: string): Keys {
  const derive = (purpose: string) => Buffer.from(hkdfSync('sha256', rootSecret, VERSION, purpose, 32));
  const encryptionKey = derive('encryption');

  function sign(purpose: string, payload: string): string {
    const signature = createHmac('sha256', derive(`signing:${purpose}`))
      .update(payload)
      .digest('base64url');
    return [VERSION, Buffer.from(payload).toString('base64url'), signature].join('~');
  }

  return {
    derive,
    sign,
    verify(purpose, token) {
      const payload = Buffer.from(token.split('~')[1] ?? '', 'base64url').toString();
      return isSameSecret(sign(purpose, payload), token) ? payload : undefined;
    },
    encrypt(plain, context) {
      const iv = randomBytes(IV_BYTES);
      const cipher = createCipheriv('aes-256-gcm', encryptionKey, iv).setAAD(Buffer.from(context));
      const body = Buffer.concat([cipher.update(plain), cipher.final()]);
      return `${VERSION}~${Buffer.concat([iv, cipher.getAuthTag(), body]).toString('base64url')}`;
    },
    decrypt(sealed, context) {
      const bytes = Buffer.from(sealed.slice(VERSION.length + 1), 'base64url');
      const decipher = createDecipheriv('aes-256-gcm', encryptionKey, bytes.subarray(0, IV_BYTES))
        .setAAD(Buffer.from(context))
        .setAuthTag(bytes.subarray(IV_BYTES, IV_BYTES + TAG_BYTES));
      return Buffer.concat([
        decipher.update(bytes.subarray(IV_BYTES + TAG_BYTES)),
        decipher.final(),
      ]).toString();
    },
  };
}
