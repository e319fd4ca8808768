import { type Destination, type FoundPost, isSameAccount } from '../../destinations/destination.ts';
import { DestinationError } from '../../destinations/error.ts';
import { networkOf } from '../../networks.ts';
import { DAY, MINUTE } from '../../platform/clock.ts';
import { defineRecords, expiring } from '../../platform/table/records.ts';
import { userPartition } from '../../platform/table/table.ts';
import { openDestination } from '../../posts/destination.ts';
import { LOOK_FOR } from '../../posts/lifecycle/confirming.ts';
import { LEASE } from '../../posts/lifecycle/state-moves.ts';
import type { Attempt, Post } from '../../posts/post.ts';
import { listSummaries, type PostSummary } from '../../posts/store.ts';
import type { Services } from '../../services.ts';
import type { User } from '../../users/user.ts';
import { isSameSubreddit } from '../../values/subreddit-name.ts';

/** What may remain between our clock and the network's, once the `Date` of its reply is allowed for. */
const SKEW = MINUTE;
/** Our clock may have been wrong at the claim and set right since, which no reply shows. */
const CLOCK_JUMP = DAY;
/** An owner may post from their calendar, a little before the reminder. */
const HEAD_START = 10 * MINUTE;
/** No submit is later than this after its planned time. */
const LONGEST_DELAY = 8 * DAY;

/** Settles which entry gets a post that two of them find at the same moment. */
const adoptions = defineRecords<
  { ownerId: string; redditId: string },
  { ownerId: string; redditId: string; adopter: string; at: number }
>({
  key: ({ ownerId, redditId }) => ({ pk: userPartition(ownerId), sk: `ADOPTED#${redditId}` }),
  attributes: ({ at }) => expiring(at + 30 * DAY),
});

/** A network may trim titles and collapse their whitespace, so nothing invisible may decide a match. */
const tidy = (title: string) => title.normalize('NFKC').replace(/\s|\u200b|\ufe0f/g, '');
const looseUrl = (url: string) =>
  (URL.canParse(url) ? new URL(url).href : url).replace(/^https?:\/\/(www\.)?|\/?(#.*)?$/g, '').toLowerCase();

type Wanted = Pick<Attempt, 'title' | 'subreddit' | 'url'>;
const hasTitleOf = (wanted: Wanted, found: FoundPost) => tidy(wanted.title) === tidy(found.title);
const hasLinkOf = ({ url }: Wanted, found: FoundPost) =>
  url !== null && looseUrl(url) === looseUrl(found.url);
const hasAssetOf = ({ assetIds = [] }: Attempt, found: FoundPost) =>
  assetIds.some((id) => found.url.includes(id) || found.assetIds.includes(id));

function earliestTime(post: Post, attempt: Attempt): number {
  if (attempt.delivery === 'auto') return attempt.startedAt - SKEW;
  const others = post.attempts.filter((other) => other !== attempt);
  const previousCheck = Math.max(0, ...others.map(({ checked, judgedAt = 0 }) => checked?.at ?? judgedAt));
  return Math.max(Math.min(attempt.plannedAt, attempt.startedAt) - HEAD_START, previousCheck - SKEW);
}

function mayBe(attempt: Attempt, found: FoundPost): boolean {
  if (!isSameSubreddit(attempt.subreddit, found.subreddit)) return false;
  if (hasAssetOf(attempt, found)) return true;
  return hasTitleOf(attempt, found) && !(attempt.assetIds?.length && found.showsImages);
}

function couldBeOf({ unresolved }: PostSummary, found: FoundPost, keepsLinks: boolean): boolean {
  if (!unresolved || !isSameSubreddit(unresolved.subreddit, found.subreddit)) return false;
  const age = found.createdAt - unresolved.startedAt;
  const fits =
    hasTitleOf(unresolved, found) && (unresolved.url === null || !keepsLinks || hasLinkOf(unresolved, found));
  return fits && age >= -SKEW && age <= LEASE + LOOK_FOR;
}

async function unowned({ table }: Services, post: Post, candidates: FoundPost[], since: number) {
  // Read after the listing: an entry that made one of these posts had stored its claim by then.
  const entries =
    candidates.length > 0 ? await listSummaries(table, post.ownerId, { from: since - LONGEST_DELAY }) : [];
  const others = entries.filter(({ id }) => id !== post.id);
  const known = [
    ...post.attempts.filter((own) => own.isVerified),
    ...others.flatMap(({ attempts }) => attempts),
  ];
  const owned = new Set(known.map(({ redditId }) => redditId));
  return { others, free: candidates.filter(({ id }) => !owned.has(id)) };
}

async function adopt({ table, clock }: Services, post: Post, attempt: Attempt, { id: redditId }: FoundPost) {
  const key = { ownerId: post.ownerId, redditId };
  const adopter = `${post.id}/${attempt.claimId ?? attempt.number}`;
  const stored = await adoptions.upsert(table, key, (taken) =>
    taken ? undefined : { ...key, adopter, at: clock.now() },
  );
  return stored?.adopter === adopter;
}

/** The attempt's post in the account's listing. Where a post may or may not be it, the look fails rather than misses. */
async function findInListing(
  destination: Destination,
  post: Post,
  attempt: Attempt,
): Promise<FoundPost | undefined> {
  const since = earliestTime(post, attempt);
  const { keepsLinks } = networkOf(post);
  const from = since - (attempt.delivery === 'auto' ? CLOCK_JUMP : 0);
  const { posts: listed, mayHide } = await destination.listOwn(from, {
    ...post,
    subreddit: attempt.subreddit,
  });
  const candidates = listed.filter((found) => mayBe(attempt, found));
  const { others, free } = await unowned(destination.services, post, candidates, since);
  const distance = ({ createdAt }: FoundPost) =>
    Math.abs(createdAt - (attempt.submittedAt ?? attempt.startedAt));
  const fitting = free
    .filter((found) => found.createdAt >= since || hasAssetOf(attempt, found))
    .filter((found) => !attempt.url || !keepsLinks || hasLinkOf(attempt, found))
    .sort((a, b) => distance(a) - distance(b));

  for (const found of fitting) {
    // Even with a post for each, the answer to the other entry may yet name this one.
    const isContested =
      !hasAssetOf(attempt, found) && others.some((other) => couldBeOf(other, found, keepsLinks));
    if (!isContested && (await adopt(destination.services, post, attempt, found))) return found;
  }
  if (free.length > 0)
    throw new DestinationError('unavailable', 'A similar post is there, but it may be another one.');
  if (mayHide) throw new DestinationError('unavailable', 'It is not listed, but the list may leave it out.');
  return undefined;
}

export const lookFor = async (
  services: Services,
  owner: User,
  post: Post,
  attempt: Attempt,
): Promise<FoundPost | undefined> =>
  findInListing(await openDestination(services, owner, post, { as: attempt.account }), post, attempt);

/** The post of an attempt that is up. The owner's word for it counts only if author, subreddit and time fit. */
export async function identify(
  destination: Destination,
  post: Post,
  attempt: Attempt,
): Promise<FoundPost | undefined> {
  const redditId = attempt.redditId ?? (await findInListing(destination, post, attempt))?.id;
  if (!redditId) return undefined;
  // Read again even if the listing just showed it: the listing's scores lag too.
  const found = await destination.read(redditId);
  if (attempt.isVerified || !attempt.redditId) {
    if (found) return found;
    throw new DestinationError('unavailable', `${networkOf(post).name} does not show the post.`);
  }
  const since = earliestTime(post, attempt);
  const fits =
    found &&
    isSameAccount(found.author, destination.name) &&
    isSameSubreddit(found.subreddit, attempt.subreddit) &&
    found.createdAt >= since;
  return fits ? (await unowned(destination.services, post, [found], since)).free[0] : undefined;
}
