import * as z from 'zod';
import { pageQuery, setPagingHeaders, slicePage } from '../../api/paging.ts';
import { route } from '../../api/route.ts';
import { Problem } from '../../platform/problem.ts';
import { MAX_ADDRESS_LENGTH } from '../addresses.ts';
import { autoPostChangeSchema } from '../auto-post/options.ts';
import { pollFeed } from '../auto-post/poll-feed.ts';
import { feedsOf, MAX_NAME_LENGTH } from '../feed.ts';
import { countSiteRequest } from '../site-requests.ts';
import { siteSchema, siteView } from '../site-view.ts';
import { addSite, changeSite, deleteSite, loadSite } from '../sites.ts';

const siteInput = z.object({
  name: z
    .string()
    .overwrite((name) => name.replace(/[\s\p{Cc}]+/gu, ' ').trim())
    .max(MAX_NAME_LENGTH)
    .nullish()
    .describe('Without one, the site is named after its feed.'),
  url: z
    .string()
    .trim()
    .min(1)
    .max(MAX_ADDRESS_LENGTH)
    .describe('A feed, or a page of the site. The scheme may be left out.'),
  autoPost: autoPostChangeSchema.nullish().describe('An object switches auto-post on, and `null` off.'),
});

const list = route(
  {
    method: 'GET',
    path: '/api/myFeeds',
    summary: 'List your sites, by name',
    access: 'user',
    query: pageQuery,
    response: z.array(siteSchema),
  },
  async ({ services, user, query, http }) => {
    const all = await feedsOf(services.table, user.id);
    setPagingHeaders(http, services.settings.publicUrl, query, all.length);
    return Promise.all(slicePage(all, query).map((feed) => siteView(services, feed)));
  },
);

const add = route(
  {
    method: 'POST',
    path: '/api/myFeeds',
    summary: 'Add a site',
    access: 'user',
    body: siteInput,
    status: 201,
    response: siteSchema,
  },
  async ({ services, user, body }) => siteView(services, await addSite(services, user, body)),
);

const read = route(
  { method: 'GET', path: '/api/myFeeds/{id}', summary: 'Read a site', access: 'user', response: siteSchema },
  async ({ services, user, params }) => siteView(services, await loadSite(services, user, params.id)),
);

const change = route(
  {
    method: 'PUT',
    path: '/api/myFeeds/{id}',
    summary: 'Change a site, or its auto-post',
    access: 'user',
    body: siteInput.partial(),
    response: siteSchema,
  },
  async ({ services, user, params, body }) =>
    siteView(services, await changeSite(services, user, params.id, body)),
);

const remove = route(
  {
    method: 'DELETE',
    path: '/api/myFeeds/{id}',
    summary: 'Delete a site, but not its posts',
    access: 'user',
  },
  ({ services, user, params }) => deleteSite(services, user, params.id),
);

const pollNow = route(
  {
    method: 'POST',
    path: '/api/myFeeds/{id}/poll',
    summary: 'Look for new articles to auto-post now',
    access: 'user',
    response: siteSchema,
  },
  async ({ services, user, params }) => {
    const feed = await loadSite(services, user, params.id);
    if (!feed.autoPost) throw new Problem(409, 'auto_post_off', 'Switch auto-post on for this site first.');
    await countSiteRequest(services, user);
    return siteView(services, await pollFeed(services, user, feed));
  },
);

export const siteRoutes = [list, add, read, change, remove, pollNow] as const;
