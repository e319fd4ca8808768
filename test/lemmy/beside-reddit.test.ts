import { afterAll, expect, test } from 'vitest';
import { mailReplies } from '../../functions/replies/hourly-run.ts';
import { startBlog } from '../feeds/blog.ts';
import { startSite } from '../feeds/web-site.ts';
import { DAY, HOUR, MINUTE, POSTS } from '../posts/setup.ts';
import { bodyOf } from '../support/planner.ts';
import { connectLemmy } from './connect.ts';
import { useRepriseWithLemmy } from './setup.ts';

const site = await startSite();
afterAll(() => site.close());
const app = useRepriseWithLemmy({ allowHosts: [site.host] });

async function userOfBoth() {
  const user = await app.signUp({ connect: true, confirm: true });
  return { ...user, connection: await connectLemmy(user, app.servers.piefed, user.username) };
}

const authorsOf = (title) =>
  [app.reddit, app.servers.piefed].map(({ world }) =>
    world.posts().flatMap((post) => (post.title === title ? post.author : [])),
  );

test('one post goes to a subreddit and a community, and the list, results and CSV tell them apart', async () => {
  const user = await userOfBoth();
  const connectionId = user.connection.id;
  const { subreddit, ...content } = app.body();
  const targets = [{ subreddit }, { subreddit, connectionId }];
  const [onReddit, onPieFed] = await bodyOf(user.post(`${POSTS}/several`, { ...content, targets }));
  await app.advance(2 * DAY);
  expect(authorsOf(content.title)).toEqual([[user.redditName], [user.username]]);
  const idsOf = async (id) => (await bodyOf(user.get(`${POSTS}?connectionId=${id}`))).map((post) => post.id);
  expect([await idsOf(onReddit.connectionId), await idsOf(connectionId)]).toEqual([
    [onReddit.id],
    [onPieFed.id],
  ]);
  const results = await bodyOf(user.get(`/api/results?connectionId=${connectionId}`));
  expect(results.bySubreddit).toMatchObject([{ subreddit: onPieFed.subreddit, posts: 1 }]);
  const csv = await bodyOf(user.get('/api/results/export'));
  expect([csv.includes(onReddit.accountName), csv.includes(onPieFed.accountName)]).toEqual([true, true]);
});

test('a post that names no connection goes to Reddit, even when PieFed is the default', async () => {
  const user = await userOfBoth();
  await user.put(`/api/connections/${user.connection.id}`, { isDefault: true });
  const post = await app.schedule({}, user);
  await app.advanceTo(post.dueAt);
  expect(authorsOf(post.title)).toEqual([[user.redditName], []]);
});

test('a feed’s article goes to both', async () => {
  const user = await userOfBoth();
  const blog = startBlog(site, app.clock);
  const otherTargets = [{ subreddit: 'practice', connectionId: user.connection.id }];
  const autoPost = { mode: 'schedule', subreddit: 'practice', otherTargets };
  const { id } = await bodyOf(user.post('/api/myFeeds', { url: blog.url, autoPost }));
  await app.advance(MINUTE);
  blog.publish('For both');
  await bodyOf(user.post(`/api/myFeeds/${id}/poll`));
  await app.advance(3 * HOUR);
  expect(authorsOf('For both')).toEqual([[user.redditName], [user.username]]);
  await user.delete(`/api/myFeeds/${id}`);
});

test('a repeat stays with its community, and Reprise mails no replies from there', async () => {
  const user = await userOfBoth();
  const { world } = app.servers.piefed;
  await user.put('/api/user/preference', { sendEmailReplies: true });
  const date = app.inMinutes(60).slice(0, 16).replace('T', ' ');
  const fields = { title: 'Daily thread', subreddit: 'practice', connectionId: user.connection.id };
  const { id } = await bodyOf(user.post('/api/repeats', { ...fields, date, frequency: 'daily' }));
  await app.advance(DAY + 2 * HOUR);
  expect(authorsOf('Daily thread')).toEqual([[], [user.username, user.username]]);
  world.addComment(world.posts().at(-1).id, 'reader', { text: 'A reply on PieFed' });
  await mailReplies(app.services, app.clock.now() + HOUR);
  expect(JSON.stringify(app.mailsTo(user.email))).not.toContain('A reply on PieFed');
  await user.delete(`/api/repeats/${id}`);
});
