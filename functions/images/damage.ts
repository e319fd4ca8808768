import { crc32 } from 'node:zlib';
import type { ImageType } from './image-types.ts';

export interface PngChunk {
  type: string;
  /** From its length to its checksum. */
  whole: Buffer;
  data: Buffer;
}

export const PNG_SIGNATURE_BYTES = 8;

/** The chunks that are there in full, up to the last one of the picture. */
export function* pngChunks(bytes: Buffer): Generator<PngChunk> {
  for (let start = PNG_SIGNATURE_BYTES; start + 12 <= bytes.length; ) {
    const end = start + 12 + bytes.readUInt32BE(start);
    if (end > bytes.length) return;
    const type = bytes.toString('latin1', start + 4, start + 8);
    yield { type, whole: bytes.subarray(start, end), data: bytes.subarray(start + 8, end - 4) };
    if (type === 'IEND') return;
    start = end;
  }
}

export const checksumOf = ({ whole }: PngChunk): number => crc32(whole.subarray(4, -4));

function isPngDamaged(bytes: Buffer): boolean {
  for (const chunk of pngChunks(bytes)) {
    if (chunk.type === 'IEND') return false;
    // Viewers pass over a faulty chunk whose name starts in lower case.
    const isNeeded = /^[^a-z]/.test(chunk.type);
    if (isNeeded && checksumOf(chunk) !== chunk.whole.readUInt32BE(chunk.whole.length - 4)) return true;
  }
  return true;
}

const START_OF_SCAN = 0xda;
const END_OF_IMAGE = Buffer.from([0xff, 0xd9]);

/** The end is looked for past the headers, whose thumbnail has one of its own. */
function isJpegDamaged(bytes: Buffer): boolean {
  for (let start = 2; start + 4 <= bytes.length; ) {
    if (bytes[start] !== 0xff) return false;
    if (bytes[start + 1] === START_OF_SCAN) return !bytes.includes(END_OF_IMAGE, start);
    start += bytes[start + 1] === 0xff ? 1 : 2 + bytes.readUInt16BE(start + 2);
  }
  return true;
}

const [GIF_EXTENSION, GIF_FRAME] = [0x21, 0x2c];
const paletteBytes = (flags = 0) => (flags & 0x80 ? 3 << ((flags & 7) + 1) : 0);

/** Viewers do without the closing byte, so a file may end after any whole frame. */
function isGifDamaged(bytes: Buffer): boolean {
  let place = 13 + paletteBytes(bytes[10]);
  let last: number | undefined;
  while (bytes[place] === GIF_EXTENSION || bytes[place] === GIF_FRAME) {
    last = bytes[place];
    place += last === GIF_FRAME ? 11 + paletteBytes(bytes[place + 9]) : 2;
    while (bytes[place]) place += 1 + (bytes[place] ?? 0);
    place += 1;
  }
  return place > bytes.length || (place === bytes.length && last !== GIF_FRAME);
}

const CHECKS: Record<ImageType, (bytes: Buffer) => boolean> = {
  'image/png': isPngDamaged,
  'image/jpeg': isJpegDamaged,
  'image/gif': isGifDamaged,
  'image/webp': (bytes) => 8 + bytes.readUInt32LE(4) > bytes.length,
};

/** Whether a file stops before its picture does, or fails its own checksums. The pixels are not decoded. */
export const isDamaged = (bytes: Buffer, type: ImageType): boolean => CHECKS[type](bytes);
