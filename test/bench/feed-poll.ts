import { changeAutoPost } from '../../functions/feeds/auto-post/change.ts';
import { remember } from '../../functions/feeds/auto-post/new-entries.ts';
import { watches } from '../../functions/feeds/auto-post/watch.ts';
import { feeds, newPolling } from '../../functions/feeds/feed.ts';
import { newFeed } from '../../functions/feeds/manage-feeds.ts';
import { pollFeeds } from '../../functions/feeds/poll.ts';
import { HOUR, MINUTE } from '../../functions/platform/clock.ts';
import { forEachConcurrently } from '../../functions/platform/concurrency.ts';
import { newId } from '../../functions/platform/ids.ts';
import { countPosts } from '../../functions/posts/ledger.ts';
import { users } from '../../functions/users/user.ts';
import { item, rss } from '../feeds/documents.ts';
import { startSite } from '../feeds/web-site.ts';
import { startReprise } from '../support/reprise.ts';

const CHANGED_ONE_IN = 50;
const RUN_LENGTH = 14 * MINUTE;
/** What each fetch adds to the clock. It is slow enough that 5,000 feeds do not fit in one run. */
const FETCH_TIME = 500;

async function addUser({ table, clock }, url, index) {
  const hasNews = index % CHANGED_ONE_IN === 0;
  const user = { id: newId(), username: newId(), preferences: {} };
  const autoPost = changeAutoPost(null, { mode: 'schedule', subreddit: 'bikes' }, user);
  // Among thousands of equal index keys dynalite loses one, since it tells them apart by a short hash.
  const polling = {
    ...newPolling(clock.now() - index),
    conditions: { 'if-none-match': hasNews ? 'old' : 'new' },
  };
  const feed = { ...newFeed(user, 'Blog', `${url}?${user.id}`), autoPost, polling };
  await users.save(table, user);
  await feeds.save(table, feed);
  if (!hasNews) return [];
  const seen = remember(undefined, [], clock.now());
  await watches.save(table, { ...feed, watchId: polling.watchId, seen, pending: [], outcomes: [] });
  return user.id;
}

/** Hourly runs until every user's feed has been fetched. */
async function pollEveryone(count) {
  const site = await startSite();
  const reprise = await startReprise({ allowHosts: [site.host], reddit: false, database: 'dynamodb' });
  const { services, clock, dynamo } = reprise;
  const body = rss(item({ title: 'News', link: site.serve('/news', 'text') }));
  const fetches = new Map();
  let polls = 0;
  const url = site.serve('/feed', (request, response) => {
    clock.set(clock.now() + FETCH_TIME);
    polls++;
    fetches.set(request.url, (fetches.get(request.url) ?? 0) + 1);
    response.writeHead(request.headers['if-none-match'] === 'new' ? 304 : 200, { etag: 'new' }).end(body);
  });
  const added = [];
  await forEachConcurrently(Array.from({ length: count }), 16, async (_, index) => {
    added.push(await addUser(services, url, index));
  });

  let calls = 0;
  dynamo.middlewareStack.add((next) => (input) => {
    calls++;
    return next(input);
  });
  const start = process.cpuUsage();
  let runs = 0;
  let isFair = true;
  for (; fetches.size < count && isFair; runs++) {
    clock.set(clock.now() + HOUR);
    const before = polls;
    await pollFeeds(services, clock.now() + Math.min(RUN_LENGTH, (count - fetches.size) * FETCH_TIME));
    isFair = polls > before && (fetches.size === count || polls === fetches.size);
  }
  const { user, system } = process.cpuUsage(start);
  const perFeed = { time: (user + system) / 1000 / polls, calls: calls / polls };

  const made = await Promise.all(added.flat().map((id) => countPosts(services, id)));
  await Promise.all([reprise.close(), site.close()]);
  const words = `${perFeed.time.toFixed(1)} ms of CPU and ${perFeed.calls.toFixed(1)} table calls a feed`;
  return { ...perFeed, words, runs, isFair, isExact: made.every((posts) => posts === 1) };
}

export async function feedPoll() {
  const [few, many] = [await pollEveryone(500), await pollEveryone(5000)];
  const turns = many.isFair ? `everyone once before anyone twice, over ${many.runs} runs` : 'some starved';
  return [
    {
      figure: 'Feed poll for 5,000 users',
      measured: `${many.words}; ${turns}; ${many.isExact ? 'one post per new article' : 'posts lost or doubled'}`,
      baseline: `500 users: ${few.words}`,
      target: 'linear (at most 1.2x a feed), nobody starved',
      holds: many.isFair && many.isExact && many.time <= 1.2 * few.time && many.calls <= 1.2 * few.calls,
    },
  ];
}
