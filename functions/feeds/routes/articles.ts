import * as z from 'zod';
import { setUnpagedHeaders } from '../../http/paging.ts';
import { route } from '../../http/route.ts';
import { MAX_ADDRESS_LENGTH } from '../../values/web-addresses.ts';
import { articleSchema, listArticles } from '../articles.ts';
import { findFeed } from '../discover.ts';
import { countFetch } from '../fetch-limit.ts';
import { isSiteFailure } from '../load-feed.ts';
import { loadFeed } from '../manage-feeds.ts';

const articles = route(
  {
    method: 'GET',
    path: '/api/myFeeds/articles',
    summary: 'The articles of one of your feeds, in the feed’s order',
    access: 'user',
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
    query: z.object({ url: z.string() }),
    response: z.boolean(),
  },
  async ({ services, user, query }) => {
    if (query.url.length > MAX_ADDRESS_LENGTH) return false;
    await countFetch(services, user);
    try {
      await findFeed(services, query.url);
      return true;
    } catch (error) {
      if (isSiteFailure(error)) return false;
      throw error;
    }
  },
);

export const articleRoutes = [articles, isValidUrl] as const;
