import { expect, test } from 'vitest';
import { feeds } from '../../functions/feeds/feed.ts';
import { DAY, HOUR, MINUTE, toIso } from '../../functions/platform/clock.ts';
import { repeats } from '../../functions/repeats/store.ts';
import { connectReddit } from '../support/client.ts';
import { bodyOf, postsOf } from '../support/planner.ts';
import { startBlog } from './blog.ts';
import { useRepriseAndSite } from './setup.ts';

const world = useRepriseAndSite();
const advance = (duration) => world.reprise.advance(duration);
const sent = (title) => world.reprise.reddit.world.posts().filter((post) => post.title === title);

/** Connects a second Reddit account, and makes it the default. */
async function addSecond(user) {
  await connectReddit(user, world.reprise.reddit, `second_${user.username}`);
  const [first, second] = await bodyOf(user.get('/api/connections'));
  await bodyOf(user.put(`/api/connections/${second.id}`, { isDefault: true }));
  return { first, second };
}

async function follow(user, options = {}) {
  const blog = startBlog(world.site, world.reprise.clock);
  const autoPost = { mode: 'schedule', subreddit: 'practice', ...options };
  const { id } = await bodyOf(user.post('/api/myFeeds', { url: blog.url, autoPost }));
  const path = `/api/myFeeds/${id}`;
  async function publish(title) {
    await advance(MINUTE);
    blog.publish(title);
    const feed = await bodyOf(user.post(`${path}/poll`));
    await advance(3 * HOUR);
    return feed;
  }
  return { id, path, publish };
}

test('one article goes to several places, apart in time, each as its own account, and once', async () => {
  const user = await world.reprise.signUp({ connect: true });
  const { first, second } = await addSecond(user);
  const { publish, path } = await follow(user, {
    otherTargets: [{ subreddit: 'r/test', connectionId: first.id }],
  });
  const { activity } = await publish('Everywhere');
  await bodyOf(user.post(`${path}/poll`));
  const [one, two] = sent('Everywhere');
  expect(sent('Everywhere')).toMatchObject([
    { subreddit: 'practice', author: second.name },
    { subreddit: 'test', author: first.name },
  ]);
  expect(two.createdAt - one.createdAt).toBe(HOUR);
  expect(activity.map(({ subreddit }) => subreddit)).toEqual(['test', 'practice']);
  const posts = await postsOf(user);
  expect(posts.map(({ groupId }) => groupId)).toEqual([posts[0].id, posts[0].id]);
});

test('a feed keeps its account through a new default, an edit and a removal', async () => {
  const user = await world.reprise.signUp({ connect: true });
  const { publish, path } = await follow(user);
  const { first } = await addSecond(user);
  await bodyOf(user.put(path, { autoPost: { spacingMinutes: 30 } }));
  await publish('Kept');
  expect(sent('Kept')).toMatchObject([{ author: first.name }]);
  await user.delete(`/api/connections/${first.id}`);
  await bodyOf(user.put(path, await bodyOf(user.get(path))));
  await publish('Orphan');
  expect(sent('Orphan')).toEqual([]);
  expect((await postsOf(user)).at(-1)).toMatchObject({ awaiting: 'post', connectionId: first.id });
});

test('a feed and a repeat that were stored with no connection belong to the first', async () => {
  const { services, signUp, clock } = world.reprise;
  const user = await signUp({ connect: true });
  const { id, path, publish } = await follow(user);
  const daily = {
    title: 'Old repeat',
    subreddit: 'practice',
    frequency: 'daily',
    date: toIso(clock.now() + DAY),
  };
  const repeat = await bodyOf(user.post('/api/repeats', daily));
  await feeds.change(services.table, { ownerId: user.id, id }, (feed) => {
    const { connectionId, otherTargets, boundSince, ...autoPost } = feed.autoPost;
    return { ...feed, autoPost };
  });
  await repeats.change(services.table, { ownerId: user.id, id: repeat.id }, (stored) => ({
    ...stored,
    fields: { ...stored.fields, connectionId: undefined },
  }));
  const { first, second } = await addSecond(user);
  const repeatPath = `/api/repeats/${repeat.id}`;
  expect((await bodyOf(user.get(path))).autoPost).toMatchObject({ connectionId: first.id, otherTargets: [] });
  expect((await bodyOf(user.get(repeatPath))).connectionId).toBe(first.id);
  await bodyOf(user.put(repeatPath, { nsfw: true }));
  await publish('Old feed');
  await advance(DAY);
  await bodyOf(user.put(repeatPath, { connectionId: second.id }));
  await advance(DAY);
  const authors = [...sent('Old feed'), ...sent('Old repeat')].map(({ author }) => author);
  expect(authors).toEqual([first.name, first.name, second.name]);
  await user.delete(repeatPath);
});

test.each([
  [{ connectionId: 'nobody' }, 'autoPost.connectionId'],
  [{ otherTargets: [{ subreddit: 'r/Practice' }] }, 'autoPost.otherTargets.0.subreddit'],
  [{ otherTargets: [{ subreddit: '!books@lemmy.example' }] }, 'autoPost.otherTargets.0.subreddit'],
  [
    { otherTargets: ['aa', 'bb', 'cc', 'dd', 'ee'].map((subreddit) => ({ subreddit })) },
    'autoPost.otherTargets',
  ],
])('%j is refused by name', async (autoPost, field) => {
  const user = await world.reprise.signUp({ connect: true });
  const { path } = await follow(user);
  expect((await user.put(path, { autoPost })).body.errors).toMatchObject([{ field }]);
});
