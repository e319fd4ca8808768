import { promisify } from 'node:util';
import zlib from 'node:zlib';
import { FetchFailure } from './fetch-failure.ts';

const MAX_MEGABYTES = 10;
const MAX_BYTES = MAX_MEGABYTES * 1024 * 1024;
const MAX_CODINGS = 2;

const tooLarge = () =>
  new FetchFailure('tooLarge', `The answer is larger than the limit of ${MAX_MEGABYTES} MB.`);

/** Goes by the bytes where it can: servers label plain text `gzip`, and send `deflate` with no wrapper. */
async function undo(coding: string, bytes: Buffer): Promise<Buffer> {
  const limit = { maxOutputLength: MAX_BYTES };
  const [first = 0, second] = bytes;
  if (first === 0x1f && second === 0x8b) return promisify(zlib.gunzip)(bytes, limit);
  if (coding === 'br') return promisify(zlib.brotliDecompress)(bytes, limit);
  if (coding === 'deflate')
    return promisify((first & 0x0f) === 8 ? zlib.inflate : zlib.inflateRaw)(bytes, limit);
  return bytes;
}

async function decompress(bytes: Buffer, contentEncoding: string): Promise<Buffer> {
  const codings = contentEncoding.toLowerCase().split(',').reverse();
  if (codings.length > MAX_CODINGS) {
    throw new FetchFailure('badAnswer', `The answer is compressed more than ${MAX_CODINGS} times over.`);
  }
  try {
    let plain = bytes;
    for (const coding of codings) plain = await undo(coding.trim(), plain);
    return plain;
  } catch (cause) {
    if (cause instanceof RangeError) throw tooLarge();
    throw new FetchFailure('badAnswer', 'The answer is compressed, and damaged.', { cause });
  }
}

export async function readBody(
  stream: AsyncIterable<Buffer>,
  headers: Record<string, string>,
): Promise<Buffer> {
  if (Number(headers['content-length']) > MAX_BYTES) throw tooLarge();
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream) {
    size += chunk.length;
    if (size > MAX_BYTES) throw tooLarge();
    chunks.push(chunk);
  }
  const bytes = Buffer.concat(chunks);
  return size === 0 ? bytes : decompress(bytes, headers['content-encoding'] ?? '');
}
