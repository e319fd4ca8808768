import * as z from 'zod';
import { flagSchema } from '../http/input.ts';
import { route } from '../http/route.ts';
import { invalidField } from '../platform/problem.ts';
import { POST_KINDS } from '../posts/fields.ts';
import type { User } from '../users/user.ts';
import { ACCESS } from './facts.ts';
import { linkHistoryRoute } from './link-history-route.ts';
import { type AskOptions, askReddit, type Lookups, notReviewedSchema } from './lookups.ts';
import { nameIn } from './name-parameter.ts';
import { notesRoutes } from './notes-routes.ts';
import { connectionFor, connectionIdSchema, isCommunity, isOnReddit } from './places.ts';
import { readSubject } from './review/subject.ts';
import { reviewPost, reviewSchema } from './review-post.ts';
import { setRoutes } from './sets.ts';
import { suggestSubreddits } from './suggestions.ts';

const refreshQuery = z.object({
  refresh: flagSchema.default(false).describe('Ask Reddit again, although it was asked a moment ago.'),
});

const askingQuery = refreshQuery.extend({ connectionId: connectionIdSchema });

function asRedditAccount(
  user: User,
  { refresh, connectionId }: z.output<typeof askingQuery>,
  name: string,
): AskOptions {
  const connection = connectionFor(user, connectionId);
  if (isOnReddit(connection) && !isCommunity(name)) return { refresh, connection };
  throw invalidField(
    'name',
    'Only Reddit tells its rules and flairs. For a community, use /api/scheduledPosts/check.',
  );
}

const suggest = route(
  {
    method: 'GET',
    path: '/api/subreddits',
    summary: 'Subreddits or communities that fit what was typed: first your own, then the network’s',
    access: 'user',
    scope: 'read',
    query: z.object({ query: z.string().max(500).default(''), connectionId: connectionIdSchema }),
    response: z.array(
      z.object({
        name: z.string(),
        subscribers: z.number().nullable(),
        isNsfw: z.boolean(),
        yourPosts: z.int(),
      }),
    ),
  },
  ({ services, user, query }) => suggestSubreddits(services, user, query.query, query.connectionId),
);

const subredditView = z.object({
  name: z.string(),
  access: z
    .enum(ACCESS)
    .describe('For your account. `hidden`: Reddit refuses to show it, and does not say why.'),
  description: z.string(),
  subscribers: z.number().nullable(),
  isNsfw: z.boolean(),
  kinds: z.array(z.enum(POST_KINDS)),
  guidelines: z.array(z.string()).describe('What its moderators show to posters, in Markdown.'),
  rules: z.array(z.object({ title: z.string(), description: z.string().describe('Markdown.') })),
});

async function describeSubreddit(lookups: Lookups, name: string): Promise<z.output<typeof subredditView>> {
  const { details, ...about } = await lookups.about(name);
  if (!details) {
    return {
      ...about,
      description: '',
      subscribers: null,
      isNsfw: false,
      kinds: [],
      guidelines: [],
      rules: [],
    };
  }
  const requirements = await lookups.requirements(name);
  const guidelines = new Set([details.guidelines, requirements.guidelines].map((text) => text.trim()));
  return {
    ...about,
    ...details,
    guidelines: [...guidelines].filter(Boolean),
    rules: await lookups.rules(name),
  };
}

const about = route(
  {
    method: 'GET',
    path: '/api/subreddits/{name}',
    summary: 'A subreddit and its rules for posts',
    access: 'user',
    scope: 'read',
    query: askingQuery,
    response: z.object({ subreddit: subredditView.nullable(), notChecked: notReviewedSchema }),
  },
  async ({ services, user, params, query }) => {
    const name = nameIn(params);
    const asked = await askReddit(
      services,
      user,
      (lookups) => describeSubreddit(lookups, name),
      asRedditAccount(user, query, name),
    );
    return { subreddit: asked.answer ?? null, notChecked: asked.notChecked };
  },
);

const flairs = route(
  {
    method: 'GET',
    path: '/api/subreddits/{name}/flairs',
    summary: 'The flairs that you may put on a post',
    access: 'user',
    scope: 'read',
    query: askingQuery,
    response: z.object({
      flairs: z.array(z.object({ id: z.string(), text: z.string(), isEditable: z.boolean() })),
      notChecked: notReviewedSchema,
    }),
  },
  async ({ services, user, params, query }) => {
    const name = nameIn(params);
    const asked = await askReddit(
      services,
      user,
      (lookups) => lookups.flairs(name),
      asRedditAccount(user, query, name),
    );
    return { flairs: asked.answer ?? [], notChecked: asked.notChecked };
  },
);

const review = route(
  {
    method: 'POST',
    path: '/api/scheduledPosts/check',
    summary: 'What may keep a post from staying up; nothing is saved',
    access: 'user',
    scope: 'read',
    query: refreshQuery,
    body: z
      .record(z.string(), z.unknown(), 'Must be a JSON object.')
      .describe(
        'A post, finished or not. Give its `id` if it is saved, so that it is not its own duplicate.',
      ),
    response: reviewSchema,
  },
  async ({ services, user, query, body }) => {
    const { subject, invalid } = readSubject(services, user, body);
    const answer = await reviewPost(services, user, subject, query);
    return { ...answer, findings: [...invalid, ...answer.findings] };
  },
);

export const subredditRoutes = [
  suggest,
  about,
  flairs,
  review,
  linkHistoryRoute,
  ...notesRoutes,
  ...setRoutes,
] as const;
