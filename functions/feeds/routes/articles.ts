import * as z from 'zod';
import { setUnpagedHeaders } from '../../http/paging.ts';
import { route } from '../../http/route.ts';
import { MAX_ADDRESS_LENGTH } from '../../values/web-addresses.ts';
import { articleSchema, listArticles } from '../articles.ts';
import { findFeeds } from '../discover.ts';
import { countFetch } from '../fetch-limit.ts';
import { COVERAGES, isSiteFailure } from '../load-feed.ts';
import { findValidFeeds, loadFeed } from '../manage-feeds.ts';

const articles = route(
  {
    method: 'GET',
    path: '/api/myFeeds/articles',
    summary: 'The articles of one of your feeds, in the feed’s order',
    access: 'user',
    scope: 'read',
    query: z.object({ id: z.string().describe('The feed’s id.') }),
    response: z.array(articleSchema),
  },
  async ({ services, user, query, http }) => {
    const feed = await loadFeed(services, user, query.id);
    await countFetch(services, user);
    const { articles, total } = await listArticles(services, feed);
    setUnpagedHeaders(http, services.settings.publicUrl, total);
    return articles;
  },
);

const isValidUrl = route(
  {
    method: 'GET',
    path: '/api/myFeeds/isValidUrl',
    summary: 'Whether an address is a feed with an entry, or a page that has one',
    access: 'user',
    scope: 'read',
    query: z.object({ url: z.string() }),
    response: z.boolean(),
  },
  async ({ services, user, query }) => {
    if (query.url.length > MAX_ADDRESS_LENGTH) return false;
    await countFetch(services, user);
    try {
      await findFeeds(services, query.url);
      return true;
    } catch (error) {
      if (isSiteFailure(error)) return false;
      throw error;
    }
  },
);

const SHOWN_TITLES = 3;

const choices = route(
  {
    method: 'GET',
    path: '/api/myFeeds/choices',
    summary: 'The feeds that an address leads to. Adding that address takes the first.',
    access: 'user',
    scope: 'read',
    query: z.object({ url: z.string().trim().min(1).max(MAX_ADDRESS_LENGTH) }),
    response: z.array(
      z.object({
        url: z.string(),
        title: z.string().nullable(),
        covers: z
          .enum(COVERAGES)
          .describe('`moreThanPage` is the whole site’s feed, found from an author’s or a category’s page.'),
        firstTitles: z.array(z.string()),
        unlinked: z.int().describe('Entries that cannot be posted, because they have no link.'),
      }),
    ),
  },
  async ({ services, user, query }) =>
    (await findValidFeeds(services, user, query.url)).map(({ url, title, covers, entries, unlinked }) => {
      const firstTitles = entries.slice(0, SHOWN_TITLES).map((entry) => entry.title ?? entry.link);
      return { url, title, covers, firstTitles, unlinked };
    }),
);

export const articleRoutes = [articles, isValidUrl, choices] as const;
