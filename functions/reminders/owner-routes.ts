import * as z from 'zod';
import { pageQuery, setPagingHeaders } from '../http/paging.ts';
import { route } from '../http/route.ts';
import { toIso } from '../platform/clock.ts';
import { countsOf, postsInStates } from '../posts/by-state.ts';
import { loadPost } from '../posts/load.ts';
import type { Post } from '../posts/post.ts';
import type { Services } from '../services.ts';
import type { User } from '../users/user.ts';
import { placeOf } from '../values/place.ts';
import { reminderLink } from './link.ts';

const linkSchema = z.object({
  token: z.string().describe('For `/api/reminders/{token}`. It is good for this post only, and expires.'),
  url: z.string().describe('The reminder page, which needs no session.'),
});

const dueSchema = linkSchema.extend({
  id: z.string().describe('The post’s.'),
  title: z.string(),
  place: z.string(),
  awaiting: z.enum(['post', 'score']),
  since: z.iso.datetime().describe('When it fell due, or when it was posted.'),
  snoozedUntil: z.iso.datetime().nullable(),
});

function viewDue(services: Services, owner: User, post: Post | undefined): z.output<typeof dueSchema>[] {
  const attempt = post?.attempts.at(-1);
  if (!post?.awaiting || !attempt) return [];
  return [
    {
      ...reminderLink(services, post, { owner }),
      id: post.id,
      title: attempt.title,
      place: placeOf(attempt.subreddit),
      awaiting: post.awaiting,
      since: toIso(attempt.submittedAt ?? attempt.plannedAt),
      snoozedUntil: post.snoozedUntil ? toIso(post.snoozedUntil) : null,
    },
  ];
}

const listDue = route(
  {
    method: 'GET',
    path: '/api/reminders',
    summary: 'The posts that wait for me to post them or to report their score, newest first',
    access: 'user',
    query: pageQuery,
    response: z.array(dueSchema),
  },
  async ({ services, user, query, http }) => {
    const { byState } = await countsOf(services, user.id);
    setPagingHeaders(http, services.settings.publicUrl, query, byState.awaitingOwner);
    const part = { skip: query.page * query.size, size: query.size, descending: true };
    const page = await postsInStates(services, user.id, ['awaitingOwner'], part);
    return page.flatMap((post) => viewDue(services, user, post));
  },
);

const makeLink = route(
  {
    method: 'GET',
    path: '/api/scheduledPosts/{id}/reminder',
    summary: 'A signed link to the reminder page of one post',
    access: 'user',
    response: linkSchema,
  },
  async ({ services, user, params }) =>
    reminderLink(services, await loadPost(services, user, params.id), { owner: user }),
);

export const ownerRoutes = [listDue, makeLink] as const;
