import { FetchFailure } from '../../functions/platform/fetcher/fetch-failure.ts';

const ORIGIN = 'https://blog.simulated';
export const FEED_URL = `${ORIGIN}/feed.json`;

/** A site whose articles may be withdrawn, or shown to robots as a sign-in page. It is served without a network. */
export function createBlogModel(kernel) {
  const articles = [];

  function publish({ at = kernel.now, isWalled = false } = {}) {
    const title = `article ${articles.length}.`;
    articles.push({ title, url: `${ORIGIN}/articles/${articles.length}`, at, isWalled });
    return articles.at(-1);
  }

  function serve(url) {
    if (url === FEED_URL) {
      const items = articles.map(({ title, url, at }) => ({
        id: url,
        url,
        title,
        date_published: new Date(at),
      }));
      return {
        body: JSON.stringify({ version: 'https://jsonfeed.org/version/1.1', items: items.reverse() }),
      };
    }
    const article = articles.find((one) => one.url === url);
    if (!article) return {};
    if (article.withdrawnAt) return { status: 404 };
    return article.isWalled ? { url: `${ORIGIN}/login?next=${new URL(url).pathname}` } : {};
  }

  return {
    articles,
    publish,
    for: (process) => ({
      async fetch(url) {
        await process.pause();
        const fails = kernel.strikes('site');
        const article = articles.find((one) => one.url === url);
        if (fails && article) article.wasUnreachable = true;
        const { body = '', ...head } = fails ? {} : serve(url);
        await process.pause();
        if (fails) throw new FetchFailure('timeout', 'The site took too long.');
        return { url, status: 200, headers: {}, ...head, body: Buffer.from(body) };
      },
    }),
  };
}
