import { type Context, Hono } from 'hono';
import { DAY, HOUR } from '../../../functions/platform/clock.ts';
import { pastPosts } from '../world/history.ts';
import { newestPosts } from '../world/posts.ts';
import { type Site, sameName } from '../world/state.ts';
import type { Subreddit } from '../world/subreddit.ts';
import { accessFor, isSubredditName, knownSubreddits, subredditNamed } from '../world/subreddits.ts';
import type { Env, Guard } from './guard.ts';
import { accountData, flairsOf, postThing, rulesOf, subredditThing } from './reddit-json.ts';
import { explained, failure, limitOf, listing, page, reply } from './replies.ts';

const periods = new Map([
  ['hour', HOUR],
  ['day', DAY],
  ['week', 7 * DAY],
  ['month', 30 * DAY],
  ['year', 365 * DAY],
  ['all', Number.POSITIVE_INFINITY],
]);

export function subredditRoutes(site: Site, guard: Guard) {
  const { state } = site;

  /** Answers for a subreddit that can be read, and otherwise says why not, each in Reddit's own way. */
  const readable = (answer: (c: Context<Env>, subreddit: Subreddit) => Response) => (c: Context<Env>) => {
    const name = c.req.param('name') ?? '';
    if (!isSubredditName(name)) return c.notFound();
    const subreddit = subredditNamed(state, name);
    const access = accessFor(subreddit, c.var.account);
    if (access === 'public' || access === 'restricted') return answer(c, subreddit);
    if (access !== 'missing') return failure(c, access === 'banned' ? 404 : 403, { reason: access });
    return c.html('<html><body><h1>302 Found</h1></body></html>', 302, {
      location: `${site.origin}/subreddits/search?q=${name}`,
    });
  };

  function top(c: Context<Env>, subreddit: Subreddit) {
    const now = site.clock.now();
    const since = now - (periods.get(c.req.query('t') ?? '') ?? DAY);
    const posts = [...newestPosts(state), ...pastPosts(subreddit, now)]
      .filter((post) => sameName(post.subreddit, subreddit.name) && post.createdAt >= since)
      .filter((post) => !post.deleted && !post.removedBy)
      .sort((a, b) => b.score - a.score);
    return page(c, posts, (post) => postThing(site, post));
  }

  function autocomplete(c: Context<Env>) {
    const query = (c.req.query('query') ?? '').toLowerCase();
    if (query.length > 25) return failure(c, 400);
    const matches = (name: string) => query !== '' && name.toLowerCase().startsWith(query);
    const includes = (option: string, usual: string) =>
      (c.req.query(`include_${option}`) ?? usual).toLowerCase() === 'true';
    const subreddits = knownSubreddits(state)
      .filter(({ name, access }) => matches(name) && ['public', 'restricted', 'private'].includes(access))
      .filter(({ nsfw }) => !nsfw || includes('over_18', 'false'))
      .sort((a, b) => b.subscribers - a.subscribers)
      .map((subreddit) => subredditThing(subreddit, c.var.account));
    const profiles = [...state.accounts.values()]
      .filter((name) => matches(name) && includes('profiles', 'true'))
      .map((name) => ({ kind: 't2', data: accountData(name) }));
    return reply(c, listing([...profiles, ...subreddits].slice(0, limitOf(c, 5, 10))));
  }

  function requirements(c: Context<Env>) {
    const subreddit = subredditNamed(state, c.req.param('name') ?? '');
    const access = accessFor(subreddit, c.var.account);
    if (access === 'missing' || access === 'banned') {
      return explained(c, 404, { reason: 'SUBREDDIT_NOEXIST', explanation: "that subreddit doesn't exist" });
    }
    if (access === 'private') {
      return explained(c, 403, { reason: 'SUBREDDIT_NO_ACCESS', explanation: 'that subreddit is private' });
    }
    return reply(c, subreddit.requirements);
  }

  const about = readable((c, subreddit) => reply(c, subredditThing(subreddit, c.var.account)));
  const rules = readable((c, subreddit) => reply(c, rulesOf(subreddit)));
  const flairs = readable((c, subreddit) =>
    subreddit.usersChooseFlair ? reply(c, flairsOf(subreddit)) : failure(c, 403),
  );

  return (
    new Hono<Env>()
      .get('/r/:name/about', guard('read'), about)
      .get('/r/:name/about/rules', guard('read'), rules)
      .get('/r/:name/api/link_flair_v2', guard('flair'), flairs)
      .get('/r/:name/top', guard('read'), readable(top))
      .get('/api/v1/:name/post_requirements', guard('submit'), requirements)
      .get('/api/subreddit_autocomplete_v2', guard('read'), autocomplete)
      // Where a client that follows redirects ends up: a 200 that is no subreddit.
      .get('/subreddits/search', guard('read'), (c) => reply(c, listing([])))
  );
}
