import { isDeepStrictEqual } from 'node:util';
import { toIso } from '../platform/clock.ts';
import { forEachConcurrently } from '../platform/concurrency.ts';
import { derivedId } from '../platform/ids.ts';
import { collect, type Key, queryAll, type Row, type Table, userPartition } from '../platform/table/table.ts';
import { linkKey } from '../values/web-addresses.ts';
import type { PostFields } from './fields.ts';
import { ledgerKey } from './ledger.ts';
import type { Post } from './post.ts';
import { posts } from './store.ts';

/*
 * Finds the posts that have the same link or text, without reading the others. No index of the table is left for
 * this, so each post has small rows that point to it. They are written before the post and removed after it: a
 * crash can leave one too many, which readers pass over, and never one too few.
 */

type Content = Pick<PostFields, 'url' | 'crosspostOf' | 'images' | 'title' | 'text'>;

/** A text as short as "Discuss." says nothing without its title. */
const TELLING_LENGTH = 40;
const BATCH = 200;
const WIDTH = 16;

const plain = (text: string) => text.normalize('NFKC').toLowerCase().replace(/\s+/g, ' ').trim();

export const linkContentId = (url: string): string => derivedId('link', linkKey(url));

/** Equal for posts that a reader would call the same. */
export function contentIdOf({ url, crosspostOf, images, title, text }: Content): string {
  if (url) return linkContentId(url);
  if (crosspostOf) return derivedId('crosspost', crosspostOf);
  if (images.length > 0) return derivedId('images', ...images.map(({ id }) => id).sort());
  const body = plain(text ?? '');
  return derivedId('text', body, body.length < TELLING_LENGTH ? plain(title) : '');
}

/** An edit changes only later attempts, so each attempt keeps the link that it had. */
export const attemptContentId = (post: Post, { url }: Pick<Post, 'url'>): string =>
  url ? linkContentId(url) : contentIdOf(post);

const prefixOf = (contentId: string, subreddit?: string) =>
  `CONTENT#${contentId}#${subreddit !== undefined ? `${subreddit.toLowerCase()}#` : ''}`;

function pointersTo(post: Post | undefined): string[] {
  if (!post) return [];
  const prefixes = [post, ...post.attempts].map((use) =>
    prefixOf(attemptContentId(post, use), use.subreddit),
  );
  return [...new Set(prefixes)].map((prefix) => `${prefix}${toIso(post.createdAt)}#${post.id}`);
}

/** True of most changes, a claim among them, and much cheaper than working the pointers out. */
const addsNoPointer = (post: Post, other: Post): boolean =>
  post.title === other.title &&
  post.text === other.text &&
  post.crosspostOf === other.crosspostOf &&
  post.url === other.url &&
  isDeepStrictEqual(post.images, other.images) &&
  [post, ...post.attempts].every(({ url, subreddit }) =>
    [other, ...other.attempts].some((use) => use.url === url && use.subreddit === subreddit),
  );

function pointersOnlyIn(post: Post, other: Post | undefined): Key[] {
  if (other && addsNoPointer(post, other)) return [];
  const shared = pointersTo(other);
  return pointersTo(post).flatMap((sk) =>
    shared.includes(sk) ? [] : { pk: userPartition(post.ownerId), sk },
  );
}

/** Before `post` is stored, in place of `previous` or of nothing. */
export async function addPointers(table: Table, post: Post, previous?: Post): Promise<void> {
  await Promise.all(pointersOnlyIn(post, previous).map((key) => table.put(key, null)));
}

/** After `previous` has been deleted, or replaced by `post`. */
export async function dropPointers(table: Table, previous: Post, post?: Post): Promise<void> {
  await Promise.allSettled(pointersOnlyIn(previous, post).map((key) => table.delete(key)));
}

/** Once for each user, for posts from a release that wrote no pointers. If it is cut short, the next call goes on. */
async function indexOlderPosts(table: Table, ownerId: string): Promise<void> {
  const key = ledgerKey(ownerId);
  const ledger = await table.get(key);
  if (!ledger || ledger.isIndexed) return;
  let after = typeof ledger.indexedUpTo === 'string' ? { pk: key.pk, sk: ledger.indexedUpTo } : undefined;
  do {
    const rows = await collect(queryAll(table, { partition: key.pk, prefix: 'POST#', after, limit: BATCH }));
    await forEachConcurrently(rows, WIDTH, (row) => addPointers(table, posts.fromRow(row)));
    after = rows[BATCH - 1];
    await table.update(key, { set: after ? { indexedUpTo: after.sk } : { isIndexed: true } });
  } while (after);
}

const MOST_HERE = 10;
const MOST_ELSEWHERE = 3;
const MOST_SUBREDDITS = 10;

/** The newest few for each subreddit, so that one with very many does not hide the others. */
async function pointersEverywhere(table: Table, partition: string, contentId: string): Promise<Row[]> {
  const found: Row[] = [];
  const query = { partition, prefix: prefixOf(contentId), descending: true, limit: MOST_ELSEWHERE };
  let after: Key | undefined;
  for (let turn = 0; turn < MOST_SUBREDDITS; turn++) {
    const rows = await collect(queryAll(table, { ...query, after }));
    found.push(...rows);
    const last = rows[MOST_ELSEWHERE - 1];
    if (!last) break;
    after = { pk: partition, sk: prefixOf(contentId, last.sk.split('#')[2]) };
  }
  return found;
}

/** The newest posts that may have this content, in one subreddit or in any. The caller checks that they do. */
export async function postsWithContent(table: Table, ownerId: string, contentId: string, subreddit?: string) {
  await indexOlderPosts(table, ownerId);
  const partition = userPartition(ownerId);
  const here = { partition, prefix: prefixOf(contentId, subreddit), descending: true, limit: MOST_HERE };
  const rows = await (subreddit
    ? collect(queryAll(table, here))
    : pointersEverywhere(table, partition, contentId));
  const ids = new Set(rows.map(({ sk }) => sk.slice(sk.lastIndexOf('#') + 1)));
  const found = await Promise.all([...ids].map((id) => posts.get(table, { ownerId, id })));
  return found.filter((post) => post !== undefined);
}
