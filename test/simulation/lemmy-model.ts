import { signIn } from '../../functions/lemmy/sign-in.ts';
import { FetchFailure, networkFailure } from '../../functions/platform/fetcher/fetch-failure.ts';
import { createPracticeLemmy } from '../../infra/practice-lemmy/app.ts';
import { PRACTICE_PASSWORD } from '../../infra/practice-lemmy/world.ts';
import { fetcherFor } from '../lemmy/fetcher.ts';
import { USER_ID } from './stage.ts';

const MINUTE = 60_000;
const ORIGIN = 'https://lemmy.test';
const REMOTE = 'practice@far.test';

const reply = (status, body) => ({ status, headers: {}, body: Buffer.from(body) });
const error = (code) => reply(400, JSON.stringify({ error: code }));
const page = (status) => reply(status, '<html>Try again later</html>');
const timeout = () => new FetchFailure('timeout', 'The server took too long.');

/**
 * The practice server, with faults around it. `posts` hold the truth, of which the server may know less:
 * nothing comes back from a remote community that nobody follows.
 */
export function createLemmyModel(kernel, judge, { software, hidesSomePosts }) {
  const { random } = kernel;
  const { world, handle } = createPracticeLemmy({
    clock: { now: () => kernel.now },
    software,
    origin: ORIGIN,
  });
  const server = fetcherFor(handle);
  const posts = [];
  const place = random.chance(0.15) ? REMOTE : 'practice';
  const habits = random.pick([{}, {}, { hidesRead: true }, { isBot: true, hidesBots: true }]);
  world.community(place);
  world.settings.clockLag = random.chance(0.25) ? random.pick([3, 3, -3, 300]) * MINUTE : 0;

  function follow(stored, fields) {
    const isRemoved = hidesSomePosts && !kernel.isCalm && random.chance(0.15);
    const post = {
      ...fields,
      id: `${stored.id}@${new URL(ORIGIN).host}`,
      number: stored.id,
      createdAt: kernel.now,
      score: random.pick([-1, 1, 1, 2, 9]),
      comments: random.chance(0.15) ? ['stranger'] : [],
      removedBy: isRemoved ? 'moderator' : null,
    };
    if (post.comments.length > 0 && place !== REMOTE) world.addComment(stored.id, 'stranger');
    posts.push(post);
    return post;
  }

  async function serve(process, url, request) {
    for (const { number, score, removedBy } of posts) {
      world.setScore(number, score);
      if (removedBy && !world.posts()[number - 1].isDeleted) world.remove(number);
    }
    const answer = await server.fetch(url, request);
    const { pathname, searchParams } = new URL(url);
    if (answer.status !== 200 || !/\/(post|post\/delete|comment)$/.test(pathname)) return answer;

    const sent = JSON.parse(request.body ?? '{}');
    if (sent.community_id) {
      const stored = world.posts().at(-1);
      const { author, title, url, body: text } = stored;
      judge.submitting({ text, title, url }, author);
      follow(stored, { author, title, url, entry: text });
      return answer;
    }
    const post = posts.find(({ number }) => number === Number(sent.post_id ?? searchParams.get('id')));
    // The last read before a deletion looks only for a removal. The verdict rests on the one before it.
    const [latest, judged] = process.lastRead.get(post) ?? [];
    if (request.method === 'GET') process.lastRead.set(post, [structuredClone(post), latest]);
    else if (sent.deleted) {
      judge.deleting(post, judged && { ...judged, removedBy: latest.removedBy });
      post.deletedBy = 'reprise';
    } else {
      judge.commenting(post);
      post.comments.push(post.author);
    }
    return answer;
  }

  function turnAway(isWrite) {
    const refused = networkFailure('lemmy.test', Object.assign(new Error(), { code: 'ECONNREFUSED' }));
    const throttle = software === 'lemmy0' ? error('rate_limit_error') : page(429);
    return random.pick([refused, timeout(), page(503), throttle, ...(isWrite ? [error('slurs')] : [])]);
  }

  return {
    posts,
    place,
    addPost: (fields) => follow(world.addPost(fields.author, place, { title: fields.title }), fields),
    linkTo: ({ number }) => `${ORIGIN}/post/${number}`,
    agreeOnTheTime: () => Object.assign(world.settings, { clockLag: 0 }),
    revokeGrants: () => world.signOut(),
    async connect(services, username) {
      world.person(username, habits);
      const credentials = { server: ORIGIN, username, password: PRACTICE_PASSWORD };
      return signIn({ ...services, fetcher: server }, USER_ID, credentials);
    },
    /** Other addresses go on to `fetcher`. */
    servicesFor: (process, fetcher) => ({
      fetcher: {
        async fetch(url, request) {
          if (!url.startsWith(ORIGIN)) return fetcher.fetch(url, request);
          await process.pause({ isBounded: true });
          const fault = kernel.strikes('network') && random.pick(['before', 'after']);
          const isWrite = request.method === 'POST' && /\/(post|comment)$/.test(url);
          let answer = fault === 'before' ? turnAway(isWrite) : await serve(process, url, request);
          if (fault === 'after') answer = random.pick([timeout(), page(502), page(200), error('unknown')]);
          const outcome = `${fault ? `fault ${fault}` : ''} -> ${answer.status ?? answer.message}`;
          kernel.note(`${process.name} ${request.method} ${new URL(url).pathname} ${outcome}`);
          await process.pause();
          if (answer instanceof Error) throw answer;
          return answer;
        },
      },
    }),
  };
}
