import * as z from 'zod';
import { setPagingHeaders } from '../../http/paging.ts';
import { route } from '../../http/route.ts';
import { invalidField } from '../../platform/problem.ts';
import { parseDateTime } from '../../platform/time-zones.ts';
import { countsOf } from '../../posts/by-state.ts';
import { dayOf, firstDueOnDays } from '../../posts/daily-limit.ts';
import { listPosts, listQuery } from '../../posts/list.ts';
import { loadPost } from '../../posts/load.ts';
import { POST_STATES } from '../../posts/post.ts';
import { postViewSchema, viewPost } from '../../posts/view.ts';
import { preferencesOf } from '../../users/preferences.ts';

const list = route(
  {
    method: 'GET',
    path: '/api/scheduledPosts',
    summary: 'List your posts',
    access: 'user',
    scope: 'read',
    query: listQuery,
    response: z.array(postViewSchema),
  },
  async ({ services, user, query, http }) => {
    const { page, total } = await listPosts(services, user, query);
    setPagingHeaders(http, services.settings.publicUrl, query, total);
    return page.map((post) => viewPost(services.settings, user, post));
  },
);

const read = route(
  {
    method: 'GET',
    path: '/api/scheduledPosts/{id}',
    summary: 'Read a post',
    access: 'user',
    scope: 'read',
    response: postViewSchema,
  },
  async ({ services, user, params }) =>
    viewPost(services.settings, user, await loadPost(services, user, params.id)),
);

const dailyLimit = route(
  {
    method: 'GET',
    path: '/api/scheduledPosts/dailyLimit',
    summary: 'How many more posts a day has room for',
    access: 'user',
    scope: 'read',
    query: z.object({
      date: z.iso.date('Write the day as YYYY-MM-DD.').optional().describe('The default is today.'),
    }),
    response: z.object({
      date: z.string(),
      used: z.int(),
      limit: z.int().nullable().describe('`null` for an admin.'),
      left: z.int().nullable(),
    }),
  },
  async ({ services, user, query }) => {
    const noon = query.date
      ? parseDateTime(`${query.date} 12:00`, preferencesOf(user).timezone)
      : { instant: services.clock.now() };
    if ('error' in noon) throw invalidField('date', noon.error);
    const used = (await firstDueOnDays(services, user, noon.instant)).length;
    const limit = user.isAdmin ? null : services.settings.dailyPostLimit;
    return {
      date: dayOf(user, noon.instant),
      used,
      limit,
      left: limit === null ? null : Math.max(limit - used, 0),
    };
  },
);

const counts = route(
  {
    method: 'GET',
    path: '/api/scheduledPosts/counts',
    summary: 'How many posts you have in each state, and their subreddits',
    access: 'user',
    scope: 'read',
    response: z.object({
      byState: z.partialRecord(z.enum(POST_STATES), z.int()),
      subreddits: z.array(z.string()),
    }),
  },
  async ({ services, user }) => {
    const { byState, subreddits } = await countsOf(services, user.id);
    return {
      byState: Object.fromEntries(Object.entries(byState).filter(([, amount]) => amount > 0)),
      subreddits: subreddits.map(({ name }) => name).sort((a, b) => a.localeCompare(b, 'en')),
    };
  },
);

export const readRoutes = [list, read, dailyLimit, counts] as const;
