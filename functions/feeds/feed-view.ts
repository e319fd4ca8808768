import * as z from 'zod';
import { toIso } from '../platform/clock.ts';
import type { Table } from '../platform/table/table.ts';
import type { Services } from '../services.ts';
import { users } from '../users/user.ts';
import { autoPostSchema } from './auto-post/options.ts';
import { targetsOf } from './auto-post/targets.ts';
import { outcomesOf } from './auto-post/watch.ts';
import type { Feed } from './feed.ts';

const SHOWN_OUTCOMES = 20;

export const feedViewSchema = z.object({
  id: z.string(),
  name: z.string(),
  url: z.string().describe('The feed’s address, also when a page’s was given.'),
  autoPost: autoPostSchema.nullable(),
  lastPoll: z
    .object({
      date: z.iso.datetime(),
      error: z.string().nullable(),
      failures: z.int().describe('Failed polls in a row.'),
      retryAfter: z.iso.datetime().nullable().describe('A failing feed is left alone until then.'),
    })
    .nullable(),
  activity: z
    .array(
      z.object({
        date: z.iso.datetime(),
        postId: z.string().nullable().describe('Null where no post was made.'),
        title: z.string().nullable(),
        subreddit: z.string().optional().describe('Only where the feed goes to several places.'),
        note: z.string().nullable().describe('Why there is no post, or only a draft.'),
      }),
    )
    .describe('What auto-post did with the latest new articles, the latest first.'),
});

export type FeedView = z.output<typeof feedViewSchema>;

function lastPollOf({ polling }: Feed): FeedView['lastPoll'] {
  if (!polling?.last) return null;
  const { last, failures, dueAt } = polling;
  return { date: toIso(last.at), error: last.error, failures, retryAfter: failures ? toIso(dueAt) : null };
}

async function viewAutoPost(table: Table, { autoPost, ownerId }: Feed): Promise<FeedView['autoPost']> {
  if (!autoPost) return null;
  const { connectionId = null, otherTargets = [] } = autoPost;
  const isBound = connectionId && otherTargets.every((target) => target.connectionId);
  const owner = isBound ? undefined : await users.get(table, { id: ownerId });
  if (!owner) return { ...autoPost, connectionId, otherTargets };
  const [first, ...others] = targetsOf(owner, autoPost);
  return { ...autoPost, ...first, otherTargets: others };
}

export async function viewFeed({ table }: Services, feed: Feed): Promise<FeedView> {
  const activity = (await outcomesOf(table, feed))
    .slice(0, SHOWN_OUTCOMES)
    .map(({ at, ...rest }) => ({ ...rest, date: toIso(at) }));
  return { ...feed, autoPost: await viewAutoPost(table, feed), lastPoll: lastPollOf(feed), activity };
}
