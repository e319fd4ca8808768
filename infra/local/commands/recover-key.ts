import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { newId, newSecret } from '../../../functions/platform/ids.ts';
import { readArchive } from '../backup/archive.ts';
import { dailyBackupsIn } from '../data-folder/advice.ts';
import { type Identity, KeyLost, readIdentity, writeIdentity } from '../data-folder/identity.ts';
import { requireData } from '../data-folder/open.ts';
import { PARTS } from '../data-folder/parts.ts';
import { redditFolder } from '../demo/state.ts';
import { OperatorError } from '../operator-error.ts';
import type { Configuration } from '../settings.ts';
import { renameDurably } from '../whole-files.ts';

async function identityIn(backup: string): Promise<Identity | undefined> {
  try {
    for await (const entry of readArchive(backup))
      return entry.type === 'installation' ? entry.identity : undefined;
  } catch {
    // An older one may be whole.
  }
  return undefined;
}

async function replaceIdentity(folder: string, identity: Identity): Promise<void> {
  const file = join(folder, PARTS.identity);
  // A damaged file may still show the secret to someone who looks.
  if (existsSync(file)) await renameDurably(file, `${file}.${newId()}.damaged`);
  await writeIdentity(folder, identity);
}

export async function recoverKey({ DATA_DIR: folder }: Configuration, mayMakeNew: boolean): Promise<void> {
  requireData(folder);
  const known = await readIdentity(folder, 'live').catch((error) => {
    if (!(error instanceof KeyLost)) throw error;
  });
  if (known) throw new OperatorError(`The key of ${folder} is in place, and stays as it is.`);
  if (existsSync(redditFolder(folder)))
    throw new OperatorError(`${folder} is a demo's. Delete it to start afresh.`);

  for (const backup of dailyBackupsIn(folder)) {
    const identity = await identityIn(backup);
    if (!identity) continue;
    await replaceIdentity(folder, identity);
    return console.log(`Took the key from ${backup}. Nothing is lost.`);
  }
  if (!mayMakeNew) {
    throw new OperatorError(
      `No daily backup holds the key. Restore any other backup into a spare folder and copy its ${PARTS.identity} to ${folder}, or add --new to go on with a new key.`,
    );
  }
  await replaceIdentity(folder, { kind: 'live', rootSecret: newSecret() });
  console.log(`Made a new key. Posts, images, accounts and API tokens are kept.
Everyone must reconnect Reddit, add their devices and channels again, and subscribe to their calendar anew. Links in earlier reminders no longer work.`);
}
