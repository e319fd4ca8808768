import { existsSync } from 'node:fs';
import { cp, mkdir, readdir, readFile, rm } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { newId } from '../../../functions/platform/ids.ts';
import type { Row } from '../../../functions/platform/table/table.ts';
import { rowOf, type TypedItem } from '../database/typed-items.ts';
import { codeOf, type OperatorError } from '../operator-error.ts';
import { PARTIAL } from '../whole-files.ts';
import { damaged, FolderInUse, unwritable } from './advice.ts';
import { PARTS } from './parts.ts';

/** The keys under which the first release kept its table and its rows. The rest were indexes. */
const TABLE = 'table~reprise';
const ROWS = { gt: 'item-reprise~', lt: 'item-reprise\x7f' };

type Work<T> = (rows: AsyncIterable<Row>) => Promise<T>;

async function withRows<T>(folder: string, path: string, work: Work<T>): Promise<T> {
  const { ClassicLevel } = await import('classic-level');
  const level = new ClassicLevel<string, TypedItem>(path, { valueEncoding: 'json', createIfMissing: false });

  function explain(error: unknown): OperatorError {
    const cause = (error as Error).cause ?? error;
    if (codeOf(cause) === 'LEVEL_LOCKED') return new FolderInUse(folder);
    if (/No space|Permission denied|Read-only/.test(`${cause}`)) return unwritable(folder, cause);
    return damaged(folder, join(folder, PARTS.levelDb), 'is damaged');
  }

  async function* rows() {
    try {
      if (!(await level.get(TABLE))) throw new Error('It holds no table.');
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

/** As it opens, LevelDB deletes what it cannot read and says so only in its own log. So a copy goes first. */
export async function checkLevelDb(folder: string): Promise<void> {
  const path = join(folder, PARTS.levelDb);
  const copy = join(folder, `${PARTS.newDatabase}.${newId()}${PARTIAL}`);
  try {
    if (!existsSync(join(path, 'CURRENT'))) throw damaged(folder, join(path, 'CURRENT'), 'is missing');
    if (!(await readdir(path)).some((name) => name.endsWith('.log')))
      throw damaged(folder, path, 'has lost its .log file');
    await mkdir(copy, { mode: 0o700 });
    await cp(path, copy, { recursive: true, filter: (file) => basename(file) !== 'LOCK' });
    await withRows(folder, copy, async (rows) => {
      for await (const _ of rows);
    });
    if (/dropping \d+ bytes/.test(await readFile(join(copy, 'LOG'), 'utf8')))
      throw damaged(folder, path, 'is damaged');
  } catch (error) {
    throw codeOf(error) ? unwritable(folder, codeOf(error)) : error;
  } finally {
    await rm(copy, { recursive: true, force: true });
  }
}

/** Gives `work` the rows that the first release stored. That release cannot run meanwhile. */
export async function readLevelDb<T>(folder: string, work: Work<T>): Promise<T> {
  await checkLevelDb(folder);
  return withRows(folder, join(folder, PARTS.levelDb), work);
}
