import * as z from 'zod';
import { Problem } from '../platform/problem.ts';
import { listSummaries, type PostSummary } from '../posts/store.ts';
import type { Services } from '../services.ts';
import { linkId } from '../values/web-addresses.ts';
import type { Feed } from './feed.ts';
import { feedIn, isSiteFailure, requestFeed } from './load-feed.ts';
import type { FeedContent } from './reading/feed-content.ts';
import { withOwnLinks } from './reading/own-links.ts';
import { redirectsOf } from './redirects.ts';

/** Lambda can answer with 6 MB, and escapes the JSON once more. */
const MAX_ANSWER_BYTES = 4 * 1024 * 1024;

const useSchema = z.object({
  id: z.string(),
  subreddit: z.string(),
  use: z.enum(['draft', 'scheduled', 'posted']),
});

export const articleSchema = z.object({
  title: z.string().nullable(),
  link: z.string().describe('As the feed has it. /api/url/original gives where it leads.'),
  publishDate: z.iso.datetime().nullable(),
  posts: z.array(useSchema).optional().describe('Your posts of this article, if there are any.'),
});

type Use = z.output<typeof useSchema>;
type Article = z.output<typeof articleSchema>;

function useOf({ state, attempts }: PostSummary): Use['use'] | undefined {
  if (attempts.length > 0) return 'posted';
  if (state === 'failed' || state === 'skipped') return undefined;
  return state === 'draft' ? 'draft' : 'scheduled';
}

function usesByLink(posts: PostSummary[]): Map<string, Use[]> {
  const uses = new Map<string, Use[]>();
  for (const post of posts) {
    const use = useOf(post);
    if (!use || !post.url) continue;
    const link = linkId(post.url);
    const ofLink = uses.get(link) ?? [];
    uses.set(link, ofLink);
    ofLink.push({ id: post.id, subreddit: post.subreddit, use });
  }
  return uses;
}

async function contentOf({ fetcher }: Services, { url }: Feed): Promise<FeedContent> {
  try {
    return await feedIn(await requestFeed(fetcher, url));
  } catch (cause) {
    throw isSiteFailure(cause) ? new Problem(502, 'feed_unavailable', cause.message, { cause }) : cause;
  }
}

/** In the feed's order, as many as fit in an answer. */
export async function listArticles(services: Services, feed: Feed) {
  const [content, summaries, redirects] = await Promise.all([
    contentOf(services, feed),
    listSummaries(services.table, feed.ownerId),
    redirectsOf(services.table, feed.ownerId),
  ]);
  const { entries } = content;
  const owned = withOwnLinks(content);
  const uses = usesByLink(summaries);
  const titles = new Map(summaries.map(({ id, title }) => [id, title]));
  const articles: Article[] = [];
  let bytes = 0;
  for (const [index, { title, link, publishDate }] of entries.entries()) {
    const usesOf = (id: string) =>
      [id, redirects.get(id)].flatMap((either) => (either && uses.get(either)) || []);
    const own = owned[index]?.link ?? link;
    // A post of a link that several entries share belongs to the one whose title it has.
    const shared = own === link ? [] : usesOf(linkId(link)).filter((use) => titles.get(use.id) === title);
    const posts = [...usesOf(linkId(own)), ...shared];
    const article = { title, link, publishDate, ...(posts.length > 0 && { posts }) };
    bytes += Buffer.byteLength(JSON.stringify(article));
    if (bytes > MAX_ANSWER_BYTES) break;
    articles.push(article);
  }
  return { articles, total: entries.length };
}
