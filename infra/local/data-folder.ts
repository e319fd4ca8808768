import { mkdir, open, readFile, rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import * as z from 'zod';
import { newSecret } from '../../functions/platform/ids.ts';
import { connect, type Database, DatabaseInUse, openDatabase } from './database/database.ts';
import { codeOf, OperatorError } from './operator-error.ts';

export const identitySchema = z.object({ kind: z.enum(['live', 'demo']), rootSecret: z.string().min(32) });

export type Identity = z.output<typeof identitySchema>;
export type DataFolder = Database & { identity: Identity; path: string };

const identityFile = (folder: string) => join(folder, 'installation.json');
const socketNote = (folder: string) => join(folder, 'socket-path');

export async function readIdentity(folder: string): Promise<Identity | undefined> {
  try {
    return identitySchema.parse(JSON.parse(await readFile(identityFile(folder), 'utf8')));
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return undefined;
    throw new OperatorError(
      `${identityFile(folder)} cannot be read. Check its permissions, or restore a backup.`,
    );
  }
}

export async function writeIdentity(folder: string, identity: Identity): Promise<Identity> {
  const draft = await open(`${identityFile(folder)}.new`, 'w', 0o600);
  await draft.writeFile(JSON.stringify(identity));
  await draft.sync();
  await draft.close();
  await rename(`${identityFile(folder)}.new`, identityFile(folder));
  return identity;
}

/** Opens or creates an installation. The database's lock keeps a second process out of the whole folder. */
export async function openDataFolder(folder: string, kind: Identity['kind']): Promise<DataFolder> {
  await mkdir(folder, { recursive: true, mode: 0o700 }).catch((error) => {
    throw new OperatorError(
      `DATA_DIR must be a folder that you can write to; ${folder} gave ${codeOf(error)}.`,
    );
  });
  const database = await openDatabase(join(folder, 'database'));
  try {
    const identity =
      (await readIdentity(folder)) ?? (await writeIdentity(folder, { kind, rootSecret: newSecret() }));
    if (identity.kind !== kind) {
      throw new OperatorError(
        `${folder} holds ${identity.kind} data, which never opens as ${kind} data. Set DATA_DIR to another folder.`,
      );
    }
    await writeFile(socketNote(folder), database.socketPath, { mode: 0o600 });
    return { ...database, identity, path: folder };
  } catch (error) {
    await database.close();
    throw error;
  }
}

/** For commands that work on an existing installation, whether or not its server is running. */
export async function visitDataFolder<T>(folder: string, work: (data: DataFolder) => Promise<T>): Promise<T> {
  const identity = await readIdentity(folder);
  if (!identity)
    throw new OperatorError(`${folder} holds no Reprise data. Set DATA_DIR to the folder that does.`);
  const data = await openDataFolder(folder, 'live').catch(async (error) => {
    if (!(error instanceof DatabaseInUse) || identity.kind !== 'live') throw error;
    return { ...connect(await readFile(socketNote(folder), 'utf8')), identity, path: folder };
  });
  try {
    return await work(data);
  } finally {
    await data.close();
  }
}
