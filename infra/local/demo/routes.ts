import * as z from 'zod';
import { startSession } from '../../../functions/accounts/sessions.ts';
import { loadOwned, notFound } from '../../../functions/http/owned.ts';
import { type EndpointsOf, route } from '../../../functions/http/route.ts';
import { DAY, MINUTE, toIso } from '../../../functions/platform/clock.ts';
import { invalidField, Problem } from '../../../functions/platform/problem.ts';
import { buildPost } from '../../../functions/posts/build.ts';
import { createPosts } from '../../../functions/posts/create.ts';
import { postInputSchema } from '../../../functions/posts/fields.ts';
import { posts } from '../../../functions/posts/store.ts';
import type { Services } from '../../../functions/services.ts';
import { users } from '../../../functions/users/user.ts';
import type { PracticeReddit } from '../../practice-reddit/server.ts';
import { shownOnLemmy, shownOnReddit } from './audience.ts';
import { keptMails, latestMails } from './mailbox.ts';
import { phoneRoutes } from './phone.ts';
import type { PracticeServer } from './practice-servers.ts';
import { DEMO_USER_ID } from './samples/account.ts';
import { TOUR_POST, TOUR_REMINDER } from './samples/tour.ts';

const LONGEST_JUMP = 31 * DAY;
/** A mail's own styles may show, and nothing in it may run or load. */
const MAIL_POLICY =
  "default-src 'none'; style-src 'unsafe-inline'; sandbox allow-top-navigation allow-popups";

interface Controls {
  reddit: PracticeReddit;
  servers: PracticeServer[];
  travel(destination: () => number): Promise<void>;
}

export type DemoEndpoints = EndpointsOf<ReturnType<typeof demoRoutes>>;

const signIn = route(
  { method: 'POST', path: '/api/demo/session', summary: 'Sign in as the sample account', access: 'public' },
  async ({ services, http }) => {
    const user = await users.get(services.table, { id: DEMO_USER_ID });
    if (!user || user.isDisabled) {
      throw new Problem(410, 'gone', 'The sample account is gone. npm run demo -- --reset brings it back.');
    }
    await startSession(services, http, user.id);
  },
);

const startTour = route(
  {
    method: 'POST',
    path: '/api/demo/tour',
    summary: 'Schedule a post to follow through its life',
    access: 'user',
    body: z.object({ delivery: z.enum(['auto', 'reminder']).default('auto') }),
    response: z.object({ id: z.string() }),
  },
  async ({ services, user, body }) => {
    const dueAt = Math.ceil(services.clock.now() / MINUTE + 30) * MINUTE;
    const post = buildPost(
      services,
      user,
      postInputSchema.parse(body.delivery === 'auto' ? TOUR_POST : TOUR_REMINDER),
      { dueAt },
    );
    await createPosts(services, user, [post]);
    return { id: post.id };
  },
);

const listMails = route(
  {
    method: 'GET',
    path: '/api/demo/mails',
    summary: 'The latest mails, newest first',
    access: 'public',
    response: z.array(
      z.object({ id: z.string(), to: z.string(), subject: z.string(), text: z.string(), sentAt: z.string() }),
    ),
  },
  async ({ services }) =>
    (await latestMails(services.table)).map((mail) => ({ ...mail, sentAt: toIso(mail.sentAt) })),
);

const showMail = route(
  {
    method: 'GET',
    path: '/api/demo/mails/{id}',
    summary: 'A mail, as a mail program shows it',
    access: 'public',
    produces: 'text/html',
  },
  async ({ services, params, http }) => {
    const mail = params.id.length < 100 && (await keptMails.get(services.table, params));
    if (!mail) throw notFound('mail');
    return http.html(mail.html, 200, { 'Content-Security-Policy': MAIL_POLICY });
  },
);

export function demoRoutes({ reddit, servers, travel }: Controls) {
  async function latestShown({ table }: Services, userId: string, id: string) {
    const post = await loadOwned('post', userId, id, (key) => posts.get(table, key));
    const redditId = post.attempts.at(-1)?.redditId;
    return (
      shownOnReddit(reddit, redditId) ?? servers.map((server) => shownOnLemmy(server, redditId)).find(Boolean)
    );
  }

  const about = route(
    {
      method: 'GET',
      path: '/api/demo',
      summary: 'Where the practice servers are',
      access: 'public',
      response: z.object({
        redditUrl: z.string(),
        servers: z.array(
          z.object({ label: z.string(), server: z.string(), username: z.string(), password: z.string() }),
        ),
      }),
    },
    async () => ({ redditUrl: reddit.url, servers: servers.map((server) => server.signIn) }),
  );

  const moveClock = route(
    {
      method: 'POST',
      path: '/api/demo/clock',
      summary: 'Move the clock forward, by some minutes or to a time',
      access: 'public',
      body: z.object({ minutes: z.int().min(0).default(0), until: z.iso.datetime().optional() }),
      response: z.object({ now: z.string() }),
    },
    async ({ services: { clock }, body: { minutes, until } }) => {
      const destination = () => (until ? Date.parse(until) : clock.now() + minutes * MINUTE);
      if (destination() - clock.now() > LONGEST_JUMP) {
        throw invalidField(until ? 'until' : 'minutes', 'The clock moves at most 31 days at a time.');
      }
      await travel(destination);
      return { now: toIso(clock.now()) };
    },
  );

  const standing = route(
    {
      method: 'GET',
      path: '/api/demo/posts/{id}',
      summary: 'How a post’s latest attempt stands on its practice server, if it is up',
      access: 'user',
      response: z.object({ score: z.number(), comments: z.number() }).nullable(),
    },
    async ({ services, user, params }) => {
      const found = await latestShown(services, user.id, params.id);
      return found ? { score: found.score, comments: found.comments } : null;
    },
  );

  const react = route(
    {
      method: 'POST',
      path: '/api/demo/posts/{id}',
      summary: 'Vote on a post, reply to it or remove it, as Reddit’s people would',
      access: 'user',
      body: z.object({
        score: z.int().min(0).max(1_000_000).optional(),
        upvoteRatio: z.number().min(0).max(1).optional(),
        reply: z.string().min(1).max(10_000).optional(),
        remove: z.boolean().optional(),
      }),
    },
    async ({ services, user, params, body: { score, upvoteRatio, reply, remove } }) => {
      const found = await latestShown(services, user.id, params.id);
      if (!found) throw new Problem(409, 'not_on_reddit', 'This post is not up now.');
      if ((score ?? upvoteRatio) !== undefined) found.vote(score ?? found.score, upvoteRatio);
      if (reply) found.reply(reply);
      if (remove) found.remove();
    },
  );

  const agree = route(
    {
      method: 'POST',
      path: '/api/demo/posts/{id}/agree',
      summary: 'Give a post on the practice Reddit the score that its owner has reported',
      access: 'user',
    },
    async ({ services: { table }, user, params }) => {
      const post = await loadOwned('post', user.id, params.id, (key) => posts.get(table, key));
      const attempt = post.attempts.at(-1);
      if (!attempt?.seen?.isByOwner) return;
      const id =
        attempt.redditId ?? reddit.world.posts().findLast(({ title }) => title === attempt.title)?.id;
      shownOnReddit(reddit, id)?.vote(attempt.seen.score, undefined);
    },
  );

  return [
    about,
    signIn,
    moveClock,
    startTour,
    standing,
    react,
    agree,
    listMails,
    showMail,
    ...phoneRoutes,
  ] as const;
}
