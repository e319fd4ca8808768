import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import * as z from 'zod';
import { codeOf, OperatorError } from '../operator-error.ts';
import { writeWhole } from '../whole-files.ts';
import { PARTS } from './parts.ts';

export const identitySchema = z.object({ kind: z.enum(['live', 'demo']), rootSecret: z.string().min(32) });

export type Identity = z.output<typeof identitySchema>;

export class KeyLost extends OperatorError {}

async function parseIdentity(file: string): Promise<Identity> {
  try {
    return identitySchema.parse(JSON.parse(await readFile(file, 'utf8')));
  } catch (error) {
    if (codeOf(error) === 'EACCES') {
      throw new OperatorError(`You may not read ${file}. Run Reprise as the user who owns it.`);
    }
    throw new KeyLost(
      `${file} is missing or unreadable, so the data beside it stays closed. Put it back, or run: reprise recover-key`,
    );
  }
}

export async function readIdentity(folder: string, kind: Identity['kind']): Promise<Identity> {
  const identity = await parseIdentity(join(folder, PARTS.identity));
  if (identity.kind === kind) return identity;
  throw new OperatorError(
    `${folder} holds ${identity.kind} data, which never opens as ${kind} data. Set DATA_DIR to another folder.`,
  );
}

export const writeIdentity = (folder: string, identity: Identity) =>
  writeWhole(join(folder, PARTS.identity), JSON.stringify(identity));
