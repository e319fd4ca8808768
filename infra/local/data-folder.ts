import { existsSync } from 'node:fs';
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import * as z from 'zod';
import { newSecret } from '../../functions/platform/ids.ts';
import { connect, type Database, DatabaseInUse, openDatabase } from './database/database.ts';
import { codeOf, OperatorError } from './operator-error.ts';

export const identitySchema = z.object({ kind: z.enum(['live', 'demo']), rootSecret: z.string().min(32) });

type Identity = z.output<typeof identitySchema>;
export type DataFolder = Database & { identity: Identity; path: string };

/** The names of what an installation keeps in its folder. */
export const PARTS = { media: 'media', identity: 'installation.json', database: 'database' };

const socketNote = (folder: string) => join(folder, 'socket-path');

export const holdsData = (folder: string): boolean =>
  Object.values(PARTS).some((part) => existsSync(join(folder, part)));

async function readIdentity(folder: string): Promise<Identity> {
  const file = join(folder, PARTS.identity);
  try {
    return identitySchema.parse(JSON.parse(await readFile(file, 'utf8')));
  } catch {
    throw new OperatorError(
      `${file} is missing or unreadable, so the data beside it stays closed. Put it back, or set DATA_DIR to another folder.`,
    );
  }
}

export async function createDataFolder(folder: string, identity: Identity): Promise<void> {
  try {
    await mkdir(folder, { recursive: true, mode: 0o700 });
    await writeFile(join(folder, PARTS.identity), JSON.stringify(identity), {
      flag: 'wx',
      mode: 0o600,
      flush: true,
    });
  } catch (error) {
    throw new OperatorError(
      `DATA_DIR must be a folder that you can write to; ${folder} gave ${codeOf(error)}.`,
    );
  }
}

/** Opens or creates an installation. The database's lock keeps a second process out of the whole folder. */
export async function openDataFolder(folder: string, kind: Identity['kind']): Promise<DataFolder> {
  if (!holdsData(folder)) await createDataFolder(folder, { kind, rootSecret: newSecret() });
  const identity = await readIdentity(folder);
  if (identity.kind !== kind) {
    throw new OperatorError(
      `${folder} holds ${identity.kind} data, which never opens as ${kind} data. Set DATA_DIR to another folder.`,
    );
  }
  const database = await openDatabase(join(folder, PARTS.database));
  await writeFile(socketNote(folder), database.socketPath, { mode: 0o600 });
  return { ...database, identity, path: folder };
}

/** For commands that work on an existing installation, whether or not its server is running. */
export async function visitDataFolder<T>(folder: string, work: (data: DataFolder) => Promise<T>): Promise<T> {
  if (!holdsData(folder)) {
    throw new OperatorError(`${folder} holds no Reprise data. Set DATA_DIR to the folder that does.`);
  }
  const data = await openDataFolder(folder, 'live').catch(async (error) => {
    if (!(error instanceof DatabaseInUse)) throw error;
    const database = connect(await readFile(socketNote(folder), 'utf8'));
    return { ...database, identity: await readIdentity(folder), path: folder };
  });
  try {
    return await work(data);
  } finally {
    await data.close();
  }
}
