import * as z from 'zod';
import { feedRoutes } from '../feeds/routes.ts';
import type { EndpointsOf, Route } from '../http/route.ts';
import { BLANK_FIELDS, postEditSchema } from '../posts/fields.ts';
import type { PostView } from '../posts/view.ts';
import { TIMING_FIELDS } from '../publishing/drafts-only.ts';
import { connectionRoutes } from '../publishing/routes/connections.ts';
import { postRoutes } from '../publishing/routes.ts';
import { queueRoutes } from '../queue/routes.ts';
import { bestTimesRoute } from '../results/best-times-route.ts';
import { resultsRoute } from '../results/results-route.ts';
import type { Review } from '../subreddits/review-post.ts';
import { subredditRoutes } from '../subreddits/routes.ts';

const ROUTES = [
  ...postRoutes,
  ...connectionRoutes,
  ...queueRoutes,
  ...feedRoutes,
  ...subredditRoutes,
  bestTimesRoute,
  resultsRoute,
] as const;

type Endpoints = EndpointsOf<typeof ROUTES>;

export type Arguments = Record<string, unknown>;

interface Wrapping<Answer> {
  name: string;
  description: string;
  /** In place of `description`, for a token that can get nothing posted. */
  limitedDescription?: string;
  /** Arguments that the route does not declare itself. */
  fields?: Record<string, z.ZodType>;
  /** Arguments that are not offered to a limited token. It is the route that refuses them. */
  onlyWithFullScope?: readonly string[];
  /** Query parameters that the assistant has no say in. */
  fixedQuery?: Arguments;
  /** Its answer holds what a feed or Reddit said. */
  readsOutside?: true;
  complete?(input: Arguments): Arguments;
  /** What is left of the route's answer, since a model pays for every word. */
  shorten(answer: Answer, call: { input: Arguments; total: number; publicUrl: string }): object;
}

export interface Tool extends Wrapping<unknown> {
  route: Route;
}

function tool<Name extends keyof Endpoints>(
  endpoint: Name,
  wrapping: Wrapping<Endpoints[Name]['response']>,
): Tool {
  const route = ROUTES.find(({ spec }) => `${spec.method} ${spec.path}` === endpoint);
  if (!route) throw new Error(`There is no route ${endpoint}.`);
  return { ...wrapping, route };
}

const ARTICLES_SHOWN = 20;
const SUBREDDITS_SHOWN = 20;

const briefPost = ({
  id,
  title,
  subreddit,
  accountName,
  url,
  state,
  date,
  timezone,
  score,
  note,
}: PostView) => ({
  ...{ id, title, subreddit, accountName, url, state },
  ...(date && { date, timezone }),
  ...{ score, note },
});

const briefReview = ({ findings, notChecked }: Review) => ({
  findings: findings.map(({ severity, field, message }) => ({ severity, field, message })),
  notChecked: notChecked?.message,
});

const briefSaved = (
  post: PostView & { checks?: Review | undefined },
  { publicUrl }: { publicUrl: string },
) => ({
  ...briefPost(post),
  ...(post.checks && briefReview(post.checks)),
  reviewAt: `${publicUrl}/posts/${post.id}`,
});

/** The fields that its writer has set. */
const writtenFields = (post: PostView) =>
  Object.entries(BLANK_FIELDS).flatMap(([name, blank]) => {
    const value = post[name as keyof typeof BLANK_FIELDS];
    return JSON.stringify(value) === JSON.stringify(blank) && name !== 'delivery' ? [] : [[name, value]];
  });

const TIMING = [...TIMING_FIELDS, 'timezone', 'draft'];

export const TOOLS: Tool[] = [
  tool('POST /api/scheduledPosts', {
    name: 'create_post',
    description:
      'Make a post. With date, queue or postNow it goes out in the owner’s name; with none it is a draft. Mend any findings in the answer with edit_post.',
    limitedDescription:
      'Make a draft for the owner to review and schedule. Mend any findings in the answer with edit_post.',
    fields: {
      idempotencyKey: z
        .string()
        .optional()
        .describe('A repeated call with the same key makes no second post.'),
    },
    onlyWithFullScope: TIMING,
    fixedQuery: { check: true },
    complete: (input) => (TIMING_FIELDS.some((name) => input[name]) ? input : { draft: true, ...input }),
    shorten: briefSaved,
  }),
  tool('GET /api/scheduledPosts', {
    name: 'list_posts',
    description: 'List or search the owner’s posts and drafts, without their text.',
    shorten: (posts, { total }) => ({ total, posts: posts.map(briefPost) }),
  }),
  tool('GET /api/scheduledPosts/{id}', {
    name: 'get_post',
    description: 'Read one post in full, with how each attempt did.',
    shorten: (post) => ({
      ...briefPost(post),
      ...Object.fromEntries(writtenFields(post)),
      revision: post.revision,
      attempts: post.detailedStatus.map(
        ({ localSubmissionDate, content, score, comments, postRedditUrl }) => ({
          date: localSubmissionDate,
          ...{ content, score, comments, postRedditUrl },
        }),
      ),
    }),
  }),
  tool('PUT /api/scheduledPosts/{id}', {
    name: 'edit_post',
    description: 'Change or reschedule a post. A field that is left out is kept, and null clears one.',
    limitedDescription: 'Change a draft. A field that is left out is kept, and null clears one.',
    onlyWithFullScope: TIMING,
    fixedQuery: { check: true },
    shorten: briefSaved,
  }),
  tool('DELETE /api/scheduledPosts/{id}', {
    name: 'delete_post',
    description: 'Cancel a post by deleting it from Reprise, for good. What is already posted stays up.',
    limitedDescription: 'Cancel a draft by deleting it, for good.',
    fixedQuery: { fromReddit: false },
    shorten: () => ({ isDeleted: true }),
  }),
  tool('POST /api/scheduledPosts/check', {
    name: 'check_post',
    description:
      'Hold a post’s fields against the subreddit’s rules, the owner’s notes and their other posts. Nothing is saved.',
    fields: {
      ...postEditSchema.pick({
        title: true,
        subreddit: true,
        connectionId: true,
        url: true,
        text: true,
        flairText: true,
        date: true,
      }).shape,
      id: z.string().optional().describe('If it is saved, so that it is not taken for its own duplicate.'),
    },
    readsOutside: true,
    shorten: briefReview,
  }),
  tool('GET /api/connections', {
    name: 'list_connections',
    description:
      'The owner’s accounts, and what each one’s network allows. To post as one, give its id as connectionId. On Lemmy and PieFed, subreddit is a community such as name@host.',
    shorten: (connections) => ({
      connections: connections.map(({ id, network, accountName, isDefault, supports, limits }) => ({
        id,
        network,
        accountName,
        isDefault,
        supports,
        limits,
      })),
    }),
  }),
  tool('GET /api/queue', {
    name: 'get_queue',
    description: 'The owner’s weekly posting slots, the next free one, and what is in the coming ones.',
    shorten: (queue) => ({ ...queue, slots: queue.slots.map(({ weekday, time }) => `${weekday} ${time}`) }),
  }),
  tool('GET /api/bestTimes', {
    name: 'get_best_times',
    description: 'The best coming times for a subreddit, best first, and how many posts that rests on.',
    shorten: ({ hours: _, notChecked, ...rest }) => ({ ...rest, notChecked: notChecked?.message }),
  }),
  tool('GET /api/myFeeds', {
    name: 'list_feeds',
    description: 'The feeds of the owner’s sites.',
    shorten: (feeds, { total }) => ({ total, feeds: feeds.map(({ id, name }) => ({ id, name })) }),
  }),
  tool('GET /api/myFeeds/articles', {
    name: 'list_articles',
    description: `The articles of a feed from list_feeds, ${ARTICLES_SHOWN} at a time, and where each was already posted.`,
    fields: { page: z.int().min(0).optional().describe('Counted from 0.') },
    readsOutside: true,
    shorten(articles, { input, total }) {
      const start = (Number(input.page) || 0) * ARTICLES_SHOWN;
      return { total, articles: articles.slice(start, start + ARTICLES_SHOWN) };
    },
  }),
  tool('GET /api/subreddits/{name}/notes', {
    name: 'get_subreddit_notes',
    description:
      'The owner’s own notes on a subreddit: its rules, its flairs, and how often and on which days to post.',
    shorten: (notes) => notes,
  }),
  tool('GET /api/subreddits/{name}', {
    name: 'get_subreddit_rules',
    description: 'What a subreddit’s moderators ask of posts, where this server can ask Reddit.',
    fixedQuery: { refresh: false },
    readsOutside: true,
    shorten: ({ subreddit, notChecked }) => ({ ...subreddit, notChecked: notChecked?.message }),
  }),
  tool('GET /api/results', {
    name: 'get_results',
    description: 'How the owner’s posts did: in all, by subreddit, by attempt and by hour of the day.',
    shorten: ({ bySubreddit, byHour, ...rest }) => ({
      ...rest,
      bySubreddit: bySubreddit.slice(0, SUBREDDITS_SHOWN),
      byHour: byHour.flatMap(({ hour, submissions, medianScore }) =>
        submissions > 0 ? { hour, submissions, medianScore } : [],
      ),
    }),
  }),
];
