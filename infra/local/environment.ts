import { readFile } from 'node:fs/promises';
import { parse } from 'dotenv';
import { codeOf, OperatorError } from './operator-error.ts';
import type { Environment } from './settings.ts';

/** The environment, over the `.env` file of the current folder. */
export async function readEnvironment(file = '.env', environment = process.env): Promise<Environment> {
  try {
    const bytes = await readFile(file);
    // PowerShell writes UTF-16, and Notepad has its own ideas.
    const { decodeText } = await import('../../functions/platform/decode-text.ts');
    return { ...parse(decodeText(bytes)), ...environment };
  } catch (error) {
    // Python users often have a folder of this name.
    if (codeOf(error) === 'ENOENT' || codeOf(error) === 'EISDIR') return environment;
    throw new OperatorError(`${file} cannot be read (${codeOf(error)}). Check its permissions.`);
  }
}
