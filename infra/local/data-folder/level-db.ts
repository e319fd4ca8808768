import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Row } from '../../../functions/platform/table/table.ts';
import { rowOf, type TypedItem } from '../database/typed-items.ts';
import { codeOf, OperatorError } from '../operator-error.ts';
import { damaged, FolderInUse } from './advice.ts';
import { PARTS } from './parts.ts';

/** The keys under which the first release kept its table and its rows. The rest were indexes. */
const TABLE = 'table~reprise';
const ROWS = { gt: 'item-reprise~', lt: 'item-reprise\x7f' };

/** LevelDB writes to its folder even as it fails to open, so the plainest damage is looked for first. */
export function checkLevelDb(folder: string): void {
  const current = join(folder, PARTS.levelDb, 'CURRENT');
  if (!existsSync(current)) throw damaged(folder, current, 'is missing');
  const [manifest] = /^MANIFEST-\d+(?=\n$)/.exec(readFileSync(current, 'latin1')) ?? [];
  if (!manifest) throw damaged(folder, current, 'is damaged');
  const file = join(folder, PARTS.levelDb, manifest);
  if (!existsSync(file)) throw damaged(folder, file, 'is missing');
}

/** Gives `work` the rows that the first release stored. That release cannot run meanwhile. */
export async function readLevelDb<T>(
  folder: string,
  work: (rows: AsyncIterable<Row>) => Promise<T>,
): Promise<T> {
  checkLevelDb(folder);
  const path = join(folder, PARTS.levelDb);
  const { ClassicLevel } = await import('classic-level');
  const level = new ClassicLevel<string, TypedItem>(path, { valueEncoding: 'json', createIfMissing: false });

  function explain(error: unknown): OperatorError {
    const cause = (error as Error).cause ?? error;
    if (codeOf(cause) === 'LEVEL_LOCKED') return new FolderInUse(folder);
    if (codeOf(cause) === 'LEVEL_IO_ERROR') return new OperatorError(`${path} cannot be opened: ${cause}`);
    return damaged(folder, path, `is damaged (${cause})`);
  }

  async function* rows() {
    try {
      if (!(await level.get(TABLE))) throw new Error('it holds no table');
      for await (const item of level.values(ROWS)) yield rowOf(item);
    } catch (error) {
      throw explain(error);
    }
  }

  await level.open().catch((error) => Promise.reject(explain(error)));
  try {
    return await work(rows());
  } finally {
    await level.close();
  }
}
