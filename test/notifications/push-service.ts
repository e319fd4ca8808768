import { createDecipheriv, createECDH, createPublicKey, hkdfSync, randomBytes, verify } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';

const hkdf = (secret, salt, info, length) => Buffer.from(hkdfSync('sha256', secret, salt, info, length));

/** What a browser does with a message (RFC 8291), sharing no code with the sender. */
function decrypt(body, { pair, auth }) {
  const salt = body.subarray(0, 16);
  const senderKey = body.subarray(21, 21 + body[20]);
  const record = body.subarray(21 + body[20]);
  const info = Buffer.concat([Buffer.from('WebPush: info\0'), pair.getPublicKey(), senderKey]);
  const secret = hkdf(pair.computeSecret(senderKey), auth, info, 32);
  const decipher = createDecipheriv(
    'aes-128-gcm',
    hkdf(secret, salt, 'Content-Encoding: aes128gcm\0', 16),
    hkdf(secret, salt, 'Content-Encoding: nonce\0', 12),
  ).setAuthTag(record.subarray(-16));
  const padded = Buffer.concat([decipher.update(record.subarray(0, -16)), decipher.final()]);
  return JSON.parse(padded.subarray(0, padded.lastIndexOf(2)).toString());
}

/** What a push service does with the sender's proof (RFC 8292). */
function readVapid(authorization = '') {
  const [, header, claims, signature, key] = /^vapid t=(.+)\.(.+)\.(.+), k=(.+)$/.exec(authorization) ?? [];
  if (!key) return undefined;
  const point = Buffer.from(key, 'base64url');
  const [x, y] = [point.subarray(1, 33), point.subarray(33)].map((half) => half.toString('base64url'));
  const publicKey = createPublicKey({ format: 'jwk', key: { kty: 'EC', crv: 'P-256', x, y } });
  const isSigned = verify(
    'sha256',
    Buffer.from(`${header}.${claims}`),
    { key: publicKey, dsaEncoding: 'ieee-p1363' },
    Buffer.from(signature, 'base64url'),
  );
  return isSigned ? { key, ...JSON.parse(Buffer.from(claims, 'base64url').toString()) } : undefined;
}

/** A push service on loopback. Set a browser's `status` to make the service answer so for it. */
export async function startPushService() {
  const browsers = [];
  const server = createServer(async (request, response) => {
    const browser = browsers[Number(request.url.slice(1))];
    const body = await buffer(request);
    const vapid = readVapid(request.headers.authorization);
    const status = !vapid ? 401 : body.length > 4096 ? 413 : browser.status;
    if (status === 201) browser.received.push({ ...decrypt(body, browser), vapid, headers: request.headers });
    response.writeHead(status).end();
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const host = `127.0.0.1:${server.address().port}`;

  return {
    host,
    newBrowser() {
      const pair = createECDH('prime256v1');
      const auth = randomBytes(16);
      const keys = { p256dh: pair.generateKeys('base64url'), auth: auth.toString('base64url') };
      const subscription = { endpoint: `http://${host}/${browsers.length}`, expirationTime: null, keys };
      browsers.push({ pair, auth, subscription, status: 201, received: [] });
      return browsers.at(-1);
    },
    close: () => new Promise((resolve) => server.close(resolve)),
  };
}
