import { route } from '../../http/route.ts';
import { feedsOf } from '../feed.ts';
import { importOpml, importReportSchema, writeOpml } from '../opml.ts';

const importFeeds = route(
  {
    method: 'POST',
    path: '/api/myFeeds/import',
    summary: 'Add the feeds in an OPML file',
    access: 'user',
    upload: { maxBytes: 2 * 1024 * 1024, types: ['application/octet-stream', 'text/x-opml'] },
    response: importReportSchema,
  },
  ({ services, user, body, http }) => importOpml(services, user, body, http.req.header('content-type')),
);

const exportFeeds = route(
  {
    method: 'GET',
    path: '/api/myFeeds/export',
    summary: 'Download your feeds as OPML',
    access: 'user',
    scope: 'read',
    produces: 'text/x-opml',
  },
  async ({ services, user, http }) =>
    http.body(await writeOpml(await feedsOf(services.table, user.id)), 200, {
      'Content-Type': 'text/x-opml; charset=utf-8',
      'Content-Disposition': 'attachment; filename="reprise-sites.opml"',
    }),
);

export const opmlRoutes = [importFeeds, exportFeeds] as const;
