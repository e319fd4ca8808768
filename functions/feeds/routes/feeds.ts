import * as z from 'zod';
import { pageQuery, setPagingHeaders, slicePage } from '../../http/paging.ts';
import { route } from '../../http/route.ts';
import { Problem } from '../../platform/problem.ts';
import { MAX_ADDRESS_LENGTH } from '../../values/web-addresses.ts';
import { autoPostChangeSchema } from '../auto-post/options.ts';
import { pollFeed } from '../auto-post/poll-feed.ts';
import { feedsOf, MAX_NAME_LENGTH } from '../feed.ts';
import { feedViewSchema, viewFeed } from '../feed-view.ts';
import { countFetch } from '../fetch-limit.ts';
import { addFeed, changeFeed, deleteFeed, loadFeed } from '../manage-feeds.ts';

const feedInput = z.object({
  name: z
    .string()
    .overwrite((name) => name.replace(/[\s\p{Cc}]+/gu, ' ').trim())
    .max(MAX_NAME_LENGTH)
    .nullish()
    .describe('Without one, the feed’s own title is used.'),
  url: z
    .string()
    .trim()
    .min(1)
    .max(MAX_ADDRESS_LENGTH)
    .describe('A feed, or a page of its site. The scheme may be left out.'),
  autoPost: autoPostChangeSchema.nullish().describe('An object switches auto-post on, and `null` off.'),
});

const list = route(
  {
    method: 'GET',
    path: '/api/myFeeds',
    summary: 'List your feeds, by name',
    access: 'user',
    scope: 'read',
    query: pageQuery,
    response: z.array(feedViewSchema),
  },
  async ({ services, user, query, http }) => {
    const all = await feedsOf(services.table, user.id);
    setPagingHeaders(http, services.settings.publicUrl, query, all.length);
    return Promise.all(slicePage(all, query).map((feed) => viewFeed(services, feed)));
  },
);

const add = route(
  {
    method: 'POST',
    path: '/api/myFeeds',
    summary: 'Add a feed',
    access: 'user',
    body: feedInput,
    status: 201,
    response: feedViewSchema,
  },
  async ({ services, user, body }) => viewFeed(services, await addFeed(services, user, body)),
);

const read = route(
  {
    method: 'GET',
    path: '/api/myFeeds/{id}',
    summary: 'Read a feed',
    access: 'user',
    scope: 'read',
    response: feedViewSchema,
  },
  async ({ services, user, params }) => viewFeed(services, await loadFeed(services, user, params.id)),
);

const change = route(
  {
    method: 'PUT',
    path: '/api/myFeeds/{id}',
    summary: 'Change a feed, or its auto-post',
    access: 'user',
    body: feedInput.partial(),
    response: feedViewSchema,
  },
  async ({ services, user, params, body }) =>
    viewFeed(services, await changeFeed(services, user, params.id, body)),
);

const remove = route(
  {
    method: 'DELETE',
    path: '/api/myFeeds/{id}',
    summary: 'Delete a feed, but not its posts',
    access: 'user',
  },
  ({ services, user, params }) => deleteFeed(services, user, params.id),
);

const pollNow = route(
  {
    method: 'POST',
    path: '/api/myFeeds/{id}/poll',
    summary: 'Look for new articles to auto-post now',
    access: 'user',
    response: feedViewSchema,
  },
  async ({ services, user, params }) => {
    const feed = await loadFeed(services, user, params.id);
    if (!feed.autoPost) throw new Problem(409, 'auto_post_off', 'Switch auto-post on for this feed first.');
    await countFetch(services, user);
    return viewFeed(services, await pollFeed(services, user, feed));
  },
);

export const manageRoutes = [list, add, read, change, remove, pollNow] as const;
