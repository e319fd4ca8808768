import { backoff } from '../../platform/backoff.ts';
import { DAY, HOUR, SECOND } from '../../platform/clock.ts';
import type { Fetched } from '../../platform/fetcher/fetcher.ts';
import type { Services } from '../../services.ts';
import type { User } from '../../users/user.ts';
import { type Feed, feeds, type Polling } from '../feed.ts';
import { feedIn, isSiteFailure, requestFeed } from '../load-feed.ts';
import { tellIfDead, tellOfArticles } from '../notices.ts';
import { withOwnLinks } from '../reading/own-links.ts';
import { makePosts } from './make-posts.ts';
import { noteEntries } from './note-entries.ts';

const MAX_VALIDATOR_LENGTH = 300;

function conditionsFor({ headers }: Fetched): Polling['conditions'] {
  const conditions = { 'if-none-match': headers.etag, 'if-modified-since': headers['last-modified'] };
  return Object.fromEntries(
    Object.entries(conditions).flatMap(([name, value]) =>
      value && value.length <= MAX_VALIDATOR_LENGTH ? [[name, value]] : [],
    ),
  );
}

/** How long the site asks to be left alone, up to a day. */
function askedWait(answer: Fetched | undefined, now: number): number {
  const asked = answer?.headers['retry-after'] ?? '';
  const wait = /^\d+$/.test(asked) ? Number(asked) * SECOND : Date.parse(asked) - now;
  return Math.min(wait || 0, DAY);
}

/** The conditions change only once every post is made, so a poll that breaks off is not answered "unchanged". */
async function look(services: Services, user: User, feed: Feed, polling: Polling): Promise<Partial<Polling>> {
  const at = services.clock.now();
  let answer: Fetched | undefined;
  try {
    answer = await requestFeed(services.fetcher, feed.url, { headers: polling.conditions });
    const success = {
      last: { at, error: null },
      failures: 0,
      failingSince: undefined,
      dueAt: Math.min(polling.dueAt, at),
    };
    if (answer.status === 304) return success;
    const entries = withOwnLinks(await feedIn(answer));
    await makePosts(services, user, feed, await noteEntries(services, feed, entries));
    await tellOfArticles(services, feed);
    return { ...success, conditions: conditionsFor(answer) };
  } catch (error) {
    if (!isSiteFailure(error)) throw error;
    const failures = polling.failures + 1;
    const wait = Math.max(backoff(feed.id, failures, HOUR, DAY), askedWait(answer, at));
    const failingSince = polling.failingSince ?? (polling.failures > 0 ? polling.last?.at : at);
    return { last: { at, error: error.message }, failures, failingSince, dueAt: at + wait };
  }
}

/** Turns a feed's new articles into posts, and answers with the feed as it then is. Safe to run twice at once. */
export async function pollFeed(services: Services, user: User, feed: Feed): Promise<Feed> {
  if (!feed.polling) return feed;
  const { watchId } = feed.polling;
  const result = await look(services, user, feed, feed.polling);
  const saved = await feeds.change(services.table, feed, ({ polling, ...rest }) =>
    polling?.watchId === watchId ? { ...rest, polling: { ...polling, ...result } } : undefined,
  );
  if (saved) await tellIfDead(services, saved);
  return saved ?? feed;
}
