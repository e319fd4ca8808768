import { createReadStream, createWriteStream } from 'node:fs';
import { createInterface } from 'node:readline';
import { pipeline } from 'node:stream/promises';
import { createGunzip, createGzip } from 'node:zlib';
import * as z from 'zod';
import { identitySchema } from '../data-folder/identity.ts';
import type { TypedItem } from '../database/typed-items.ts';
import { codeOf, OperatorError } from '../operator-error.ts';
import { makeWhole } from '../whole-files.ts';

/** No part starts with a dot, so a path cannot lead out of its folder. */
const RELATIVE_PATH = /^[\w-][\w.-]*(\/[\w-][\w.-]*)*$/;

/** A backup is gzipped JSON lines: one `installation`, then items and files. Gzip's checksum covers it all. */
const entrySchema = z.discriminatedUnion('type', [
  z.object({
    type: z.literal('installation'),
    format: z.int(),
    madeAt: z.number(),
    identity: identitySchema,
  }),
  z.object({ type: z.literal('item'), item: z.custom<TypedItem>((item) => typeof item === 'object') }),
  z.object({ type: z.literal('file'), path: z.string().regex(RELATIVE_PATH), base64: z.string() }),
]);

export type Entry = z.output<typeof entrySchema>;
export const ARCHIVE_FORMAT = 1;

/** JSON leaves these two line separators as they are, and newer versions of Node end a line at them. */
const oneLine = (entry: Entry) =>
  JSON.stringify(entry).replaceAll('\u2028', '\\u2028').replaceAll('\u2029', '\\u2029');

/** The file appears whole or not at all. */
export async function writeArchive(file: string, entries: AsyncIterable<Entry>): Promise<void> {
  async function* lines() {
    for await (const entry of entries) yield `${oneLine(entry)}\n`;
  }
  try {
    await makeWhole(file, (partial) =>
      pipeline(lines, createGzip(), createWriteStream(partial, { mode: 0o600, flush: true })),
    );
  } catch (error) {
    if (!codeOf(error)) throw error;
    throw new OperatorError(
      `${file} cannot be written (${codeOf(error)}). Check its folder and the free space.`,
    );
  }
}

export async function* readArchive(file: string): AsyncGenerator<Entry> {
  const input = createGunzip();
  // A failure on either side destroys `input`, which ends the loop below with that error.
  pipeline(createReadStream(file), input).catch(() => {});
  try {
    for await (const line of createInterface({ input })) yield entrySchema.parse(JSON.parse(line));
  } catch (error) {
    const code = codeOf(error);
    if (code === 'ENOENT') throw new OperatorError(`There is no file ${file}.`);
    if (error instanceof Error && 'syscall' in error)
      throw new OperatorError(
        `${file} cannot be read (${code}). It must be a file, and belong to the user who runs Reprise.`,
      );
    throw new OperatorError(`${file} is damaged, or is not a backup that this release of Reprise can read.`);
  }
}
