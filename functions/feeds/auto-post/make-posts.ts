import { parseInput } from '../../http/input.ts';
import { Problem } from '../../platform/problem.ts';
import { buildPost } from '../../posts/build.ts';
import { createPosts } from '../../posts/create.ts';
import { postInputSchema } from '../../posts/fields.ts';
import { listSummaries } from '../../posts/store.ts';
import { releaseSlots } from '../../queue/queue.ts';
import type { Services } from '../../services.ts';
import type { User } from '../../users/user.ts';
import { isSameSubreddit } from '../../values/subreddit-name.ts';
import { articleKey, linkKey } from '../../values/web-addresses.ts';
import type { Feed } from '../feed.ts';
import { claimLinks } from './claims.ts';
import type { AutoPost } from './options.ts';
import { type Spacing, spacingAmong } from './spacing.ts';
import { pickTime } from './timing.ts';
import { fillTitle } from './title-template.ts';
import { type Outcome, type PendingArticle, type Watch, watches, withOutcome } from './watch.ts';

interface Job {
  services: Services;
  user: User;
  feed: Feed;
  options: AutoPost;
  /** The owner's posts in the subreddit, those made by this job included. */
  neighbours: { id: string; keys: string[]; isDraft: boolean }[];
  spacing: Spacing;
}

const WAITS_FOR_ITS_DATE =
  'It is dated ahead and its page is not there yet, so its post waits for that date.';

const keysOf = (url: string | null, title: string) => (url ? [linkKey(url), articleKey(url, title)] : []);

const titleOf = ({ feed, options }: Job, { title, originalLink }: PendingArticle) =>
  fillTitle(options.titleTemplate, { title: title ?? originalLink, site: feed.name });

/** With no time, it stores a draft. */
async function store(job: Job, article: PendingArticle, dueAt?: number): Promise<void> {
  const { services, user, feed, options, neighbours } = job;
  const { postId: id, originalLink: url } = article;
  const fields = { ...options, title: titleOf(job, article), url, draft: dueAt === undefined };
  const post = buildPost(services, user, parseInput(postInputSchema, fields), { id, dueAt, feedId: feed.id });
  await createPosts(services, user, [post]);
  neighbours.push({ id, keys: keysOf(url, post.title), isDraft: dueAt === undefined });
  if (dueAt !== undefined) job.spacing.take(dueAt);
}

function reasonToHold({ title, isDoubtful, linkNote }: PendingArticle): string | undefined {
  if (linkNote) return linkNote;
  if (!title) return 'The article has no title.';
  if (!isDoubtful) return undefined;
  return 'It took the place of an entry with the same title or date, so it may be the same article.';
}

/** What cannot be scheduled is kept as a draft, and the answer says why. */
async function scheduleOrDraft(job: Job, article: PendingArticle): Promise<string | undefined> {
  const { services, user, options, spacing } = job;
  const reason = reasonToHold(article);
  const { dueAt, whyDraft } = reason
    ? { dueAt: undefined, whyDraft: reason }
    : await pickTime(services, user, options, spacing, article.notBefore);
  try {
    await store(job, article, dueAt);
    return whyDraft;
  } catch (error) {
    if (!(error instanceof Problem) || error.code !== 'daily_limit') throw error;
    await store(job, article);
    return error.errors[0]?.message;
  } finally {
    if (options.queue && dueAt !== undefined) await releaseSlots(services, user, [dueAt]);
  }
}

async function makePost(job: Job, article: PendingArticle): Promise<Omit<Outcome, 'at' | 'title'>> {
  const { services, user, options, neighbours } = job;
  const { postId } = article;
  const madeBefore = neighbours.find(({ id }) => id === postId);
  if (madeBefore) return { postId, note: null, isUntold: madeBefore.isDraft };
  const titles = [titleOf(job, article), article.title ?? ''];
  const own = [article.link, article.originalLink].flatMap((url) =>
    titles.flatMap((title) => keysOf(url, title)),
  );
  const isPosted = neighbours.some(({ keys }) => keys.some((key) => own.includes(key)));
  if (isPosted || !(await claimLinks(services.table, user.id, options.subreddit, article))) {
    return {
      postId: null,
      note: `Passed over: this link has had a post for r/${options.subreddit} already.`,
    };
  }
  try {
    const whyDraft = await scheduleOrDraft(job, article);
    if (whyDraft) return { postId, note: `Kept as a draft. ${whyDraft}`, isUntold: true };
    if (options.mode === 'draft') return { postId, note: null, isUntold: true };
    return { postId, note: article.notBefore ? WAITS_FOR_ITS_DATE : null };
  } catch (error) {
    // An article that can never be a post must not hold up those after it.
    if (!(error instanceof Problem) || error.status !== 400) throw error;
    return { postId: null, note: `Passed over. ${error.message}`, isUntold: true };
  }
}

/** An article stops being pending only after its post is stored, and making it again changes nothing. */
export async function makePosts(services: Services, user: User, feed: Feed, pending: PendingArticle[]) {
  const { table, clock } = services;
  const options = feed.autoPost;
  if (!options || pending.length === 0) return;
  const summaries = await listSummaries(table, user.id);
  const spacing = await spacingAmong(services, user, options, summaries);
  const neighbours = summaries
    .filter(({ subreddit }) => isSameSubreddit(subreddit, options.subreddit))
    .map(({ id, url, title, state }) => ({ id, keys: keysOf(url, title), isDraft: state === 'draft' }));
  const job = { services, user, feed, options, neighbours, spacing };
  for (const article of pending) {
    const outcome = { ...(await makePost(job, article)), at: clock.now(), title: titleOf(job, article) };
    await watches.change(table, feed, (watch): Watch | undefined => {
      const rest = watch.pending.filter(({ postId }) => postId !== article.postId);
      return rest.length < watch.pending.length
        ? withOutcome({ ...watch, pending: rest }, outcome)
        : undefined;
    });
  }
}
