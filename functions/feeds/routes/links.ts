import * as z from 'zod';
import { route } from '../../http/route.ts';
import { countFetch } from '../fetch-limit.ts';
import { followLink } from '../original-link.ts';
import { MAX_LINK_LENGTH } from '../reading/web-link.ts';
import { rememberRedirect } from '../redirects.ts';

const query = z.object({ url: z.string().min(1).max(MAX_LINK_LENGTH) });
const url = z
  .string()
  .describe('After redirects and without tracking; on any failure or at a wall, as given.');

const original = route(
  {
    method: 'GET',
    path: '/api/url/original',
    summary: 'Where a link really leads',
    access: 'user',
    scope: 'read',
    query,
    response: z.object({ url }),
  },
  async ({ services, user, query }) => {
    await countFetch(services, user);
    const { url: found } = await followLink(services.fetcher, query.url, false);
    await rememberRedirect(services, user.id, query.url, found);
    return { url: found };
  },
);

const preview = route(
  {
    method: 'GET',
    path: '/api/url/preview',
    summary: 'The title and the original address of a page',
    access: 'user',
    scope: 'read',
    query,
    response: z.object({
      url,
      title: z.string().nullable(),
      problem: z.string().optional().describe('Only if the site says that there is no such page.'),
    }),
  },
  async ({ services, user, query }) => {
    await countFetch(services, user);
    const found = await followLink(services.fetcher, query.url, true);
    await rememberRedirect(services, user.id, query.url, found.url);
    return found;
  },
);

export const linkRoutes = [original, preview] as const;
