import { addConnection } from '../../functions/destinations/add-connection.ts';
import { HttpFailure } from '../../functions/platform/http.ts';
import { grantKeyOf, grants, sealTokens } from '../../functions/reddit/grant.ts';
import { USER_ID } from './stage.ts';

const MINUTE = 60_000;
const json = (body, status = 200, headers = {}) => ({ status, headers, text: JSON.stringify(body) });
const page = (status) => ({ status, headers: {}, text: '<html>Try again later</html>' });
const listing = (items) => ({ data: { children: items.map((data) => ({ data })), after: null } });
const refusal = (code, words) => json({ json: { errors: [[code, words, null]] } });

/**
 * Reddit as the promise assumes it to be: a 401, a 429 or an error in the answer means that nothing was done,
 * and a listing lags by less than ten minutes. `judge` hears of everything that becomes public.
 */
export function createRedditModel(kernel, judge, { hidesSomePosts }) {
  const { random } = kernel;
  const posts = [];
  const accessTokens = new Map();
  const refreshTokens = new Map();
  const rotatesTokens = random.chance(0.3);
  let serial = 0;
  /** How far Reprise's clock, which is the kernel's, is ahead of Reddit's. */
  let skew = random.chance(0.25) ? random.pick([3, 3, -3, 300]) * MINUTE : 0;
  if (skew) kernel.count('wrong clocks');

  function grant(account) {
    const tokens = {
      accessToken: `access${++serial}`,
      refreshToken: `refresh${serial}`,
      expiresAt: kernel.now + 60 * MINUTE,
    };
    accessTokens.set(tokens.accessToken, account);
    refreshTokens.set(tokens.refreshToken, account);
    return tokens;
  }

  function addPost(fields) {
    const isHidden = hidesSomePosts && !kernel.isCalm && random.chance(0.15);
    const post = {
      ...fields,
      id: `p${++serial}`,
      createdAt: kernel.now,
      stampedAt: kernel.now - skew,
      listedAt: isHidden ? Number.POSITIVE_INFINITY : kernel.now + random.pick([0, 0, 3000, 8 * MINUTE]),
      score: random.pick([0, 1, 1, 2, 9]),
      comments: ['stranger', 'AutoModerator'].filter(() => random.chance(0.15)),
      removedBy: isHidden ? 'reddit' : null,
    };
    posts.push(post);
    return post;
  }

  const show = (post) => ({
    id: post.id,
    title: post.title.replace(/\s+/g, ' '),
    subreddit: post.subreddit.toUpperCase(),
    author: post.deletedBy ? '[deleted]' : post.author,
    created_utc: Math.floor(post.stampedAt / 1000),
    permalink: `/r/${post.subreddit}/comments/${post.id}/title/`,
    url: post.url,
    score: post.score,
    upvote_ratio: 1,
    num_comments: post.comments.length,
    removed_by_category: post.deletedBy ? 'deleted' : post.removedBy,
  });
  const named = (name) => posts.find(({ id }) => name.endsWith(`_${id}`) || name.endsWith(`/${id}`));

  function refresh(form) {
    const account = refreshTokens.get(form.refresh_token);
    if (!account) return json({ error: 400 }, 400);
    const { accessToken, refreshToken } = grant(account);
    if (rotatesTokens) refreshTokens.delete(form.refresh_token);
    return json({
      access_token: accessToken,
      expires_in: 3600,
      refresh_token: rotatesTokens ? refreshToken : undefined,
    });
  }

  function submit(author, form) {
    judge.submitting(form, author);
    const isImage = form.kind === 'image';
    const url = isImage ? `https://i.redd.it/${form.url.split('/').pop()}.png` : form.url;
    const { id } = addPost({ author, subreddit: form.sr, title: form.title, entry: form.text, url });
    return json({ json: { errors: [], data: isImage ? { websocket_url: 'wss://example.com' } : { id } } });
  }

  function serve(process, { pathname: path, searchParams }, form, account) {
    if (path === '/api/v1/access_token') return refresh(form);
    if (path === '/upload') return page(201);
    if (!account) return json({ error: 401 }, 401);
    if (path === '/api/v1/me') return json({ name: account });
    if (path === '/api/submit') return submit(account, form);
    if (path === '/api/media/asset.json') {
      const id = `asset${++serial}x`;
      return json({
        args: { action: '//reddit.test/upload', fields: [{ name: 'key', value: id }] },
        asset: { asset_id: id },
      });
    }
    if (path.endsWith('/submitted')) {
      const own = posts.filter(
        (post) => post.author === account && !post.deletedBy && post.listedAt <= kernel.now,
      );
      return json(listing(own.reverse().map(show)));
    }
    const post = named(form.thing_id ?? form.id ?? searchParams.get('id') ?? path);
    judge.touching(post, account);
    if (path === '/api/info') {
      if (kernel.strikes('network')) return json(listing([]));
      process.lastRead.set(post, structuredClone(post));
      return json(listing([show(post)]));
    }
    if (path === '/api/comment') {
      judge.commenting(post);
      post.comments.push(account);
      return json({ json: { errors: [], data: { things: [] } } });
    }
    if (path === '/api/del') {
      judge.deleting(post, process.lastRead.get(post));
      if (!kernel.strikes('network')) post.deletedBy ??= 'reprise';
      return json({});
    }
    return json([listing([]), listing(post.comments.map((author) => ({ author })))]);
  }

  function turnAway(isWrite) {
    const answers = [
      () => new HttpFailure(false),
      () => new HttpFailure(true),
      () => page(random.pick([403, 500, 503])),
      () => json({ error: 401 }, 401),
      () => json({}, 429, { 'retry-after': '45' }),
    ];
    if (isWrite)
      answers.push(() =>
        random.pick([refusal('RATELIMIT', 'Take a break for 4 minutes'), refusal('NO_LINKS', 'no')]),
      );
    return random.pick(answers)();
  }

  const garble = () =>
    random.pick([new HttpFailure(true), page(502), page(200), json({ json: { errors: [] } })]);

  const httpFor = (process) => async (request) => {
    // A request either reaches Reddit within its time limit, or never.
    await process.pause({ isBounded: true });
    const url = new URL(request.url);
    const form =
      typeof request.body === 'string' ? Object.fromEntries(new URLSearchParams(request.body)) : {};
    const account = accessTokens.get(request.headers.Authorization?.slice('Bearer '.length));
    const fault = kernel.strikes('network') && random.pick(['before', 'after']);
    let reply =
      fault === 'before'
        ? turnAway(/submit$|comment$/.test(url.pathname))
        : serve(process, url, form, account);
    if (fault === 'after') reply = garble();
    if (reply.headers) reply.headers.date = new Date(kernel.now - skew).toUTCString();
    kernel.note(
      `${process.name} ${url.pathname} ${fault ? `fault ${fault}` : ''} -> ${reply.status ?? reply.message}`,
    );
    await process.pause();
    if (reply instanceof Error) throw reply;
    return reply;
  };

  return {
    posts,
    place: 'practice',
    addPost,
    linkTo: ({ id }) => `https://redd.it/${id}`,
    agreeOnTheTime() {
      skew = 0;
    },
    revokeGrants() {
      accessTokens.clear();
      refreshTokens.clear();
    },
    async connect(services, name) {
      const added = await addConnection(services, USER_ID, { network: 'reddit', name, server: null });
      const key = grantKeyOf({ ownerId: USER_ID, connection: added.connection });
      const tokens = sealTokens(services, USER_ID, {
        ...grant(name),
        ...(random.chance(0.5) && { expiresAt: 0 }),
      });
      await grants.upsert(services.table, key, () => ({
        ...key,
        grantId: `${kernel.now}`,
        accountName: name,
        tokens,
      }));
      return added;
    },
    servicesFor: (process, fetcher) => ({ sendHttp: httpFor(process), fetcher }),
  };
}
