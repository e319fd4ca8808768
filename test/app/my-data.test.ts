import { readdir } from 'node:fs/promises';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { DAY, HOUR, MINUTE } from '../../functions/platform/clock.ts';
import { userPartition } from '../../functions/platform/table/table.ts';
import { outcome, register, schedulePost, signIn, tableText, withApiToken } from '../accounts/helpers.ts';
import { startReprise } from '../support/reprise.ts';
import { addFeed, addImage, addRepeat, startFeedSite } from './belongings.ts';

let reprise;
let site;
let deletesLeft = Number.POSITIVE_INFINITY;

beforeAll(async () => {
  site = await startFeedSite();
  const breakable = (table) => ({
    ...table,
    delete: (key, version) =>
      key.sk.startsWith('POST#') && deletesLeft-- <= 0
        ? Promise.reject(new Error('The table is down.'))
        : table.delete(key, version),
  });
  reprise = await startReprise({
    allowHosts: [site.host],
    adjust: ({ table }) => ({ table: breakable(table) }),
  });
});
afterAll(() => Promise.all([reprise.close(), site.close()]));

async function userWithEverything() {
  const user = await reprise.signUp({ confirm: true, connect: true });
  await user.put('/api/user/preference', { timezone: 'Europe/Berlin', sendEmailReplies: true });
  await user.put('/api/queue', { slots: [{ weekday: 'tuesday', time: '09:00' }] });
  await user.put('/api/subreddits/Test/notes', { notes: 'Be kind.' });
  return {
    user,
    script: await withApiToken(reprise, user),
    post: await schedulePost(reprise, user),
    feed: await addFeed(user, site),
    image: await addImage(user),
    repeat: await addRepeat(reprise, user),
  };
}

const leave = (user) => user.post('/api/user/deletion', { password: user.password });
const filesOf = async ({ id }) =>
  (await readdir(reprise.dataDir, { recursive: true })).filter((path) => path.includes(id));

describe('my data', () => {
  test('holds all that is mine, and no secret', async () => {
    const { user, script, post, feed, image, repeat } = await userWithEverything();
    const stranger = await reprise.signUp();
    await schedulePost(reprise, stranger);
    const { body, bytes } = await user.get('/api/user/data');
    expect(body).toMatchObject({
      account: { username: user.username, email: user.email },
      preferences: { timezone: 'Europe/Berlin' },
      reddit: { accountName: user.redditName },
      apiTokens: [{ id: script.id }],
      queueSlots: [{ weekday: 'tuesday', time: '09:00' }],
      sites: [{ id: feed.id }],
      images: [{ id: image.id }],
      repeats: [{ id: repeat.id }],
      subredditNotes: [{ subreddit: 'Test', notes: 'Be kind.' }],
      next: null,
    });
    expect(body.posts).toContainEqual(post);
    expect((await user.get(body.images[0].url)).status).toBe(200);
    expect(`${bytes}`).not.toMatch(new RegExp(`scrypt|v1~|[0-9a-f]{64}|${stranger.id}`));
  });

  test('comes in parts that Lambda can carry, with each post once', async () => {
    const user = await reprise.signUp({ admin: true });
    const ids = [];
    for (let count = 0; count < 30; count++)
      ids.push(
        (await schedulePost(reprise, user, DAY, { text: '"'.repeat(40_000), draft: true, date: undefined }))
          .id,
      );
    const first = await user.get('/api/user/data');
    const second = await user.get(`/api/user/data?after=${first.body.next}`);
    expect(Buffer.byteLength(JSON.stringify(`${first.bytes}`))).toBeLessThan(5 * 2 ** 20);
    expect(second.body.next).toBeNull();
    expect([...first.body.posts, ...second.body.posts].map(({ id }) => id)).toEqual(ids.sort());
    expect((await user.get('/api/user/data?after=nonsense')).status).toBe(400);
  });
});

describe('deleting my account', () => {
  test('needs the password', async () => {
    const user = await reprise.signUp();
    expect(outcome(await leave({ ...user, password: 'a guess' }))).toBe('400 wrong_password');
    expect((await user.get('/api/session')).status).toBe(200);
  });

  test('leaves no row, file, step or Reddit grant, frees the name and address, and spares others', async () => {
    const { user, script } = await userWithEverything();
    const other = await reprise.signUp();
    const kept = await schedulePost(reprise, other, 30 * DAY);
    expect(await filesOf(user)).not.toEqual([]);
    const requestsBefore = reprise.reddit.requests.length;

    expect((await leave(user)).status).toBe(204);
    expect((await script.get('/api/session')).status).toBe(401);
    expect(outcome(await signIn(reprise, user))).toBe('401 wrong_credentials');
    expect(await filesOf(user)).toEqual([]);
    const pending = reprise.timers.pending().filter(({ ownerId }) => ownerId === user.id);
    expect(pending.map(({ kind }) => kind)).toEqual(['deletion']);
    expect(reprise.reddit.requests.slice(requestsBefore).map(({ path }) => path)).toEqual([
      '/api/v1/revoke_token',
    ]);

    // A request that was under way may still write.
    await reprise.services.table.update({ pk: userPartition(user.id), sk: 'LATE' }, { add: { count: 1 } });
    await reprise.advance(HOUR);
    expect(await tableText(reprise)).not.toMatch(new RegExp(`${user.id}|${user.email}`));
    expect((await register(reprise, user)).status).toBe(201);
    expect((await other.get(`/api/scheduledPosts/${kept.id}`)).status).toBe(200);
  });

  test('is finished by its step when it is cut short, and posts nothing meanwhile', async () => {
    const user = await reprise.signUp({ connect: true });
    for (const _ of [1, 2, 3]) await schedulePost(reprise, user, MINUTE);
    await reprise.advance();
    deletesLeft = 1;
    expect((await leave(user)).status).toBe(204);
    deletesLeft = Number.POSITIVE_INFINITY;
    const requestsBefore = reprise.reddit.requests.length;
    expect(await tableText(reprise)).toContain(`POST#${user.id}`);
    await reprise.advance(30 * MINUTE);
    expect(await tableText(reprise)).not.toContain(user.id);
    expect(reprise.reddit.requests.slice(requestsBefore).map(({ path }) => path)).not.toContain(
      '/api/submit',
    );
  });

  test('takes several passes for a large account', async () => {
    const user = await reprise.signUp();
    const { table } = reprise.services;
    for (let row = 0; row < 320; row++)
      await table.put({ pk: userPartition(user.id), sk: `FILLER#${row}` }, null);
    await leave(user);
    expect(await tableText(reprise)).toContain('FILLER');
    await reprise.advance(MINUTE);
    expect(await tableText(reprise)).not.toContain('FILLER');
  });
});
