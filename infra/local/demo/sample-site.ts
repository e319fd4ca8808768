import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { serve } from '@hono/node-server';
import { Hono } from 'hono';
import { etag } from 'hono/etag';
import { html } from 'hono/html';
import { feeds } from '../../../functions/feeds/feed.ts';
import { newFeed } from '../../../functions/feeds/manage-feeds.ts';
import { type Clock, HOUR } from '../../../functions/platform/clock.ts';
import { derivedId } from '../../../functions/platform/ids.ts';
import type { Services } from '../../../functions/services.ts';
import type { User } from '../../../functions/users/user.ts';

const NAME = 'Sample blog';
const PUBLISHES_EVERY = 12 * HOUR;
const LISTED = 8;

const TITLES = [
  'What a slow query taught me about indexes',
  'Parsing dates is harder than it looks',
  'A tour of Map<K, V> in 200 lines',
  'Q&A: when is a cache worth it?',
  'Don’t retry what you can’t undo',
  'Reading a flame graph, step by step',
  'Three habits that made my tests faster',
  'Why my backups failed, and how I found out',
  'Small commits, calm reviews',
  'How a queue smooths out a busy hour',
  'Writing error messages that people can act on',
  'Notes from a year of self-hosting',
];

/** Articles are numbered by the clock, so moving the demo's time forward publishes more. */
const article = (number: number) => ({
  number,
  title: TITLES[number % TITLES.length],
  date: new Date(number * PUBLISHES_EVERY).toUTCString(),
});

const page = (title: string | undefined, content: unknown) => html`<!doctype html>
  <html lang="en">
    <head>
      <meta name="viewport" content="width=device-width" />
      <meta name="color-scheme" content="light dark" />
      <title>${title}</title>
      <link rel="alternate" type="application/rss+xml" href="/feed.xml" />
    </head>
    <body>
      <main><h1>${title}</h1>${content}</main>
    </body>
  </html>`;

function sampleSite(clock: Clock): Hono {
  const latest = () =>
    Array.from({ length: LISTED }, (_, age) => article(Math.floor(clock.now() / PUBLISHES_EVERY) - age));
  const app = new Hono();
  app.get('/', (http) => {
    const links = latest().map(
      ({ number, title }) => html`<li><a href="/articles/${number}">${title}</a></li>`,
    );
    return http.html(page(NAME, html`<ul>${links}</ul>`));
  });
  app.get('/feed.xml', etag(), (http) => {
    const items = latest().map(
      ({ number, title, date }) =>
        html`<item><title>${title}</title><link>${new URL(`/click/${number}`, http.req.url).href}</link><guid isPermaLink="false">${number}</guid><pubDate>${date}</pubDate></item>`,
    );
    const feed = html`<rss version="2.0"><channel><title>${NAME}</title>${items}</channel></rss>`;
    return http.body(`${feed}`, 200, { 'Content-Type': 'application/rss+xml; charset=utf-8' });
  });
  // Like many real feeds, this one links through a click counter.
  app.get('/click/:number{[0-9]+}', (http) =>
    http.redirect(`/articles/${http.req.param('number')}?utm_source=rss&utm_medium=feed`),
  );
  app.get('/articles/:number{[0-9]+}', (http) => {
    const { title } = article(Number(http.req.param('number')));
    return http.html(
      page(title, html`<p>A sample article from the demo of Reprise. <a href="/">${NAME}</a></p>`),
    );
  });
  // The pretend phone takes its deliveries here, and reads what to show from the post.
  app.post('/phone', (http) => http.body(null, 204));
  return app;
}

/** A small blog on loopback. The fetcher reaches it only if `host` is among its allowed hosts. */
export async function startSampleSite(clock: Clock, port = 0) {
  const server = serve({
    fetch: sampleSite(clock).fetch,
    hostname: '127.0.0.1',
    port,
    overrideGlobalObjects: false,
  });
  await once(server, 'listening');
  const host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  const close = async () => {
    server.close();
    if ('closeAllConnections' in server) server.closeAllConnections();
    await once(server, 'close');
  };
  return { host, url: `http://${host}`, close };
}

/** Lists the blog among the user's sites, or brings its address up to date: the port can differ at each start. */
export async function addSampleFeeds({ table }: Services, user: User, siteUrl: string): Promise<void> {
  const site = newFeed(user, NAME, `${siteUrl}/feed.xml`, derivedId(NAME));
  await feeds.upsert(table, site, (current) => ({ ...(current ?? site), url: site.url }));
}
