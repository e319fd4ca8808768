import * as z from 'zod';
import type { Destination, Place } from '../destinations/destination.ts';
import { DestinationError } from '../destinations/error.ts';
import { DAY } from '../platform/clock.ts';
import { blameFor, holdAccount, type RedditAccount, refuseIfClientIsBlocked } from './account.ts';
import { deleteAndConfirm, readCommenters, readPost, readSubmitted } from './posts.ts';
import { prepare } from './prepare.ts';
import { adviceFor } from './refusal-advice.ts';
import { submitComment } from './submit.ts';
import { readTopPostTimes } from './top-posts.ts';
import { isBlockPage, unexpectedReply } from './transport.ts';

const aboutSchema = z.object({
  data: z.object({ display_name: z.string(), title: z.string().nullish(), over18: z.boolean().nullish() }),
});

async function ensureReady(reddit: RedditAccount): Promise<void> {
  const now = reddit.services.clock.now();
  if ((reddit.holdUntil ?? 0) > now)
    throw new DestinationError('rateLimited', 'Your account may not post again yet.', {
      retryAt: reddit.holdUntil,
    });
  // A block page in answer to a submit leaves its outcome unclear, so a harmless call goes first.
  if ((reddit.blockedAt ?? 0) > now - DAY) await refuseIfClientIsBlocked(reddit);
}

async function lookUp(reddit: RedditAccount, subreddit: string): Promise<Place | undefined> {
  const reply = await reddit.call({ path: `/r/${subreddit}/about` });
  if (![200, 302, 403, 404].includes(reply.status) || isBlockPage(reply)) throw unexpectedReply(reply);
  const about = aboutSchema.safeParse(reply.json).data?.data;
  return about && { name: about.display_name, title: about.title ?? '', isNsfw: about.over18 ?? false };
}

async function explain(
  reddit: RedditAccount,
  thrown: unknown,
  subreddit: string | undefined,
): Promise<unknown> {
  const error = await blameFor(reddit, thrown);
  if (!(error instanceof DestinationError) || !error.code) return error;
  const { trouble, message, details, code } = error;
  // Reddit has been known to deny a subreddit that exists.
  const isDenied = code === 'SUBREDDIT_NOEXIST' && subreddit !== undefined;
  const isDoubtful = isDenied && (await lookUp(reddit, subreddit).then(Boolean, () => true));
  const advice = isDoubtful ? 'The subreddit may well exist, so try again later.' : adviceFor(code);
  return new DestinationError(trouble, message, {
    ...details,
    advice,
    isDoubtful,
    isOfPlace: code === 'SUBREDDIT_RATELIMIT',
  });
}

export const asDestination = (reddit: RedditAccount): Destination => ({
  services: reddit.services,
  name: reddit.name,
  server: null,
  ensureReady: () => ensureReady(reddit),
  prepare: (content, eachImage) => prepare(reddit, content, eachImage),
  listOwn: async (since) => ({ posts: await readSubmitted(reddit, since), mayHide: false }),
  read: (id) => readPost(reddit, id),
  commenters: (id) => readCommenters(reddit, id),
  delete: (id, sendBy) => deleteAndConfirm(reddit, id, sendBy),
  comment: (id, text, sendBy) => submitComment(reddit, id, text, sendBy),
  lookUp: (subreddit) => lookUp(reddit, subreddit),
  topPostTimes: (subreddit) => readTopPostTimes(reddit, subreddit),
  explain: (error, subreddit) => explain(reddit, error, subreddit),
  holdUntil: (instant) => holdAccount(reddit, instant),
});
