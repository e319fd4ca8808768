import {
  chmodSync,
  cpSync,
  existsSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { ClassicLevel } from 'classic-level';
import { describe, expect, onTestFinished, test } from 'vitest';
import { DAY } from '../../functions/platform/clock.ts';
import { createLog } from '../../functions/platform/log.ts';
import { collect } from '../../functions/platform/table/table.ts';
import { readArchive } from '../../infra/local/backup/archive.ts';
import { writeBackup } from '../../infra/local/backup/backup.ts';
import { dailyBackups } from '../../infra/local/backup/daily.ts';
import { restore } from '../../infra/local/backup/restore.ts';
import { recoverKey } from '../../infra/local/commands/recover-key.ts';
import { writeIdentity } from '../../infra/local/data-folder/identity.ts';
import { readLevelDb } from '../../infra/local/data-folder/level-db.ts';
import { openDataFolder } from '../../infra/local/data-folder/open.ts';
import { connect } from '../../infra/local/database/connection.ts';
import { newFolder, unpackSample } from '../compatibility/sample.ts';
import { manualClock } from '../support/clock.ts';
import { startReprise } from '../support/reprise.ts';

function temporary(folder = newFolder()) {
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

const byKey = (rows) => Object.fromEntries(rows.map((row) => [`${row.pk} ${row.sk}`, row]));
const oldFolder = () => temporary(unpackSample('format-1.json.gz').folder);
const oldRows = (folder) => readLevelDb(folder, collect).then(byKey);

async function rowsIn(folder) {
  const data = await openDataFolder(folder, 'live');
  return byKey(await collect(data.rows()).finally(data.close));
}

/** A copy, since this process lets go of a database's files only some time after closing it. */
async function usedFolder() {
  const [first, folder] = [oldFolder(), temporary()];
  await rowsIn(first);
  cpSync(first, folder, { recursive: true, filter: (path) => !/-(wal|shm)$/.test(path) });
  return folder;
}

const filesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => statSync(join(folder, name)).isFile())
    .map((name) => [name, readFileSync(join(folder, name), 'base64')]);

function backUpEachDay(folder, clock = manualClock()) {
  return { clock, ...dailyBackups({ clock, log: createLog(clock, () => {}) }, folder, 2) };
}

describe('a folder of the first release', () => {
  test('is moved over whole, keeps its old files, and no longer opens for that release', async () => {
    const folder = oldFolder();
    const before = await oldRows(folder);
    expect(Object.keys(before).length).toBeGreaterThan(15);
    expect(await rowsIn(folder)).toEqual(before);
    expect(readdirSync(join(folder, 'database-before-sqlite'))).toContain('CURRENT');
    await expect(new ClassicLevel(join(folder, 'database')).open()).rejects.toThrow();
  });

  const waiting = (at) => renameSync(at('reprise.sqlite'), at('reprise.sqlite.new'));
  test.each([
    ['the note', (at) => [waiting(at), rmSync(at('database'))]],
    ['the last rename', waiting],
  ])('is finished after a kill before %s', async (_, undo) => {
    const folder = await usedFolder();
    undo((name) => join(folder, name));
    expect(await rowsIn(folder)).toEqual(await oldRows(oldFolder()));
    expect(statSync(join(folder, 'database')).isFile()).toBe(true);
  });

  test('is copied afresh if that release could still run on it', async () => {
    const folder = oldFolder();
    for (const name of ['reprise.sqlite.new', 'reprise.sqlite.new.1.partial'])
      writeFileSync(join(folder, name), 'Stale');
    expect(await rowsIn(folder)).toEqual(await oldRows(oldFolder()));
    expect(readdirSync(folder).filter((name) => name.includes('.new'))).toEqual([]);
  });

  test('is refused while that release runs on it', async () => {
    const folder = oldFolder();
    await readLevelDb(folder, () => expect(rowsIn(folder)).rejects.toThrow('Another Reprise is using'));
  });

  test('is backed up without being moved over', async () => {
    const [folder, restored] = [oldFolder(), temporary()];
    await writeBackup(folder, join(restored, 'backup'), 0);
    await restore({ DATA_DIR: restored }, join(restored, 'backup'), false);
    expect(await rowsIn(restored)).toEqual(await oldRows(folder));
  });

  test('never replaces the database that came from it', async () => {
    const folder = await usedFolder();
    rmSync(join(folder, 'database'));
    renameSync(join(folder, 'database-before-sqlite'), join(folder, 'database'));
    await expect(rowsIn(folder)).rejects.toThrow('two databases');
  });
});

const overwrite = (edit) => (file) => writeFileSync(file, edit(readFileSync(file)));
const inFile = (pattern, harm) => (folder) =>
  harm(
    join(
      folder,
      readdirSync(folder).find((name) => pattern.test(name)),
    ),
  );
const remove = (path) => rmSync(path, { recursive: true });

test.each([
  ['database/CURRENT', 'is missing', oldFolder, remove],
  ['database/CURRENT', 'is empty', oldFolder, truncateSync],
  ['database', 'lacks its manifest', oldFolder, inFile(/^MANIFEST/, remove)],
  ['database', 'lacks its latest writes', oldFolder, inFile(/\.log$/, remove)],
  [
    'database',
    'has garbled writes',
    oldFolder,
    inFile(
      /\.log$/,
      overwrite((bytes) => bytes.fill('x', 100_000, 100_100)),
    ),
  ],
  ['reprise.sqlite', 'is missing', usedFolder, remove],
  ['reprise.sqlite', 'is empty', usedFolder, truncateSync],
  ['reprise.sqlite', 'is cut short', usedFolder, (file) => truncateSync(file, statSync(file).size - 4096)],
  ['reprise.sqlite', 'is something else', usedFolder, overwrite((bytes) => bytes.fill('x', 0, 100))],
  ['reprise.sqlite', 'has lost a page', usedFolder, overwrite((bytes) => bytes.fill(0, 3 * 4096, 4 * 4096))],
  [
    'reprise.sqlite',
    'has a broken row',
    usedFolder,
    overwrite((bytes) =>
      Buffer.from(bytes.toString('latin1').replaceAll('"passwordHash":', '"passwordHash"!'), 'latin1'),
    ),
  ],
])('when %s %s, the start stops, changes nothing and points to restore', async (name, _, make, harm) => {
  const folder = await make();
  harm(join(folder, name));
  const before = filesIn(folder);
  await expect(rowsIn(folder)).rejects.toThrow(/changed nothing.*reprise restore/);
  expect(filesIn(folder)).toEqual(before);
});

test('a key with no database beside it is not taken for a new installation', async () => {
  const folder = oldFolder();
  remove(join(folder, 'database'));
  await expect(rowsIn(folder)).rejects.toThrow('reprise.sqlite is missing');
});

test('a database of a newer release is refused', async () => {
  const folder = await usedFolder();
  const connection = connect(join(folder, 'reprise.sqlite'));
  connection.exec('PRAGMA user_version = 2');
  connection.close();
  await expect(rowsIn(folder)).rejects.toThrow('newer release');
});

test.each([
  ['new', temporary],
  ['old', oldFolder],
])('in a folder of mode 755, %s, everything is closed to other users', async (_, make) => {
  const folder = make();
  rmSync(join(folder, 'practice-reddit.json'), { force: true });
  chmodSync(folder, 0o755);
  const data = await openDataFolder(folder, 'live');
  await data.table.put({ pk: 'p', sk: 's' }, null);
  await backUpEachDay(folder).job.run();
  expect(readdirSync(folder)).toContain('reprise.sqlite-wal');
  expect(readdirSync(folder).filter((name) => statSync(join(folder, name)).mode & 0o077)).toEqual([]);
  await data.close();
});

test('a backup made while rows are being written shows one moment', async () => {
  const folder = temporary();
  const { table, close } = await openDataFolder(folder, 'live');
  const keys = Array.from({ length: 300 }, (_, n) => ({ pk: `${n}`, sk: 's' }));
  const writeAll = () =>
    Promise.all(keys.map((key) => table.update(key, { add: { round: 1 }, set: { text: 'x'.repeat(500) } })));
  await writeAll();
  let [isDone, rounds] = [false, 0];
  const backup = writeBackup(folder, join(folder, 'backup'), 0).finally(() => {
    isDone = true;
  });
  for (; !isDone; rounds++) await writeAll();
  await Promise.all([backup, close()]);
  const [, ...entries] = await collect(readArchive(join(folder, 'backup')));
  expect(rounds).toBeGreaterThan(2);
  expect([entries.length, new Set(entries.map(({ item }) => item.round.N)).size]).toEqual([300, 1]);
});

test('daily backups keep the newest, outlast damage, and put it right', async () => {
  const folder = await usedFolder();
  const { clock, job, hasFailed } = backUpEachDay(folder, manualClock(Date.UTC(2027, 0, 1)));
  for (const days of [0, 0, 1, 1]) {
    clock.set(clock.now() + days * DAY);
    await job.run();
  }
  rmSync(join(folder, 'reprise.sqlite'));
  clock.set(clock.now() + DAY);
  await expect(job.run()).rejects.toThrow('reprise.sqlite');
  expect(hasFailed()).toBe(true);
  expect(readdirSync(join(folder, 'backups'))).toEqual([
    'daily-2027-01-02.backup',
    'daily-2027-01-03.backup',
  ]);

  const [, file] = /reprise restore (\S+03.backup) --replace/.exec(await rowsIn(folder).catch(String));
  await restore({ DATA_DIR: folder }, file, true);
  expect(await rowsIn(folder)).toEqual(await oldRows(oldFolder()));
  const aside = readdirSync(folder).find((name) => name.startsWith('replaced-'));
  expect(readdirSync(join(folder, aside))).toContain('media');
});

test('a folder with only daily backups is not taken for a new installation', async () => {
  const [lost, folder] = [await usedFolder(), temporary()];
  await backUpEachDay(lost).job.run();
  cpSync(join(lost, 'backups'), join(folder, 'backups'), { recursive: true });
  const [, file] = /changed nothing.*reprise restore (\S+)/.exec(await rowsIn(folder).catch(String));
  expect(readdirSync(folder)).toEqual(['backups']);
  await restore({ DATA_DIR: folder }, file, false);
  expect(await rowsIn(folder)).toEqual(await oldRows(oldFolder()));
});

test('a backup that cannot be opened is not called damaged', async () => {
  await expect(restore({ DATA_DIR: temporary() }, temporary(), false)).rejects.toThrow('cannot be read');
});

test('the daily backups of another installation are set aside with it', async () => {
  const [folder, other] = [await usedFolder(), await usedFolder()];
  const { job } = backUpEachDay(folder, manualClock(Date.UTC(2027, 0, 1)));
  await job.run();
  await writeBackup(other, join(other, 'backup'), 0);
  await writeIdentity(folder, { kind: 'live', rootSecret: 'the key of a new, empty installation' });
  await restore({ DATA_DIR: folder }, join(other, 'backup'), true);
  const aside = readdirSync(folder).find((name) => name.startsWith('replaced-'));
  expect([folder, join(folder, aside)].map((path) => existsSync(join(path, 'backups')))).toEqual([
    false,
    true,
  ]);
});

test('restore replaces nothing under a running server, or from a damaged backup', async () => {
  const folder = await usedFolder();
  writeFileSync(join(folder, 'backup'), 'Not one');
  const data = await openDataFolder(folder, 'live');
  await expect(restore({ DATA_DIR: folder }, join(folder, 'backup'), true)).rejects.toThrow(
    'Another Reprise',
  );
  await data.close();
  await expect(restore({ DATA_DIR: folder }, join(folder, 'backup'), true)).rejects.toThrow('is damaged');
  expect(existsSync(join(folder, 'reprise.sqlite'))).toBe(true);
});

describe('a lost key', () => {
  test('comes back from a daily backup, and one that is there is never replaced', async () => {
    const folder = await usedFolder();
    const key = readFileSync(join(folder, 'installation.json'), 'utf8');
    await backUpEachDay(folder).job.run();
    await expect(recoverKey({ DATA_DIR: folder }, true)).rejects.toThrow('is in place');
    truncateSync(join(folder, 'installation.json'), 20);
    await expect(rowsIn(folder)).rejects.toThrow('reprise recover-key');
    await recoverKey({ DATA_DIR: folder }, true);
    expect(readFileSync(join(folder, 'installation.json'), 'utf8')).toBe(key);
  });

  test('can be replaced: the posts stay, and Reddit must be reconnected', async () => {
    const { folder, now, cookies, paths } = unpackSample('format-1.json.gz');
    rmSync(join(temporary(folder), 'installation.json'));
    await expect(recoverKey({ DATA_DIR: folder }, false)).rejects.toThrow('--new');
    await recoverKey({ DATA_DIR: folder }, true);

    const reprise = await startReprise({ folder, clock: manualClock(now) });
    onTestFinished(() => reprise.close());
    const user = reprise.newClient({ cookie: cookies.map((pair) => pair.join('=')).join('; ') });
    expect((await user.get('/api/reddit/connection')).body.needsReconnect).toBe(true);
    expect((await user.get('/api/isAccessTokenValid')).body).toBe(false);
    await reprise.advance(4 * DAY);
    expect((await user.get(paths.scheduled)).body.state).toBe('awaitingOwner');
    expect(reprise.mails.filter(({ subject }) => subject.startsWith('Reconnect'))).toHaveLength(1);
    expect(reprise.logs.filter(({ level }) => level === 'error')).toEqual([]);
  });
});
