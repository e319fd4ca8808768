import { createHash } from 'node:crypto';
import { toIso } from '../../functions/platform/clock.ts';
import { item, rss } from './documents.ts';

let blogs = 0;

/** A feed on `site` that honours ETags. `entries` are the newest first, and a test may change them. */
export function startBlog(site, clock, oldCount = 3) {
  const folder = `/blog${++blogs}`;
  const entry = (title, fields = {}) => ({
    title,
    link: site.serve(`${folder}/${encodeURIComponent(title)}`, 'An article'),
    guid: `guid-${title}`,
    date: toIso(clock.now()),
    ...fields,
  });
  const blog = {
    entry,
    entries: Array.from({ length: oldCount }, (_, age) =>
      entry(`Old ${age}`, { date: toIso(clock.now() - (age + 1) * 86_400_000) }),
    ),
    /** What the feed answers in place of its entries. */
    outage: undefined,
    statuses: [],
    publish: (title, fields = {}) => blog.entries.unshift(entry(title, fields)),
    url: site.serve(`${folder}/feed`, (request, response) => {
      const body = rss(blog.entries.map(item).join(''));
      const etag = `"${createHash('sha1').update(body).digest('hex')}"`;
      const usual = { status: request.headers['if-none-match'] === etag ? 304 : 200, headers: { etag } };
      const { status, headers } = blog.outage ?? usual;
      blog.statuses.push(status);
      response.writeHead(status, headers).end(body);
    }),
  };
  return blog;
}
