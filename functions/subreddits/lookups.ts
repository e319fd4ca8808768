import * as z from 'zod';
import { cached } from '../destinations/cache.ts';
import { asDestinationError, DestinationError, type Trouble } from '../destinations/error.ts';
import { SECOND } from '../platform/clock.ts';
import { Problem } from '../platform/problem.ts';
import { notConnected } from '../reddit/access-token.ts';
import { openReddit, type RedditAccount } from '../reddit/account.ts';
import { readFlairs } from '../reddit/flairs.ts';
import { defaultHolder, grantKeyOf, grants } from '../reddit/grant.ts';
import { credentialsOf } from '../reddit/oauth.ts';
import { readTopPostTimes } from '../reddit/top-posts.ts';
import type { Services } from '../services.ts';
import { countTry } from '../users/throttles.ts';
import type { Connection, User } from '../users/user.ts';
import { isStillUp, readAbout, readRequirements, readRules, readSuggestions } from './reddit-reads.ts';

/** Someone is waiting, and a request on AWS must end within 30 seconds. */
const PATIENCE = 5 * SECOND;

const impatient = (services: Services): Services => ({
  ...services,
  sendHttp: (request) =>
    services.sendHttp(request.method === 'GET' ? { ...request, timeout: PATIENCE } : request),
});

/** All users share a network's quota, so none may spend it alone. */
export async function allowLookup(services: Services, user: User, { isCachedOnly }: AskOptions) {
  if (isCachedOnly) throw new DestinationError('unavailable', 'It was not asked.');
  if (user.isAdmin) return;
  await countTry(services, 'lookupsByAccount', user.id).catch((error) => {
    throw error instanceof Problem ? new DestinationError('rateLimited', error.message) : error;
  });
}

export interface AskOptions {
  /** Ask Reddit again, although it was asked a moment ago. */
  refresh?: boolean;
  /** The Reddit connection to ask as, if not the default. */
  connection?: Connection | undefined;
  /** Use only what Reddit said a moment ago. Anything else counts as not checked. */
  isCachedOnly?: boolean;
}

async function openLookups(services: Services, user: User, options: AskOptions) {
  const key = grantKeyOf(
    options.connection ? { ownerId: user.id, connection: options.connection } : defaultHolder(user),
  );
  credentialsOf(services.settings);
  const connection = await grants.get(services.table, key);
  if (!connection?.tokens || options.connection?.endedAt !== undefined) throw notConnected();
  const asker = { services, grantId: connection.grantId };
  let account: Promise<RedditAccount> | undefined;

  const lookup =
    <Answer>(topic: string, read: (reddit: RedditAccount, subject: string) => Promise<Answer>) =>
    (subject: string) => {
      const ask = async () => {
        await allowLookup(services, user, options);
        account ??= openReddit(impatient(services), key, { isBackground: true });
        return read(await account, subject);
      };
      return cached(asker, topic, subject, ask, options.refresh ? 0 : undefined);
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
  .describe('Why the network could not be asked, or `null` if it was.');

type NotReviewed = z.output<typeof notReviewedSchema>;

const REASONS: Partial<Record<Trouble, NonNullable<NotReviewed>['reason']>> = {
  noCredentials: 'noApi',
  notConnected: 'notConnected',
  rateLimited: 'rateLimited',
};

const whyNotReviewed = ({ trouble, message }: DestinationError): NotReviewed => ({
  reason: REASONS[trouble] ?? 'unavailable',
  message,
});

/** A network's trouble is part of the answer, never an error. */
export async function answerOrWhyNot<Answer>(
  ask: () => Promise<Answer>,
): Promise<{ answer?: Answer; notChecked: NotReviewed }> {
  const answer = await ask().catch(asDestinationError);
  return answer instanceof DestinationError
    ? { notChecked: whyNotReviewed(answer) }
    : { answer, notChecked: null };
}

/** Cached look-ups that give way to submits. */
export const askReddit = <Answer>(
  services: Services,
  user: User,
  ask: (lookups: Lookups) => Promise<Answer>,
  options: AskOptions = {},
) => answerOrWhyNot(() => openLookups(services, user, options).then(ask));
