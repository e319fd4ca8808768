import type { Network } from '../../destinations/network.ts';
import { parseInput } from '../../http/input.ts';
import { networkOf } from '../../networks.ts';
import { MINUTE } from '../../platform/clock.ts';
import { derivedId, ownedId } from '../../platform/ids.ts';
import { Problem } from '../../platform/problem.ts';
import { buildPost } from '../../posts/build.ts';
import { createPosts } from '../../posts/create.ts';
import { postInputSchema } from '../../posts/fields.ts';
import { listSummaries } from '../../posts/store.ts';
import { releaseSlots } from '../../queue/queue.ts';
import type { Services } from '../../services.ts';
import type { User } from '../../users/user.ts';
import { placeOf } from '../../values/place.ts';
import { isSameSubreddit } from '../../values/subreddit-name.ts';
import { articleKey, linkKey } from '../../values/web-addresses.ts';
import type { Feed } from '../feed.ts';
import { claimLinks } from './claims.ts';
import type { AutoPost } from './options.ts';
import { type Spacing, spacingAmong } from './spacing.ts';
import { targetsOf } from './targets.ts';
import { LEAD, pickTime } from './timing.ts';
import { fillTitle } from './title-template.ts';
import { type Outcome, type PendingArticle, type Watch, watches, withOutcome } from './watch.ts';

/** The work for one of the feed's places. */
interface Job {
  services: Services;
  user: User;
  feed: Feed;
  /** With this place's own subreddit, connection and flair. */
  options: AutoPost;
  network: Network;
  /** The owner's posts in the subreddit, those made by this job included. */
  neighbours: { id: string; keys: string[]; at: number | null }[];
  spacing: Spacing;
}

const WAITS_FOR_ITS_DATE =
  'It is dated ahead and its page is not there yet, so its post waits for that date.';

const keysOf = (url: string | null, title: string) => (url ? [linkKey(url), articleKey(url, title)] : []);

/** An article on its way to one place. */
type Wanted = PendingArticle & { groupId: string | undefined; earliest: number };

const titleOf = ({ feed, options, network }: Job, { title, originalLink }: PendingArticle) =>
  fillTitle(options.titleTemplate, { title: title ?? originalLink, site: feed.name }, network.limits.title);

/** With no time, it stores a draft. */
async function store(job: Job, article: Wanted, dueAt?: number): Promise<void> {
  const { services, user, feed, options, neighbours } = job;
  const { postId: id, originalLink: url, groupId } = article;
  const fields = { ...options, title: titleOf(job, article), url, draft: dueAt === undefined };
  const origin = { feedId: feed.id, groupId, boundSince: options.boundSince ?? 0 };
  const post = buildPost(services, user, parseInput(postInputSchema, fields), { id, dueAt, ...origin });
  await createPosts(services, user, [post]);
  neighbours.push({ id, keys: keysOf(url, post.title), at: post.dueAt });
  if (dueAt !== undefined) job.spacing.take(dueAt);
}

function reasonToHold({ title, isDoubtful, linkNote }: PendingArticle): string | undefined {
  if (linkNote) return linkNote;
  if (!title) return 'The article has no title.';
  if (!isDoubtful) return undefined;
  return 'It took the place of an entry with the same title or date, so it may be the same article.';
}

/** What cannot be scheduled is kept as a draft, and the answer says why. */
async function scheduleOrDraft(job: Job, article: Wanted): Promise<string | undefined> {
  const { services, user, options, spacing } = job;
  const reason = reasonToHold(article);
  const { dueAt, whyDraft } = reason
    ? { dueAt: undefined, whyDraft: reason }
    : await pickTime(services, user, options, spacing, article.earliest);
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

async function makePost(job: Job, article: Wanted): Promise<Omit<Outcome, 'at' | 'title'>> {
  const { services, user, options, neighbours } = job;
  const { postId } = article;
  const madeBefore = neighbours.find(({ id }) => id === postId);
  if (madeBefore) return { postId, note: null, isUntold: madeBefore.at === null };
  const titles = [titleOf(job, article), article.title ?? ''];
  const own = [article.link, article.originalLink].flatMap((url) =>
    titles.flatMap((title) => keysOf(url, title)),
  );
  const isPosted = neighbours.some(({ keys }) => keys.some((key) => own.includes(key)));
  if (isPosted || !(await claimLinks(services.table, user.id, options.subreddit, article))) {
    return {
      postId: null,
      note: `Passed over: this link has had a post for ${placeOf(options.subreddit)} already.`,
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

async function jobsFor(services: Services, user: User, feed: Feed, autoPost: AutoPost): Promise<Job[]> {
  const summaries = await listSummaries(services.table, user.id);
  const jobs: Job[] = [];
  for (const target of targetsOf(user, autoPost)) {
    const options = { ...autoPost, ...target };
    const network = networkOf(user.connections?.find(({ id }) => id === target.connectionId) ?? {});
    const spacing = await spacingAmong(services, user, options, summaries);
    const neighbours = summaries
      .filter(({ subreddit }) => isSameSubreddit(subreddit, target.subreddit))
      .map(({ id, url, title, submissionAt }) => ({ id, keys: keysOf(url, title), at: submissionAt }));
    jobs.push({ services, user, feed, options, network, neighbours, spacing });
  }
  return jobs;
}

/** One link in several places of one network at once looks like spam, so those are spaced too. */
async function postEverywhere(jobs: Job[], article: PendingArticle): Promise<Outcome[]> {
  const groupId = jobs.length > 1 ? article.postId : undefined;
  const freeFrom = new Map<Network, number>();
  const outcomes: Outcome[] = [];
  for (const job of jobs) {
    const { services, user, options, network } = job;
    const { subreddit } = options;
    const postId = job === jobs[0] ? article.postId : ownedId(user.id, derivedId(article.postId, subreddit));
    const earliest = Math.max((article.notBefore ?? 0) + LEAD, freeFrom.get(network) ?? 0);
    const made = await makePost(job, { ...article, postId, groupId, earliest });
    const dueAt = job.neighbours.find(({ id }) => id === postId)?.at;
    if (dueAt && !options.queue) freeFrom.set(network, dueAt + options.spacingMinutes * MINUTE);
    outcomes.push({
      ...made,
      at: services.clock.now(),
      title: titleOf(job, article),
      subreddit: groupId && subreddit,
    });
  }
  return outcomes;
}

/** An article stops being pending only after its posts are stored, and making them again changes nothing. */
export async function makePosts(services: Services, user: User, feed: Feed, pending: PendingArticle[]) {
  if (!feed.autoPost || pending.length === 0) return;
  const jobs = await jobsFor(services, user, feed, feed.autoPost);
  for (const article of pending) {
    const outcomes = await postEverywhere(jobs, article);
    await watches.change(services.table, feed, (watch): Watch | undefined => {
      const rest = watch.pending.filter(({ postId }) => postId !== article.postId);
      return rest.length < watch.pending.length
        ? outcomes.reduce(withOutcome, { ...watch, pending: rest })
        : undefined;
    });
  }
}
