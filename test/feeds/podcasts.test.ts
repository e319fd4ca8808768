import { expect, it } from 'vitest';
import { bodyOf, postsOf } from '../support/planner.ts';
import { atom, rss } from './documents.ts';
import { useRepriseAndSite } from './setup.ts';

const world = useRepriseAndSite({ reddit: false });

const fields = (n) => `<title>Episode ${n}</title><guid isPermaLink="false">e${n}</guid>`;
const enclosure = (n) => `<enclosure url="/${n}.mp3" type="audio/mpeg"/>`;
const items = (write) => (numbers) =>
  rss(numbers.map((n) => `<item>${fields(n)}${write(n)}</item>`).join(''));

const FEEDS = {
  'share one link': [items((n) => `<link>/show</link>${enclosure(n)}`), '/3.mp3'],
  'have only an enclosure': [items(enclosure), '/3.mp3'],
  'are all on one page': [items(() => '<link>/show</link>'), '/show#episode-3'],
  'are in Atom': [
    (numbers) =>
      atom(
        numbers.map((n) => `<entry>${fields(n)}<link rel="enclosure" href="/${n}.mp3"/></entry>`).join(''),
      ),
    '/3.mp3',
  ],
  'are in JSON': [
    (numbers) =>
      JSON.stringify({
        items: numbers.map((n) => ({ id: n, title: `Episode ${n}`, attachments: [{ url: `/${n}.mp3` }] })),
      }),
    '/3.mp3',
  ],
} as const;

it.each(Object.entries(FEEDS))(
  'makes one draft, with a note, of new episodes that %s',
  async (_, [feedOf, path]) => {
    const { site, reprise } = world;
    const user = await reprise.signUp();
    const url = site.serve('/show.xml', feedOf([2, 1]));
    const { id } = await bodyOf(
      user.post('/api/myFeeds', { url, autoPost: { mode: 'schedule', subreddit: 'bikes' } }),
    );
    site.serve('/show.xml', feedOf([3, 2, 1]));
    await user.post(`/api/myFeeds/${id}/poll`);
    const { activity } = await bodyOf(user.post(`/api/myFeeds/${id}/poll`));

    expect(await postsOf(user)).toMatchObject([{ title: 'Episode 3', state: 'draft', url: site.url(path) }]);
    expect(activity).toMatchObject([{ note: expect.stringContaining('Kept as a draft') }]);
    const articles = await bodyOf(user.get(`/api/myFeeds/articles?id=${id}`));
    expect(articles.map(({ posts }) => posts?.length)).toEqual([1, undefined, undefined]);
    expect(site.requests.filter((request) => request.url.endsWith('.mp3'))).toEqual([]);
  },
);
