import * as z from 'zod';
import { route } from '../http/route.ts';
import { toIso } from '../platform/clock.ts';
import { linkContentId } from '../posts/content-index.ts';
import { usesOfContent } from '../posts/content-uses.ts';
import { latestScore } from '../posts/latest-score.ts';
import { POST_STATES } from '../posts/post.ts';
import { MAX_ADDRESS_LENGTH, typedAddresses } from '../values/web-addresses.ts';

export const linkHistoryRoute = route(
  {
    method: 'GET',
    path: '/api/url/posts',
    summary: 'Where a link has been, or is to go: your newest posts of it in each of up to ten subreddits',
    access: 'user',
    scope: 'read',
    query: z.object({ url: z.string().trim().min(1).max(MAX_ADDRESS_LENGTH) }),
    response: z.array(
      z.object({
        id: z.string(),
        title: z.string(),
        subreddit: z.string(),
        state: z.enum(POST_STATES),
        submissionDate: z.iso.datetime().nullable(),
        score: z.number().nullable(),
      }),
    ),
  },
  async ({ services, user, query }) => {
    const uses = await usesOfContent(
      services.table,
      user.id,
      linkContentId(typedAddresses(query.url)[0]),
      {},
    );
    return uses.map(({ post: { id, title, state }, subreddit, at, attempt }) => ({
      ...{ id, title, state, subreddit },
      submissionDate: at === null ? null : toIso(at),
      score: latestScore(attempt),
    }));
  },
);
