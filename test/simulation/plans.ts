import { changeAutoPost } from '../../functions/feeds/auto-post/change.ts';
import { pollFeed } from '../../functions/feeds/auto-post/poll-feed.ts';
import { feeds, newPolling } from '../../functions/feeds/feed.ts';
import { newFeed } from '../../functions/feeds/manage-feeds.ts';
import { pollFeeds } from '../../functions/feeds/poll.ts';
import { parseInput } from '../../functions/http/input.ts';
import { Problem } from '../../functions/platform/problem.ts';
import { postRoutes } from '../../functions/publishing/routes.ts';
import { queueRoutes } from '../../functions/queue/routes.ts';
import { repeatRoutes } from '../../functions/repeats/routes.ts';
import { users } from '../../functions/users/user.ts';
import { WEEKDAYS } from '../../functions/values/weekly-slots.ts';
import { createBlogModel, FEED_URL } from './blog-model.ts';
import { createNetworkModel } from './network-model.ts';
import { createPlansJudge } from './plans-judge.ts';
import { createStage, START, sampleUser, USER_ID } from './stage.ts';

const MINUTE = 60_000;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;
const DAYS = ['2027-01-11', '2027-01-12', '2027-01-13', '2027-01-14'];
const SLOTS = WEEKDAYS.flatMap((weekday) => ['13:00', '13:30', '15:00'].map((time) => ({ weekday, time })));
const ROUTES = [...postRoutes, ...queueRoutes, ...repeatRoutes];
const iso = (at) => new Date(at).toISOString();

/** Through the real route. Answers `undefined` if the daily limit has no room. */
function call(services, user, request, body) {
  const { spec, handle } = ROUTES.find(({ spec }) => `${spec.method} ${spec.path}` === request);
  const http = { req: { header() {} }, header() {} };
  return handle({ services, user, http, params: {}, query: {}, body: parseInput(spec.body, body) }).catch(
    (error) => (error instanceof Problem && error.code === 'daily_limit' ? undefined : Promise.reject(error)),
  );
}

/** Posts at set gaps, a queue, a daily repeat and a feed, on a laptop that sleeps for hours or days. */
export async function playPlans(kernel) {
  const { random } = kernel;
  const maxLateMinutes = random.pick([15, 180, 180, 10_080]);
  const user = sampleUser({ maxLateMinutes, resendIfNotFound: random.chance(0.3) });
  const blog = createBlogModel(kernel);
  const judge = createPlansJudge(kernel, { blog, maxLateMinutes, publicPosts: () => network.posts });
  const network = createNetworkModel(kernel, judge, { hidesSomePosts: false });
  const settings = { dailyPostLimit: random.pick([2, 25, 25]) };
  const stage = createStage(kernel, { user, network, fetcherFor: blog.for, settings });
  const { table, mails } = stage;
  const storedOf = (kind) =>
    [...table.rows.values()].filter(({ sk }) => sk.startsWith(kind)).map(({ data }) => data);
  table.watch(({ sk }, before, row) => {
    if (!sk.startsWith('POST#') || !row || before?.data.revision === row.data.revision) return;
    const { title, state, dueAt, note } = row.data;
    if (!before) judge.plannedAt.set(title, dueAt);
    kernel.note(`${title} is ${state} for ${(dueAt - START) / 1000}: ${note}`);
  });

  await users.save(table.calm, user);
  const target = { subreddit: network.place, connectionId: await stage.connect('sample_one') };
  const has = { repeat: random.chance(0.5), feed: random.chance(0.5) };
  let days = [];
  async function makePlans(services) {
    const post = (title, timing) =>
      call(services, user, 'POST /api/scheduledPosts', {
        title,
        ...target,
        text: title,
        ...timing,
      });
    await call(services, user, 'PUT /api/queue', { slots: SLOTS });
    let at = START + 20 * MINUTE;
    for (let index = random.between(1, 3); index > 0; index--) {
      await post(`planned ${index}.`, { date: iso(at) });
      at += random.pick([0, 10, 30, 60, 120]) * MINUTE;
    }
    for (let index = random.pick([0, 0, 1, 2]); index > 0; index--)
      await post(`queued ${index}.`, { queue: true });
    if (has.repeat) {
      days = DAYS.slice(0, random.between(2, DAYS.length));
      if (settings.dailyPostLimit < 25) await post('evening.', { date: `${DAYS[1]} 20:00` });
      const rule = { frequency: 'daily', date: `${DAYS[0]} 13:10`, endDate: days.at(-1) };
      const repeat = { title: 'thread {date}', ...target, ...rule };
      if (!(await call(services, user, 'POST /api/repeats', repeat))) days = [];
    }
    if (has.feed) {
      const options = {
        ...target,
        mode: random.pick(['draft', 'schedule', 'schedule']),
        queue: random.chance(0.3),
      };
      const autoPost = changeAutoPost(null, options, user);
      const feed = { ...newFeed(user, 'Blog', FEED_URL, USER_ID), autoPost, polling: newPolling(kernel.now) };
      await feeds.save(services.table, feed);
      await pollFeed(services, user, feed);
    }
  }
  blog.publish({ at: START - DAY });
  kernel.isCalm = true;
  kernel.at(START, () => stage.start('owner', makePlans));
  await kernel.runUntil(START + MINUTE);
  kernel.isCalm = false;

  const sleep = random.chance(0.8) ? random.between(10 * MINUTE, random.pick([3, 3, 60]) * HOUR) : 0;
  const stormEnd = START + sleep + random.between(HOUR, 8 * HOUR);
  const soon = () => START + random.between(MINUTE, 3 * HOUR);
  if (sleep) kernel.at(soon(), () => kernel.fallAsleep(sleep));
  if (random.chance(0.1)) kernel.at(soon(), () => stage.goDown(random.between(MINUTE, 5 * HOUR)));
  kernel.at(stormEnd, () => Object.assign(kernel, { isCalm: true }));

  // Feeds are polled every hour. Polls that can find nothing new are left out, to save time.
  let nextPoll = 0;
  function pollAfter(time) {
    const tick = Math.max((Math.floor(time / HOUR) + 1) * HOUR, kernel.wakesAt);
    if (tick <= nextPoll) return;
    nextPoll = tick;
    kernel.at(tick, () => {
      const { last } = storedOf('FEED#')[0].polling;
      if (!last.error && last.at > blog.articles.at(-1).at) return;
      stage.start('poll', pollFeeds);
      pollAfter(kernel.now);
    });
  }
  function publish() {
    const count = random.chance(0.03) ? 12 : 1;
    for (let index = 0; index < count; index++) {
      const article = blog.publish({ isWalled: random.chance(0.2) });
      const withdraw = () => Object.assign(article, { withdrawnAt: kernel.now });
      if (random.chance(0.25)) kernel.at(kernel.now + random.between(0, 2 * HOUR), withdraw);
    }
    pollAfter(kernel.now);
  }
  for (let index = has.feed ? random.between(1, 3) : 0; index > 0; index--) kernel.at(soon(), publish);

  await kernel.runUntil(START + 30 * DAY);
  if (kernel.violations.length === 0)
    judge.atRest({ stored: storedOf('POST#'), mails, days, articles: blog.articles.slice(1) });
}
