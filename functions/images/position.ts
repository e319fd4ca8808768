import { checksumOf, PNG_SIGNATURE_BYTES, pngChunks } from './damage.ts';
import type { ImageType } from './image-types.ts';

const GPS_DIRECTORY_TAG = 0x8825;
const ENTRY_BYTES = 12;
/** By the number of a TIFF type. */
const VALUE_BYTES = [0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8];
/** No directory of a camera's comes near these, and they bound the work on a file that is made up. */
const LIMITS = { blocks: 20, entries: 500, valueBytes: 1024 };

/** Where an EXIF block starts: after its name in JPEG, or after the name and length of a WebP chunk. */
const EXIF = /(?:Exif\0\0|EXIF.{4})(?=II\*\0|MM\0\*)/gs;
const XMP_POSITION =
  /(?<=\s)[\w-]{1,20}:gps\w{1,30} ?= ?(?:"[^"<]{0,200}"|'[^'<]{0,200}')|<([\w-]{1,20}:gps\w{1,30})>[^<]{0,200}<\/\1>/gi;
/** As the clip at the end of a phone's motion photo has it. */
const CLIP_POSITION = /[+-]\d\d\.\d{3,10}[+-]\d{3}\.\d{3,10}/g;

/** Empties the GPS directory of an EXIF block, and the values that it points to. */
function blankGps(tiff: Buffer): void {
  const isLittle = tiff.toString('latin1', 0, 2) === 'II';
  const read = (place: number, size: 2 | 4) => {
    if (place + size > tiff.length) return 0;
    return isLittle ? tiff.readUIntLE(place, size) : tiff.readUIntBE(place, size);
  };
  const entriesAt = (directory: number) =>
    Array.from(
      { length: Math.min(read(directory, 2), LIMITS.entries) },
      (_, index) => directory + 2 + index * ENTRY_BYTES,
    );
  const pointer = entriesAt(read(4, 4)).find((entry) => read(entry, 2) === GPS_DIRECTORY_TAG);
  const directory = pointer && read(pointer + 8, 4);
  if (!directory) return;
  const entries = entriesAt(directory);
  for (const entry of entries) {
    const size = (VALUE_BYTES[read(entry + 2, 2)] ?? 0) * read(entry + 4, 4);
    const start = read(entry + 8, 4);
    if (size > 4 && size <= LIMITS.valueBytes) tiff.subarray(start, start + size).fill(0);
  }
  tiff.subarray(directory, directory + 2 + entries.length * ENTRY_BYTES).fill(0);
}

/** In place, so that every offset in the file stays right. */
function blankPositions(bytes: Buffer): void {
  const text = bytes.toString('latin1');
  let blocks = 0;
  for (const { 0: name, index } of text.matchAll(EXIF)) {
    if (++blocks > LIMITS.blocks) break;
    blankGps(bytes.subarray(index + name.length));
  }
  for (const { 0: found, index } of text.matchAll(XMP_POSITION)) bytes.fill(' ', index, index + found.length);
  for (const { 0: found, index } of text.matchAll(CLIP_POSITION))
    bytes.write(found.replace(/\d/g, '0'), index, 'latin1');
}

/** Copies of EXIF or XMP that are compressed or in hex, and so cannot be edited in place. No viewer turns a picture by them. */
const PACKED_COPY =
  /^(?:.{4}Raw profile type (?:exif|app1|xmp)|zTXtXML:com\.adobe\.xmp|iTXtXML:com\.adobe\.xmp\0[^\0])/i;

function pngWithoutPosition(bytes: Buffer): Buffer {
  const kept: Buffer[] = [];
  let [start, end] = [0, PNG_SIGNATURE_BYTES];
  for (const chunk of pngChunks(bytes)) {
    const { type, whole, data } = chunk;
    if (PACKED_COPY.test(whole.toString('latin1', 4, 40))) {
      kept.push(bytes.subarray(start, end));
      start = end + whole.length;
    } else if (/^(eXIf|[it][TE]Xt)$/.test(type)) {
      if (type === 'eXIf' && /^(II|MM)/.test(data.toString('latin1', 0, 2))) blankGps(data);
      else blankPositions(data);
      whole.writeUInt32BE(checksumOf(chunk), whole.length - 4);
    }
    end += whole.length;
  }
  return Buffer.concat([...kept, bytes.subarray(start)]);
}

/** A copy that no longer says where it was taken. Its pixels, rotation and colours are untouched. */
export function withoutPosition(original: Buffer, type: ImageType): Buffer {
  const bytes = Buffer.from(original);
  if (type === 'image/png') return pngWithoutPosition(bytes);
  blankPositions(bytes);
  return bytes;
}
