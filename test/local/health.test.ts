import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { sweep } from '../../functions/app/steps.ts';
import { HOUR, MINUTE } from '../../functions/platform/clock.ts';
import { failingAttributes } from '../../functions/platform/table/failing.ts';
import { connect } from '../../infra/local/database/connection.ts';
import { openDatabase } from '../../infra/local/database/database.ts';
import { outcome, schedulePost } from '../accounts/helpers.ts';
import { newFolder } from '../compatibility/sample.ts';
import { startReprise } from '../support/reprise.ts';

async function start(options = {}) {
  const reprise = await startReprise(options);
  onTestFinished(() => reprise.close());
  const ask = async (check) => {
    const { status, body } = await reprise.anonymous.get(`/api/health${check}`);
    return { ...body, http: status };
  };
  return { reprise, ask };
}

test('a monitor learns of overdue steps and failing channels, together or apart', async () => {
  const { reprise, ask } = await start();
  await schedulePost(reprise, await reprise.signUp({ connect: true }));
  expect(await ask('/all')).toEqual({
    http: 200,
    status: 'ok',
    steps: 0,
    channels: 0,
    mail: 0,
    writes: 0,
    backups: 0,
  });

  reprise.clock.set(reprise.clock.now() + HOUR + 6 * MINUTE);
  const failing = failingAttributes(reprise.clock.now(), 'Refused');
  await reprise.services.table.put({ pk: 'USER#x', sk: 'CHANNEL#y', ...failing }, null);
  expect(await ask('/all')).toMatchObject({ http: 503, status: 'trouble', steps: 1, channels: 1, mail: 0 });

  await reprise.advance();
  expect([(await ask('/steps')).http, (await ask('/channels')).http, (await ask('')).http]).toEqual([
    200, 503, 200,
  ]);
});

test('health fails when the database has gone', async () => {
  const folder = newFolder();
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const { ask } = await start({ folder });
  expect((await ask('')).http).toBe(200);
  rmSync(join(folder, 'reprise.sqlite'));
  expect(await ask('')).toMatchObject({ http: 503, code: 'database_unavailable' });
});

// test/acceptance/full-disk.ts has the system refuse the writes for real.
test('a full disk gives 507, lets people read, submits nothing, and mends by itself', async () => {
  const connection = connect(':memory:');
  let isFull = false;
  function exec(sql) {
    if (isFull && sql === 'COMMIT') throw Object.assign(new Error('Disk full'), { code: 'SQLITE_FULL' });
    connection.exec(sql);
  }
  const { reprise, ask } = await start({ database: openDatabase(undefined, { ...connection, exec }) });
  const user = await reprise.signUp({ connect: true });
  const path = `/api/scheduledPosts/${(await schedulePost(reprise, user, 5 * MINUTE)).id}`;

  isFull = true;
  expect(outcome(await user.put(path, { title: 'Not saved' }))).toBe('507 disk_full');
  await reprise.advance(70 * MINUTE);
  expect((await user.get(path)).body.state).toBe('scheduled');
  expect(reprise.reddit.world.posts()).toEqual([]);
  expect(await ask('/all')).toMatchObject({ http: 503, writes: 1, steps: 1 });

  isFull = false;
  await sweep(reprise.services);
  expect(reprise.reddit.world.posts().map(({ title }) => title)).toEqual([expect.stringMatching(/^Sample/)]);
  expect((await ask('/all')).http).toBe(200);
});
