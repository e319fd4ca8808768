import * as z from 'zod';
import { feedTroubles } from '../feeds/troubles.ts';
import { reachOf, reachSchema } from '../notifications/reach.ts';
import { countIn, countsOf, postsInStates } from '../posts/by-state.ts';
import type { PostState } from '../posts/post.ts';
import { postViewSchema, viewPost } from '../posts/view.ts';
import { queues } from '../queue/store.ts';
import { overdueScores } from '../reminders/missing-scores.ts';
import { repeatTroubles } from '../repeats/troubles.ts';
import type { Services } from '../services.ts';
import { expectedRefusals } from '../subreddits/forecasts.ts';
import type { User } from '../users/user.ts';

/*
 * All that Home shows. To add a part, give it a field below and a reader in `viewHome`. This is what a cold Lambda
 * answers first, so import only stores and views, and read nothing that grows with the number of posts.
 */

const shortListSchema = z.object({ items: z.array(postViewSchema), total: z.int() });

export const homeSchema = z.object({
  total: z.int().describe('All your posts.'),
  inTrouble: shortListSchema.describe('Posts that failed or need attention, the latest first.'),
  expectedRefusals: z
    .array(z.object({ post: postViewSchema, reason: z.string() }))
    .describe('Scheduled posts that Reddit is expected to refuse, the next first; at most 20.'),
  feedTroubles: z
    .array(
      z.object({
        feedId: z.string(),
        name: z.string(),
        kind: z.enum(['dead', 'drafts']),
        message: z.string(),
      }),
    )
    .describe('Feeds that cannot be read, or whose drafts wait.'),
  repeatTroubles: z.array(z.object({ repeatId: z.string(), title: z.string(), message: z.string() })),
  drafts: shortListSchema.describe('The newest first.'),
  upcoming: shortListSchema,
  sent: shortListSchema.describe('The latest first.'),
  setup: z.object({ hasSlots: z.boolean() }).describe('For the checklist.'),
  reach: reachSchema,
  missingScores: z.int().describe('Recent posts that have been up for a day with no score.'),
});

type Home = z.output<typeof homeSchema>;

const SHOWN = 5;
const FEW = 3;
const SENT = ['watching', 'posted', 'succeeded', 'missedGoal', 'removed'] as const;

async function readPosts(services: Services, user: User) {
  const counts = await countsOf(services, user.id);
  async function shortList(states: readonly PostState[], order: { size: number; descending?: boolean }) {
    // Each state costs a query, and most are empty.
    const used = states.filter((state) => counts.byState[state] > 0);
    const found = await postsInStates(services, user.id, used, order);
    const items = found.map((post) => viewPost(services.settings, user, post));
    return { items, total: Math.max(countIn(counts, states), items.length) };
  }
  const [inTrouble, drafts, upcoming, sent] = await Promise.all([
    shortList(['needsAttention', 'failed'], { size: FEW, descending: true }),
    shortList(['draft'], { size: FEW, descending: true }),
    shortList(['submitting', 'scheduled'], { size: SHOWN }),
    shortList(SENT, { size: SHOWN, descending: true }),
  ]);
  return { total: counts.total, inTrouble, drafts, upcoming, sent };
}

async function readTroubles({ table, settings, clock }: Services, user: User) {
  const [refusals, feeds, repeats] = await Promise.all([
    expectedRefusals(table, user.id),
    feedTroubles(table, user.id),
    repeatTroubles(table, user.id, clock.now()),
  ]);
  return {
    expectedRefusals: refusals.map(({ post, reason }) => ({ post: viewPost(settings, user, post), reason })),
    feedTroubles: feeds,
    repeatTroubles: repeats,
  };
}

async function readSetup({ table }: Services, user: User): Promise<Home['setup']> {
  const queue = await queues.get(table, { ownerId: user.id });
  return { hasSlots: Boolean(queue?.slots.length) };
}

export async function viewHome(services: Services, user: User): Promise<Home> {
  const [posts, troubles, setup, reach, unscored] = await Promise.all([
    readPosts(services, user),
    readTroubles(services, user),
    readSetup(services, user),
    reachOf(services, user),
    overdueScores(services, user.id),
  ]);
  return { ...posts, ...troubles, setup, reach, missingScores: unscored.length };
}
