import { afterEach, describe, expect, it } from 'vitest';
import { pollFeeds } from '../../functions/feeds/poll.ts';
import { restartAutoPosts } from '../../functions/feeds/restore.ts';
import { DAY, HOUR, MINUTE, toIso } from '../../functions/platform/clock.ts';
import { createLog } from '../../functions/platform/log.ts';
import { users } from '../../functions/users/user.ts';
import { succeeded } from '../support/client.ts';
import { startBlog } from './blog.ts';
import { useRepriseAndSite } from './setup.ts';
import { html, redirect } from './web-site.ts';

const world = useRepriseAndSite({ reddit: false, env: { DAILY_POST_LIMIT: '12' } });
const now = () => world.reprise.clock.now();
const pass = (duration) => world.reprise.clock.set(now() + duration);
const poll = (changes = {}, deadline = undefined) =>
  pollFeeds({ ...world.reprise.services, ...changes }, deadline);

const cleanUps = [];
afterEach(() => Promise.all(cleanUps.splice(0).map((cleanUp) => cleanUp())));

async function follow(options = {}, { user: given = undefined, oldCount = 3 } = {}) {
  const user = given ?? (await world.reprise.signUp());
  const blog = startBlog(world.site, world.reprise.clock, oldCount);
  const autoPost = { mode: 'schedule', subreddit: 'r/bikes', ...options };
  const { body } = await succeeded(user.post('/api/myFeeds', { name: 'Blog', url: blog.url, autoPost }));
  const path = `/api/myFeeds/${body.id}`;
  cleanUps.push(() => user.delete(path));
  const posts = async () =>
    (await user.get('/api/scheduledPosts?size=100&sort=submissionDate&sortDir=asc')).body;
  const titles = async () => (await posts()).map(({ title }) => title);
  return { user, blog, path, posts, titles, read: async () => (await user.get(path)).body };
}

describe('new articles', () => {
  it('skips the 20 old ones, and spaces out 3 new ones with their original links', async () => {
    const options = { titleTemplate: '[{{ Site }}] {title}', spacingMinutes: 90, flairText: 'Blog' };
    const goal = { noOfAttempts: 2, checkAfterInterval: 60, submitAfterInterval: 60, minScoreRequired: 5 };
    const { blog, posts, read } = await follow(
      { ...options, ...goal, resubmitOptionsActivated: true },
      { oldCount: 20 },
    );
    await poll();
    expect(blog.statuses.at(-1)).toBe(304);

    const real = world.site.serve('/real', 'text');
    blog.publish('One', { link: world.site.serve('/click', redirect('/real?utm_source=rss')) });
    blog.publish('Two');
    blog.publish('Three');
    await poll();
    const made = await posts();
    expect(made).toMatchObject(
      ['One', 'Two', 'Three'].map((title, index) => ({
        ...goal,
        title: `[Blog] ${title}`,
        subreddit: 'bikes',
        flairText: 'Blog',
        state: 'scheduled',
        submissionDate: toIso(now() + (5 + 210 * index) * MINUTE),
      })),
    );
    expect(made[0].url).toBe(real);
    expect(await read()).toMatchObject({
      lastPoll: { date: toIso(now()), error: null },
      activity: made.map(({ id }) => ({ postId: id, note: null })).reverse(),
    });
  });

  it('filters by whole keywords in titles and categories', async () => {
    const { blog, posts } = await follow({
      mode: 'draft',
      keywords: 'go, C++,cafe, 自転車,',
      excludedKeywords: ['ad'],
    });
    const wanted = ['Why Go?', 'Modern C++20', 'Café reading', '新しい自転車です'];
    for (const title of [...wanted, 'Good news', 'Go (ad)']) blog.publish(title);
    blog.publish('Tagged', { category: 'GO' });
    await poll();
    const made = (await posts()).map(({ title, state }) => `${state} ${title}`);
    expect(made.sort()).toEqual([...wanted, 'Tagged'].map((title) => `draft ${title}`).sort());
  });

  it('shortens a long title, reads a missing one from the page, and gets past a link that is too long', async () => {
    const { blog, posts, read } = await follow({ titleTemplate: '{title} [OC]' });
    blog.publish('Too long', { link: world.site.url(`/${'x'.repeat(3000)}`) });
    blog.publish('a'.repeat(400));
    blog.publish('', { link: world.site.serve('/untitled', html('<title>From the page</title>')) });
    await poll();
    expect((await posts()).map(({ title }) => title)).toEqual([
      `${'a'.repeat(294)}… [OC]`,
      'From the page [OC]',
    ]);
    expect((await read()).activity.at(-1).note).toMatch(/Passed over. url: .*2048/);
  });

  it('takes queue slots, and keeps a draft while there are none', async () => {
    const { user, blog, posts, read } = await follow({ queue: true });
    blog.publish('Early');
    await poll();
    expect((await read()).activity).toMatchObject([
      { note: 'Kept as a draft. Your queue has no free slot.' },
    ]);
    await succeeded(user.put('/api/queue', { slots: [{ weekday: 'friday', time: '09:00' }] }));
    blog.publish('One');
    blog.publish('Two');
    await poll();
    expect((await posts()).map(({ date }) => date)).toEqual(['2027-01-15 09:00', '2027-01-22 09:00', null]);
  });

  it('keeps a draft of what is past the daily limit', async () => {
    const { blog, posts, read } = await follow({ spacingMinutes: 1 });
    for (let number = 1; number <= 13; number++) {
      blog.publish(`No. ${number}`);
      if (number % 7 === 6) await poll();
    }
    expect((await posts()).filter(({ state }) => state === 'draft')).toMatchObject([{ title: 'No. 13' }]);
    expect((await read()).activity[0].note).toMatch(/At most 12 posts/);
  });

  it.each([
    [{ subreddit: null }, 'autoPost.subreddit'],
    [{ titleTemplate: '{title} by {author}' }, 'autoPost.titleTemplate'],
    [{ titleTemplate: 'New post' }, 'autoPost.titleTemplate'],
    [{ spacingMinutes: 0 }, 'autoPost.spacingMinutes'],
    [{ resubmitOptionsActivated: true }, 'noOfAttempts'],
  ])('refuses the options %j', async (autoPost, field) => {
    const { user, path } = await follow();
    const { status, body } = await user.put(path, { autoPost });
    expect([status, body.errors[0].field]).toEqual([400, field]);
  });
});

describe('never twice, and no flood', () => {
  const moved = (entry) => ({ ...entry, guid: `${entry.guid}-2`, link: `${entry.link}-2` });
  it.each([
    ['a new date', (entry) => ({ ...entry, date: toIso(now()) })],
    ['a new title and link', (entry) => ({ ...moved(entry), guid: entry.guid, title: `${entry.title}!` })],
    ['new guids', (entry) => ({ ...entry, guid: `${entry.guid}-2`, date: toIso(now()) })],
    ['new guids and links', moved],
    ['new guids, links and dates', (entry) => ({ ...moved(entry), date: toIso(now()) })],
    ['new guids, links and titles', (entry) => ({ ...moved(entry), title: `${entry.title} | Blog` })],
  ])('posts only what is new when old articles get %s', async (_, change) => {
    const { blog, titles } = await follow({}, { oldCount: 6 });
    blog.entries = blog.entries.map(change);
    blog.publish('New');
    await poll();
    expect(await titles()).toEqual(['New']);
  });

  it('leaves the archive alone, but takes a backdated article, a repeated title and a shared guid', async () => {
    const { blog, titles } = await follow();
    blog.entries.push(blog.entry('Archive', { date: '2020-01-01' }));
    blog.publish('Backdated', { date: toIso(now() - 2 * DAY), guid: 'guid-Old 0' });
    blog.publish('Old 1', { guid: 'another', link: world.site.url('/another') });
    await poll();
    expect(await titles()).toEqual(['Backdated', 'Old 1']);
  });

  const states = async ({ posts }) => (await posts()).map(({ state, title }) => `${state} ${title}`);

  it.each([true, false])(
    'schedules once an entry that gets a new link at each build (dated: %s)',
    async (isDated) => {
      const followed = await follow();
      const { blog, read } = followed;
      const old = blog.entries;
      for (let build = 0; build < 4; build++) {
        pass(MINUTE);
        const link = world.site.url(`/pinned?t=${build}`);
        blog.entries = [blog.entry('Pinned', { link, guid: link, ...(!isDated && { date: '' }) }), ...old];
        await poll();
      }
      expect(await states(followed)).toEqual(['scheduled Pinned', 'draft Pinned']);
      expect((await read()).activity.map(({ note }) => note)).toEqual([
        expect.stringContaining('keeps coming back'),
        expect.stringContaining('may be the same article'),
        null,
      ]);
    },
  );

  it('schedules each part of a series with one title, also when the oldest part drops out', async () => {
    const followed = await follow({}, { oldCount: 2 });
    for (let part = 0; part < 4; part++) {
      pass(MINUTE);
      followed.blog.publish('Weekly', { link: world.site.url(`/?p=${part}`), guid: `part-${part}` });
      followed.blog.entries.pop();
      await poll();
    }
    expect(await states(followed)).toEqual(Array(4).fill('scheduled Weekly'));
  });

  it.each([
    ['an exact time', '09:41:07', []],
    ['a day only', '00:00:00', ['draft Hello']],
  ])('does not schedule again a corrected headline with a new slug and %s', async (_, time, more) => {
    const followed = await follow();
    const { blog } = followed;
    const date = `${toIso(now()).slice(0, 10)}T${time}Z`;
    blog.publish('Helo', { date });
    await poll();
    blog.entries[0] = blog.entry('Hello', { date });
    await poll();
    blog.publish('Another', { date });
    await poll();
    expect(await states(followed)).toEqual(['scheduled Helo', 'scheduled Another', ...more]);
  });

  it('takes one page under one title for one article, whatever the fragment', async () => {
    const { user, blog, titles } = await follow();
    const other = await follow({ titleTemplate: 'New: {title}' }, { user });
    const link = world.site.serve('/same', 'text');
    await user.post('/api/scheduledPosts', {
      title: 'By hand',
      subreddit: 'bikes',
      url: `${link}#0`,
      draft: true,
    });
    blog.publish('Same', { link: `${link}#atom-entries` });
    blog.publish('By hand', { link: `${link}#1` });
    blog.publish('An anchor', { link: `${link}#2` });
    await poll();
    other.blog.publish('Same', { link: `${link}#atom-everything` });
    await poll();
    expect(await titles()).toEqual(['Same', 'An anchor', 'By hand']);
  });

  it.each([
    ['beside known ones', true, 10, /^5 articles were passed over/],
    ['with no known one', false, 0, /^15 articles were passed over/],
  ])('holds back when 15 appear %s', async (_, keepsOld, count, note) => {
    const { blog, posts, read } = await follow({ mode: 'draft' });
    if (!keepsOld) blog.entries = [];
    for (let number = 0; number < 15; number++) blog.publish(`No. ${number}`);
    await poll();
    expect(await posts()).toHaveLength(count);
    expect((await read()).activity.at(-1).note).toMatch(note);
  });

  it('posts a link once per subreddit: across feeds, after a deletion, and after a post by hand', async () => {
    const { user, blog, posts } = await follow();
    const [same, late] = [await follow({ subreddit: 'Bikes' }, { user }), await follow({}, { user })];
    const other = await follow({ subreddit: 'cycling' }, { user });
    blog.publish('Shared');
    const { link } = blog.entries[0];
    same.blog.publish('Copy', { link: world.site.serve('/copy', redirect(`${link}?utm_source=x`)) });
    other.blog.publish('Copy', { link });
    await Promise.all([poll(), poll(), user.post(`${same.path}/poll`)]);
    const made = await posts();
    expect(made.map(({ subreddit }) => subreddit.toLowerCase()).sort()).toEqual(['bikes', 'cycling']);

    for (const { id } of made) await user.delete(`/api/scheduledPosts/${id}`);
    late.blog.publish('Late copy', { link });
    late.blog.publish('Known');
    const url = late.blog.entries[0].link;
    await user.post('/api/scheduledPosts', { title: 'By hand', subreddit: 'bikes', url, draft: true });
    await poll();
    expect(await posts()).toMatchObject([{ title: 'By hand' }]);
  });

  it('makes each post exactly once, whichever write the poll dies at', async () => {
    const { table, clock } = world.reprise.services;
    const { blog, titles } = await follow({ mode: 'draft' });
    const expected = [];
    for (let survives = 0, hasDied = true; hasDied; survives++) {
      let writes = 0;
      const dying =
        (write) =>
        (...input) =>
          writes++ < survives ? write(...input) : Promise.reject(new Error('Killed'));
      expected.push(`${survives}a`, `${survives}b`);
      for (const title of expected.slice(-2)) blog.publish(title);
      const log = createLog(clock, () => {});
      await poll({ log, table: { ...table, put: dying(table.put), update: dying(table.update) } });
      hasDied = writes > survives;
      await poll();
    }
    expect(expected.length).toBeGreaterThan(20);
    expect((await titles()).sort()).toEqual(expected.sort());
  });

  it.each([
    [
      'while auto-post was off',
      async ({ user, path, read }) => {
        const { autoPost } = await read();
        await user.put(path, { autoPost: null });
        await user.put(path, { autoPost });
      },
    ],
    ['before the address changed', ({ user, path, blog }) => user.put(path, { url: `${blog.url}?new` })],
    ['since a backup that is restored', () => restartAutoPosts(world.reprise.services).then(() => poll())],
  ])('counts as old what appeared %s', async (_, restart) => {
    const followed = await follow();
    followed.blog.publish('Meanwhile');
    await restart(followed);
    followed.blog.publish('After');
    await poll();
    expect(await followed.titles()).toEqual(['After']);
  });
});

describe('the hourly run', () => {
  it('sends Last-Modified back', async () => {
    const { user, path } = await follow();
    const modified = 'Mon, 11 Jan 2027 09:00:00 GMT';
    const body = '{"items":[{"url":"https://site.example/1"}]}';
    await user.put(path, {
      url: world.site.serve('/dated', { headers: { 'last-modified': modified }, body }),
    });
    await poll();
    expect(world.site.requests.at(-1).headers['if-modified-since']).toBe(modified);
  });

  it('backs off from a failing feed, shows why, and catches up', async () => {
    const { blog, read, titles } = await follow();
    blog.outage = { status: 500 };
    blog.publish('During');
    for (let hour = 0; hour < 12; hour++) {
      pass(HOUR);
      await poll();
    }
    expect(blog.statuses.filter((status) => status === 500)).toHaveLength(4);
    expect((await read()).lastPoll).toMatchObject({ failures: 4, error: expect.stringMatching(/HTTP 500/) });
    blog.outage = undefined;
    pass(8 * HOUR);
    await poll();
    expect((await read()).lastPoll).toMatchObject({ failures: 0, error: null, retryAfter: null });
    expect(await titles()).toEqual(['During']);
  });

  it('waits as long as Retry-After asks', async () => {
    const { blog, read } = await follow();
    blog.outage = { status: 429, headers: { 'retry-after': '18000' } };
    await poll();
    expect((await read()).lastPoll.retryAfter).toBe(toIso(now() + 5 * HOUR));
  });

  it('stops at its deadline, and starts the next run with those left', async () => {
    const first = await follow();
    const all = [first, await follow({}, first), await follow({}, first)];
    const { fetcher } = world.reprise.services;
    const slow = { ...fetcher, fetch: (...input) => fetcher.fetch(...input).finally(() => pass(MINUTE)) };
    for (let run = 0; run < 3; run++) {
      pass(HOUR);
      expect(await poll({ fetcher: slow }, now() + MINUTE)).toMatchObject({ due: 3, polled: 1, left: 2 });
    }
    expect(all.map(({ blog }) => blog.statuses.filter((status) => status === 304).length)).toEqual([1, 1, 1]);
  });

  it('does not poll for a disabled user', async () => {
    const { user, blog } = await follow();
    await users.change(world.reprise.services.table, user, (stored) => ({ ...stored, isDisabled: true }));
    blog.statuses = [];
    expect(await poll()).toMatchObject({ skipped: 1, polled: 0 });
    expect(blog.statuses).toEqual([]);
  });
});
