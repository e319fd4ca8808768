import { readFile } from 'node:fs/promises';
import { parse } from 'dotenv';
import { codeOf, OperatorError } from './operator-error.ts';
import type { Environment } from './settings.ts';

/** PowerShell's `>` and Notepad's "Unicode" write UTF-16. */
function decode(bytes: Buffer): string {
  const mark = bytes.toString('hex', 0, 2);
  return new TextDecoder({ fffe: 'utf-16le', feff: 'utf-16be' }[mark] ?? 'utf-8').decode(bytes);
}

/** The environment, over the `.env` file of the current folder. */
export async function readEnvironment(file = '.env', environment = process.env): Promise<Environment> {
  try {
    return { ...parse(decode(await readFile(file))), ...environment };
  } catch (error) {
    // Python users often have a folder of this name.
    if (codeOf(error) === 'ENOENT' || codeOf(error) === 'EISDIR') return environment;
    throw new OperatorError(`${file} cannot be read (${codeOf(error)}). Check its permissions.`);
  }
}
