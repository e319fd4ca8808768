import * as z from 'zod';
import { pageQuery, setPagingHeaders, slicePage } from '../http/paging.ts';
import { route } from '../http/route.ts';
import { toIso } from '../platform/clock.ts';
import { pagesFor } from '../posts/destination.ts';
import { attemptThatIsUp, mayBeUpSince } from '../posts/post.ts';
import { posts } from '../posts/store.ts';
import { placeOf } from '../values/place.ts';
import { whereToFind } from './hand-over.ts';
import { missingScores } from './missing-scores.ts';

const missingSchema = z.object({
  id: z.string().describe('The post’s.'),
  attemptNumber: z.int(),
  title: z.string(),
  place: z.string(),
  postedAt: z.iso.datetime(),
  mayBeUpSince: z.iso.datetime().nullable().describe('As in the post.'),
  lookUrl: z.string().describe('The post on Reddit, or else the owner’s list of posts.'),
});

export const missingScoresRoute = route(
  {
    method: 'GET',
    path: '/api/scores/missing',
    summary: 'My posts of the last 30 days that are up and have no score, oldest first',
    access: 'user',
    scope: 'read',
    query: pageQuery,
    response: z.array(missingSchema),
  },
  async ({ services, user, query, http }) => {
    const { table, settings } = services;
    const missing = await missingScores(services, user.id);
    setPagingHeaders(http, settings.publicUrl, query, missing.length);
    const page = await Promise.all(
      slicePage(missing, query).map(({ id }) => posts.get(table, { ownerId: user.id, id })),
    );
    const views = page.map(async (post) => {
      const attempt = post && attemptThatIsUp(post);
      if (!attempt) return [];
      const dueAt = mayBeUpSince(post);
      return {
        id: post.id,
        attemptNumber: attempt.number,
        title: attempt.title,
        place: placeOf(attempt.subreddit),
        postedAt: toIso(attempt.submittedAt ?? attempt.startedAt),
        mayBeUpSince: dueAt === undefined ? null : toIso(dueAt),
        lookUrl: whereToFind(settings, await pagesFor(services, user, post), attempt),
      };
    });
    return (await Promise.all(views)).flat();
  },
);
