import { crc32, inflateRawSync } from 'node:zlib';
import { MAX_UNPACKED_BYTES, unreadable } from '../../limits.ts';

const SIGNATURES = { file: 0x04034b50, entry: 0x02014b50, end: 0x06054b50 };
const SIZES = { file: 30, entry: 46, end: 22 };
const STORED = 0;
const IN_EXTRA_FIELD = 0xffffffff;

const tooLarge = () =>
  unreadable(
    `Unpacked, this workbook is larger than ${MAX_UNPACKED_BYTES / 2 ** 20} MB. Copy the posts to a new one, or save them as CSV.`,
  );

/** Some programs write even small files in ZIP64, whose numbers stand in an extra field. */
function sizeAndPlace(zip: Buffer, entry: number, extra: number): number[] {
  let wide = extra + 4;
  return [24, 20, 42].map((field) => {
    const value = zip.readUInt32LE(entry + field);
    if (value !== IN_EXTRA_FIELD) return value;
    wide += 8;
    return Number(zip.readBigUInt64LE(wide - 8));
  });
}

/** The wanted files of an archive, as text. The limit holds for what really comes out, whatever the archive claims. */
export function unzip(zip: Buffer, isWanted: (name: string) => boolean): Map<string, string> {
  const files = new Map<string, string>();
  const end = zip.lastIndexOf('PK\x05\x06', undefined, 'latin1');
  let entry = zip.readUInt32LE(end + 16);
  if (entry === IN_EXTRA_FIELD)
    entry = Number(zip.readBigUInt64LE(Number(zip.readBigUInt64LE(end - 12)) + 48));
  let room = MAX_UNPACKED_BYTES;
  while (zip.readUInt32LE(entry) === SIGNATURES.entry) {
    const extra = entry + SIZES.entry + zip.readUInt16LE(entry + 28);
    const name = zip.toString('utf8', entry + SIZES.entry, extra).replaceAll('\\', '/');
    if (isWanted(name)) {
      const [, size = 0, file = 0] = sizeAndPlace(zip, entry, extra);
      const start = file + SIZES.file + zip.readUInt16LE(file + 26) + zip.readUInt16LE(file + 28);
      const packed = zip.subarray(start, start + size);
      const bytes = zip.readUInt16LE(entry + 10) === STORED ? packed : inflate(packed, room);
      room -= Math.max(bytes.length, size);
      if (room <= 0) throw tooLarge();
      if (crc32(bytes) !== zip.readUInt32LE(entry + 16)) throw new Error(`${name} is damaged.`);
      files.set(name, bytes.toString());
    }
    entry = extra + zip.readUInt16LE(entry + 30) + zip.readUInt16LE(entry + 32);
  }
  return files;
}

function inflate(packed: Buffer, maxOutputLength: number): Buffer {
  try {
    return inflateRawSync(packed, { maxOutputLength });
  } catch (error) {
    throw (error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE' ? tooLarge() : error;
  }
}

/** An archive with nothing compressed. */
export function zip(files: Map<string, string>): Buffer {
  const [contents, directory]: [Buffer[], Buffer[]] = [[], []];
  let place = 0;
  for (const [path, text] of files) {
    const [name, bytes] = [Buffer.from(path), Buffer.from(text)];
    const file = Buffer.alloc(SIZES.file);
    file.writeUInt32LE(SIGNATURES.file);
    file.writeUInt32LE(crc32(bytes), 14);
    file.writeUInt32LE(bytes.length, 18);
    file.writeUInt32LE(bytes.length, 22);
    file.writeUInt16LE(name.length, 26);
    const entry = Buffer.alloc(SIZES.entry);
    entry.writeUInt32LE(SIGNATURES.entry);
    file.copy(entry, 6, 4);
    entry.writeUInt32LE(place, 42);
    contents.push(file, name, bytes);
    directory.push(entry, name);
    place += file.length + name.length + bytes.length;
  }
  const listing = Buffer.concat(directory);
  const end = Buffer.alloc(SIZES.end);
  end.writeUInt32LE(SIGNATURES.end);
  end.writeUInt16LE(files.size, 8);
  end.writeUInt16LE(files.size, 10);
  end.writeUInt32LE(listing.length, 12);
  end.writeUInt32LE(place, 16);
  return Buffer.concat([...contents, listing, end]);
}
