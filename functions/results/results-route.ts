import * as z from 'zod';
import { route } from '../http/route.ts';
import { DAY } from '../platform/clock.ts';
import { inZone } from '../platform/time-zones.ts';
import { belongsTo, connectionFilterSchema } from '../posts/connection-filter.ts';
import { listSummaries, type PostSummary } from '../posts/store.ts';
import { preferencesOf } from '../users/preferences.ts';
import { isSameSubreddit, subredditSchema } from '../values/subreddit-name.ts';
import { median } from './statistics.ts';

type Submission = PostSummary['attempts'][number];

const medianScore = z.number().nullable();

const postCountsSchema = z.object({
  posts: z.int(),
  firstTry: z.int().describe('Met the goal on the first attempt.'),
  rescued: z.int().describe('Met the goal on a later attempt.'),
  missedGoal: z.int(),
  removed: z.int(),
  failed: z.int(),
  noVerdict: z.int().describe('Has no goal, is still being tried, or was stopped.'),
  resubmitted: z.int().describe('Went out more than once, whatever came of it.'),
  medianScore: medianScore.describe('Of each post’s latest attempt.'),
});

const submissionCountsSchema = z.object({
  submissions: z.int(),
  succeeded: z.int(),
  missed: z.int(),
  removed: z.int(),
  noVerdict: z.int(),
  scored: z.int().describe('How many the median rests on.'),
  medianScore,
  bestScore: z.number().nullable(),
});

const scoresOf = (submissions: Submission[]) => submissions.flatMap(({ score }) => score ?? []);

function countPosts(posts: PostSummary[]): z.output<typeof postCountsSchema> {
  const count = (state: PostSummary['state'], among = posts) =>
    among.filter((post) => post.state === state).length;
  const resubmitted = posts.filter(({ attempts }) => attempts.length > 1);
  const [succeeded, rescued] = [count('succeeded'), count('succeeded', resubmitted)];
  const [missedGoal, removed, failed] = [count('missedGoal'), count('removed'), count('failed')];
  return {
    posts: posts.length,
    firstTry: succeeded - rescued,
    rescued,
    missedGoal,
    removed,
    failed,
    noVerdict: posts.length - succeeded - missedGoal - removed - failed,
    resubmitted: resubmitted.length,
    medianScore: median(scoresOf(posts.flatMap(({ attempts }) => attempts.slice(-1)))),
  };
}

function countSubmissions(submissions: Submission[]): z.output<typeof submissionCountsSchema> {
  const count = (...outcomes: Submission['outcome'][]) =>
    submissions.filter(({ outcome }) => outcomes.includes(outcome)).length;
  const scores = scoresOf(submissions);
  return {
    submissions: submissions.length,
    succeeded: count('succeeded'),
    missed: count('missed', 'deleted'),
    removed: count('removed'),
    noVerdict: count('live'),
    scored: scores.length,
    medianScore: median(scores),
    bestScore: scores.length > 0 ? scores.reduce((a, b) => Math.max(a, b)) : null,
  };
}

function grouped<Item, Key>(items: Item[], keyOf: (item: Item) => Key): Map<Key, [Item, ...Item[]]> {
  const groups = new Map<Key, [Item, ...Item[]]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

export const resultsRoute = route(
  {
    method: 'GET',
    path: '/api/results',
    summary: 'How your posts did: by attempt, by subreddit and by hour',
    access: 'user',
    scope: 'read',
    query: z.object({
      days: z.coerce
        .number<number>()
        .int()
        .min(1)
        .max(36_500)
        .optional()
        .describe('Only posts submitted this recently.'),
      subreddit: subredditSchema.optional(),
      connectionId: connectionFilterSchema,
    }),
    response: z.object({
      timezone: z.string(),
      total: postCountsSchema,
      bySubreddit: z.array(postCountsSchema.extend({ subreddit: z.string() })),
      byAttempt: z.array(submissionCountsSchema.extend({ attemptNumber: z.int() })),
      byHour: z.array(submissionCountsSchema.extend({ hour: z.int() })),
    }),
  },
  async ({ services: { table, clock }, user, query: { days, subreddit, connectionId } }) => {
    const { timezone } = preferencesOf(user);
    const summaries = await listSummaries(table, user.id, { from: days ? clock.now() - days * DAY : 0 });
    const posts = summaries
      .filter(({ attempts, state }) => attempts.length > 0 || state === 'failed')
      .filter((post) => belongsTo(user, connectionId, post))
      .filter((post) => !subreddit || isSameSubreddit(post.subreddit, subreddit));
    const submissions = posts.flatMap(({ attempts }) =>
      attempts.map((attempt, index) => ({ ...attempt, index })),
    );
    const byHour = grouped(submissions, ({ submittedAt }) => inZone(submittedAt, timezone).hour);
    return {
      timezone,
      total: countPosts(posts),
      bySubreddit: [...grouped(posts, (post) => post.subreddit.toLowerCase()).values()]
        .map((group) => ({ subreddit: group[0].subreddit, ...countPosts(group) }))
        .sort((a, b) => b.posts - a.posts),
      byAttempt: [...grouped(submissions, ({ index }) => index)].map(([index, group]) => ({
        attemptNumber: index + 1,
        ...countSubmissions(group),
      })),
      byHour: Array.from({ length: 24 }, (_, hour) => ({
        hour,
        ...countSubmissions(byHour.get(hour) ?? []),
      })),
    };
  },
);
