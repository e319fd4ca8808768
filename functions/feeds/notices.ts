import { defineNotices } from '../notifications/define-notices.ts';
import type { Letter } from '../notifications/mail-layout.ts';
import { derivedId } from '../platform/ids.ts';
import type { Services } from '../services.ts';
import { placeOf } from '../values/place.ts';
import { type Outcome, outcomesOf, watches } from './auto-post/watch.ts';
import { type Feed, feeds } from './feed.ts';
import { whyDead } from './troubles.ts';

const idOf = ({ at, postId, title }: Outcome) => derivedId(postId ?? `${title ?? at}`);

function headline(outcomes: Outcome[], name: string): string {
  const drafts = outcomes.filter(({ postId }) => postId).length;
  if (drafts === 0) return `Articles from ${name} were passed over`;
  return `${drafts === 1 ? 'A new draft' : `${drafts} new drafts`} from ${name}`;
}

function blocksOn({ postId, title, note, subreddit }: Outcome, publicUrl: string): Letter['blocks'] {
  const name = subreddit ? `${title} (${placeOf(subreddit)})` : title;
  return [name && (postId ? { link: name, url: `${publicUrl}/posts/${postId}` } : name), note];
}

const { queueNotice, steps } = defineNotices('feednotice', {
  deadFeed: {
    topic: 'attention',
    async write({ table, settings }, owner, { feedId = '' }) {
      const feed = await feeds.get(table, { ownerId: owner.id, id: feedId });
      const why = feed && whyDead(feed);
      if (!why) return undefined;
      const blocks = [
        `Nothing is being auto-posted from your feed “${feed.name}”. ${why}`,
        'Reprise goes on trying, once a day. If the feed has moved, give it the new address.',
        { button: 'Open My feeds', url: `${settings.publicUrl}/feeds` },
      ];
      return { subject: `Your feed cannot be read: ${feed.name}`, blocks };
    },
  },
  newArticles: {
    topic: 'attention',
    async write({ table, settings: { publicUrl } }, owner, { feedId = '', outcomeIds = '' }) {
      const feed = await feeds.get(table, { ownerId: owner.id, id: feedId });
      const outcomes = (feed ? await outcomesOf(table, feed) : []).filter((one) =>
        outcomeIds.includes(idOf(one)),
      );
      if (!feed || outcomes.length === 0) return undefined;
      const blocks = [
        `These articles from “${feed.name}” will not be posted unless you give them a time.`,
        ...outcomes.toReversed().flatMap((outcome) => blocksOn(outcome, publicUrl)),
        { button: 'Open My feeds', url: `${publicUrl}/feeds` },
      ];
      return { subject: headline(outcomes, feed.name), blocks };
    },
  },
});

export const feedNoticeSteps = steps;

/** Once for each stretch of failures. */
export async function tellIfDead(services: Services, feed: Feed): Promise<void> {
  if (!whyDead(feed)) return;
  const onceFor = `${feed.id}:${feed.polling?.failingSince}`;
  await queueNotice(services, 'deadFeed', { ownerId: feed.ownerId, ids: { feedId: feed.id }, onceFor });
}

/** One notice for all that a poll kept as drafts or passed over. It is queued first, so a crash cannot lose it. */
export async function tellOfArticles(services: Services, feed: Feed): Promise<void> {
  const { table } = services;
  const untold = (await outcomesOf(table, feed)).filter(({ isUntold }) => isUntold).map(idOf);
  if (untold.length === 0) return;
  const ids = { feedId: feed.id, outcomeIds: untold.join() };
  await queueNotice(services, 'newArticles', { ownerId: feed.ownerId, ids, onceFor: `${feed.id}:${untold}` });
  await watches.change(table, feed, (watch) => ({
    ...watch,
    outcomes: watch.outcomes.map((one) =>
      untold.includes(idOf(one)) ? { ...one, isUntold: undefined } : one,
    ),
  }));
}
