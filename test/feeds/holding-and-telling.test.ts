import { afterEach, describe, expect, test } from 'vitest';
import { pollFeeds } from '../../functions/feeds/poll.ts';
import { feedTroubles } from '../../functions/feeds/troubles.ts';
import { DAY, HOUR, MINUTE, SECOND, toIso } from '../../functions/platform/clock.ts';
import { bodyOf, postsOf, signUpIn } from '../support/planner.ts';
import { startBlog } from './blog.ts';
import { useRepriseAndSite } from './setup.ts';
import { html, redirect } from './web-site.ts';

const world = useRepriseAndSite();
const now = () => world.reprise.clock.now();
const advance = (duration) => world.reprise.advance(duration);
const poll = () => pollFeeds(world.reprise.services).then(() => advance(0));
const answer = (link, page) => world.site.serve(new URL(link).pathname, page);

const cleanUps = [];
afterEach(() => Promise.all(cleanUps.splice(0).map((cleanUp) => cleanUp())));

async function writer() {
  const user = await signUpIn(world.reprise, 'UTC', { connect: true, confirm: true });
  return {
    user,
    onReddit: () => world.reprise.reddit.world.posts().filter(({ author }) => author === user.redditName),
    mails: () => world.reprise.mailsTo(user.email),
    troubles: () => feedTroubles(world.reprise.services.table, user.id),
  };
}

async function follow(options = {}) {
  const owner = await writer();
  const blog = startBlog(world.site, world.reprise.clock);
  const autoPost = { mode: 'schedule', subreddit: 'practice', ...options };
  const { id } = await bodyOf(owner.user.post('/api/myFeeds', { name: 'Blog', url: blog.url, autoPost }));
  cleanUps.push(() => owner.user.delete(`/api/myFeeds/${id}`));
  await advance(MINUTE);
  async function publish(title, fields = {}) {
    blog.publish(title, fields);
    await poll();
    await advance(SECOND);
    return blog.entries[0].link;
  }
  return { ...owner, blog, publish, read: () => bodyOf(owner.user.get(`/api/myFeeds/${id}`)) };
}

describe('an article’s post', () => {
  test('keeps the article’s own link where robots are sent to a wall, and so does the next', async () => {
    const { publish, onReddit } = await follow();
    const wall = redirect(world.site.serve('/login', html('<title>Log in</title>')));
    const links = ['One', 'Two'].map((title) => world.site.serve(`/walled/${title}`, wall));
    await publish('One', { link: links[0] });
    await publish('Two', { link: links[1] });
    await advance(2 * HOUR);
    expect(onReddit().map(({ url }) => url)).toEqual(links);
  });

  test.each([404, 410])('is held if the page gives %d by then, until its owner sends it', async (status) => {
    const { user, publish, onReddit, mails } = await follow();
    answer(await publish('Withdrawn'), { status });
    await advance(HOUR);
    const [post] = await postsOf(user);
    expect(post).toMatchObject({ attention: 'notSent', note: expect.stringContaining(`HTTP ${status}`) });
    expect([onReddit().length, mails().length]).toEqual([0, 1]);
    await bodyOf(user.post(`/api/scheduledPosts/${post.id}/send`));
    await advance(0);
    expect(onReddit()).toHaveLength(1);
  });

  test('is held if the page went during a sleep that began after the look', async () => {
    const { user, publish, onReddit } = await follow();
    const link = await publish('Withdrawn');
    await world.reprise.advanceTo(Date.parse((await postsOf(user))[0].submissionDate) - MINUTE);
    answer(link, { status: 404 });
    world.reprise.clock.set(now() + HOUR);
    await advance(0);
    expect([(await postsOf(user))[0].attention, onReddit()]).toEqual(['notSent', []]);
  });

  test('is held if the page has gone, and the laptop woke before its network', async () => {
    const { user, publish, onReddit } = await follow();
    const link = await publish('Withdrawn');
    answer(link, (request) => request.destroy());
    world.reprise.reddit.world.expireAccessTokens();
    world.reprise.reddit.faults.add({ path: '/api/v1/access_token', answer: 'drop' });
    world.reprise.clock.set(now() + 2 * HOUR);
    await advance(0);
    answer(link, { status: 404 });
    await advance(HOUR);
    expect([(await postsOf(user))[0].attention, onReddit()]).toEqual(['notSent', []]);
  });

  test.each([
    ['refuses robots', { status: 403 }],
    ['is overloaded', { status: 503 }],
    ['hangs up', (request) => request.destroy()],
  ])('goes out on time if the site %s', async (_, page) => {
    const { user, publish, onReddit } = await follow();
    answer(await publish('Fine'), page);
    const [{ submissionDate }] = await postsOf(user);
    await advance(HOUR);
    expect(onReddit()).toMatchObject([{ createdAt: Date.parse(submissionDate) }]);
  });

  test('goes out on time if the site takes its time', async () => {
    const { user, publish, onReddit } = await follow();
    let looks = 0;
    answer(await publish('Slow'), (_, response) => {
      looks++;
      world.reprise.clock.set(now() + 10 * SECOND);
      response.end();
    });
    const [{ submissionDate }] = await postsOf(user);
    await advance(HOUR);
    expect([looks, onReddit()[0].createdAt]).toEqual([1, Date.parse(submissionDate)]);
  });

  test.each([true, false])(
    'waits for a date ahead while the page is missing (it comes: %s)',
    async (comes) => {
      const { user, publish, onReddit, read } = await follow();
      const link = await publish('Soon', {
        link: world.site.url(`/soon-${comes}`),
        date: toIso(now() + 2 * DAY),
      });
      await advance(2 * DAY - MINUTE);
      expect([onReddit(), (await read()).activity[0].note]).toEqual([
        [],
        expect.stringContaining('dated ahead'),
      ]);
      if (comes) answer(link, 'Here now');
      await advance(HOUR);
      expect((await postsOf(user))[0].state).toBe(comes ? 'posted' : 'needsAttention');
    },
  );

  test('does not wait for a date ahead if the page is there', async () => {
    const { publish, onReddit } = await follow();
    await publish('Wrong zone', { date: toIso(now() + 8 * HOUR) });
    await advance(HOUR);
    expect(onReddit()).toHaveLength(1);
  });
});

describe('a link that the owner typed, and that does not open,', () => {
  async function schedule(fields = {}) {
    const owner = await writer();
    const post = {
      title: 'Mine',
      subreddit: 'practice',
      url: world.site.url('/typo'),
      date: toIso(now() + HOUR),
    };
    const { id, revision } = await bodyOf(owner.user.post('/api/scheduledPosts', { ...post, ...fields }));
    const path = `/api/scheduledPosts/${id}`;
    await advance(45 * MINUTE);
    return { ...owner, path, revision, read: () => bodyOf(owner.user.get(path)) };
  }

  test('gets a warning a quarter of an hour ahead, and goes out', async () => {
    const { read, revision, mails, onReddit } = await schedule();
    expect(await read()).toMatchObject({
      state: 'scheduled',
      revision,
      deadLink: expect.stringContaining('404'),
    });
    expect(mails()).toMatchObject([{ subject: 'The link does not open: Mine' }]);
    await advance(15 * MINUTE);
    expect(onReddit()).toMatchObject([{ createdAt: now() }]);
  });

  test('is named in its reminder', async () => {
    const { mails } = await schedule({ delivery: 'reminder' });
    await advance(15 * MINUTE);
    expect(mails().at(-1)).toMatchObject({
      subject: expect.stringContaining('Time to post'),
      text: expect.stringContaining('Its link does not open'),
    });
  });

  test('loses the warning when it is mended', async () => {
    const { user, path, read } = await schedule();
    await bodyOf(user.put(path, { url: world.site.serve('/mended', 'Here') }));
    await advance(MINUTE);
    expect((await read()).deadLink).toBeNull();
  });
});

describe('the owner is told once', () => {
  async function pollDaily(days) {
    for (let day = 0; day < days; day++) {
      await advance(DAY);
      await poll();
    }
  }

  test('of a feed that is dead, and again if it dies again', async () => {
    const { blog, mails, troubles } = await follow();
    blog.outage = { status: 404 };
    await pollDaily(2);
    expect([mails(), await troubles()]).toEqual([[], []]);
    await pollDaily(10);
    expect(mails()).toMatchObject([{ subject: 'Your feed cannot be read: Blog' }]);
    expect(await troubles()).toMatchObject([
      { kind: 'dead', message: expect.stringMatching(/11 days.*404/) },
    ]);
    blog.outage = undefined;
    await pollDaily(1);
    expect(await troubles()).toEqual([]);
    blog.outage = { status: 500 };
    await pollDaily(3);
    expect(mails()).toHaveLength(2);
  });

  test('of a poll’s new drafts, which are listed until they have a time', async () => {
    const { user, blog, publish, mails, troubles } = await follow({ mode: 'draft' });
    blog.publish('One');
    await publish('Two');
    await pollDaily(1);
    expect(mails()).toMatchObject([
      { subject: '2 new drafts from Blog', text: expect.stringMatching(/One.*Two/s) },
    ]);
    await publish('Three');
    expect(mails()[1]).toMatchObject({
      subject: 'A new draft from Blog',
      text: expect.not.stringContaining('Two'),
    });
    await bodyOf(user.post(`/api/scheduledPosts/${(await postsOf(user))[0].id}/send`));
    expect(await troubles()).toMatchObject([{ kind: 'drafts', message: '2 drafts wait for a time.' }]);
  });

  test('of articles that were passed over, and not of those that were scheduled', async () => {
    const { blog, publish, mails } = await follow();
    await publish('Ordinary');
    expect(mails()).toEqual([]);
    for (let index = 0; index < 11; index++) blog.publish(`Flood ${index}`);
    await poll();
    expect(mails()).toMatchObject([{ text: expect.stringContaining('1 article was passed over') }]);
  });
});
