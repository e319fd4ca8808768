import { crc32, deflateSync } from 'node:zlib';
import { succeeded } from '../support/client.ts';

function chunk(type, data) {
  const body = Buffer.concat([Buffer.from(type), data]);
  const framed = Buffer.alloc(body.length + 8);
  framed.writeUInt32BE(data.length);
  body.copy(framed, 4);
  framed.writeUInt32BE(crc32(body), body.length + 4);
  return framed;
}

/** A real PNG of one colour. */
export function png(colour = [200, 80, 40], side = 16) {
  const header = Buffer.from([0, 0, 0, side, 0, 0, 0, side, 8, 2, 0, 0, 0]);
  const row = [0, ...Array(side).fill(colour).flat()];
  const pixels = deflateSync(Buffer.from(Array(side).fill(row).flat()));
  const signature = Buffer.from('\x89PNG\r\n\x1a\n', 'latin1');
  return Buffer.concat([
    signature,
    chunk('IHDR', header),
    chunk('IDAT', pixels),
    chunk('IEND', Buffer.alloc(0)),
  ]);
}

/** Begins as a file of some type does. */
export const startingWith = (start) => Buffer.concat([Buffer.from(start, 'latin1'), Buffer.alloc(64)]);

/** Starts an upload and sends the file, with no session, as a browser does to S3. */
export async function send(user, bytes, name = 'picture.png') {
  const { body: image } = await succeeded(user.post('/api/images', { name, size: bytes.length }));
  const sent = await fetch(image.uploadUrl, { method: 'PUT', body: bytes });
  if (!sent.ok) throw new Error(`The upload got ${sent.status}: ${await sent.text()}`);
  return image;
}

export async function upload(user, bytes = png(), name = undefined) {
  const { id } = await send(user, bytes, name);
  return (await succeeded(user.post(`/api/images/${id}/complete`))).body;
}
