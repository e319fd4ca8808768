import * as z from 'zod';
import { SECOND } from '../platform/clock.ts';
import { Problem } from '../platform/problem.ts';
import { notConnected } from '../reddit/access-token.ts';
import { openReddit, type RedditAccount } from '../reddit/account.ts';
import { connections } from '../reddit/connection.ts';
import { credentialsOf } from '../reddit/oauth.ts';
import { asRedditError, RedditError, type Trouble } from '../reddit/reddit-error.ts';
import type { Services } from '../services.ts';
import { countTry } from '../users/throttles.ts';
import type { User } from '../users/user.ts';
import { cached } from './cache.ts';
import { readFlairs } from './flairs.ts';
import { isStillUp, readAbout, readRequirements, readRules, readSuggestions } from './reddit-reads.ts';
import { readTopPostTimes } from './top-posts.ts';

/** Someone is waiting, and a request on AWS must end within 30 seconds. */
const PATIENCE = 5 * SECOND;

const impatient = (services: Services): Services => ({
  ...services,
  sendHttp: (request) =>
    services.sendHttp(request.method === 'GET' ? { ...request, timeout: PATIENCE } : request),
});

/** All users share Reddit's quota, so none may spend it alone. */
async function countLookup(services: Services, user: User) {
  if (user.isAdmin) return;
  await countTry(services, 'lookupsByAccount', user.id).catch((error) => {
    throw error instanceof Problem ? new RedditError('rateLimited', error.message) : error;
  });
}

export interface AskOptions {
  /** Ask Reddit again, although it was asked a moment ago. */
  refresh?: boolean;
  /** Use only what Reddit said a moment ago. Anything else counts as not checked. */
  isCachedOnly?: boolean;
}

async function openLookups(services: Services, user: User, { refresh, isCachedOnly }: AskOptions) {
  credentialsOf(services.settings);
  const connection = await connections.get(services.table, { userId: user.id });
  if (!connection?.tokens) throw notConnected();
  const asker = { services, grantId: connection.grantId };
  let account: Promise<RedditAccount> | undefined;

  const lookup =
    <Answer>(topic: string, read: (reddit: RedditAccount, subject: string) => Promise<Answer>) =>
    (subject: string) => {
      const ask = async () => {
        if (isCachedOnly) throw new RedditError('unavailable', 'Reddit was not asked.');
        await countLookup(services, user);
        account ??= openReddit(impatient(services), user.id, { isBackground: true });
        return read(await account, subject);
      };
      return cached(asker, topic, subject, ask, refresh ? 0 : undefined);
    };

  return {
    about: lookup('about', readAbout),
    rules: lookup('rules', readRules),
    requirements: lookup('requirements', readRequirements),
    flairs: lookup('flairs', readFlairs),
    isStillUp: lookup('isStillUp', isStillUp),
    suggestions: lookup('suggestions', readSuggestions),
    topPostTimes: lookup('topPostTimes', readTopPostTimes),
  };
}

export type Lookups = Awaited<ReturnType<typeof openLookups>>;

export const notReviewedSchema = z
  .object({
    reason: z.enum(['noSubreddit', 'noApi', 'notConnected', 'rateLimited', 'unavailable']),
    message: z.string(),
  })
  .nullable()
  .describe('Why Reddit could not be asked, or `null` if it was.');

type NotReviewed = z.output<typeof notReviewedSchema>;

const REASONS: Partial<Record<Trouble, NonNullable<NotReviewed>['reason']>> = {
  noCredentials: 'noApi',
  notConnected: 'notConnected',
  rateLimited: 'rateLimited',
};

const whyNotReviewed = ({ trouble, message }: RedditError): NotReviewed => ({
  reason: REASONS[trouble] ?? 'unavailable',
  message,
});

/** Cached look-ups that give way to submits. Reddit's trouble is part of the answer, never an error. */
export async function askReddit<Answer>(
  services: Services,
  user: User,
  ask: (lookups: Lookups) => Promise<Answer>,
  options: AskOptions = {},
): Promise<{ answer?: Answer; notChecked: NotReviewed }> {
  const answer = await openLookups(services, user, options).then(ask).catch(asRedditError);
  return answer instanceof RedditError
    ? { notChecked: whyNotReviewed(answer) }
    : { answer, notChecked: null };
}
