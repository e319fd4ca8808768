import { crc32, deflateSync } from 'node:zlib';
import { succeeded } from '../support/client.ts';

export function chunk(type, data) {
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

/** Real pictures of 8 by 4 orange pixels. */
export const JPEG = Buffer.from(
  '/9j/4AAQSkZJRgABAQAAAQABAAD/2wBDABsSFBcUERsXFhceHBsgKEIrKCUlKFE6PTBCYFVlZF9VXVtqeJmBanGQc1tdhbWGkJ6jq62rZ4C8ybqmx5moq6T/2wBDARweHigjKE4rK06kbl1upKSkpKSkpKSkpKSkpKSkpKSkpKSkpKSkpKSkpKSkpKSkpKSkpKSkpKSkpKSkpKSkpKT/wAARCAAEAAgDASIAAhEBAxEB/8QAFQABAQAAAAAAAAAAAAAAAAAAAAT/xAAUEAEAAAAAAAAAAAAAAAAAAAAA/8QAFAEBAAAAAAAAAAAAAAAAAAAABf/EABQRAQAAAAAAAAAAAAAAAAAAAAD/2gAMAwEAAhEDEQA/ALQAZF//2Q==',
  'base64',
);
export const GIF = Buffer.from(
  'R0lGODdhCAAEAIEAAP+lAAAAAAAAAAAAACwAAAAACAAEAAAIDAABCBxIsKDBgwQDAgA7',
  'base64',
);
export const WEBP = Buffer.from(
  'UklGRj4AAABXRUJQVlA4IDIAAADQAQCdASoIAAQAAUAmJaACdLoB+AADsAD+8JCj/4cp8OU+HKf8OU/9QZ8tD5aH63AAAA==',
  'base64',
);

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
