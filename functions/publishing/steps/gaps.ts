import { MINUTE, SECOND, toIso } from '../../platform/clock.ts';
import { collect, userPartition } from '../../platform/table/table.ts';
import { formatLocal } from '../../platform/time-zones.ts';
import {
  type ComingTurn,
  comingTurn,
  gapAfter,
  isDelayed,
  LONGEST_GAP,
  SLIGHTLY_LATE,
  type Turn,
  takeTurn,
  turnsOf,
} from '../../posts/lifecycle/gaps.ts';
import type { Post, Tries } from '../../posts/post.ts';
import { listSummaries, type PostSummary, posts } from '../../posts/store.ts';
import type { Services } from '../../services.ts';
import { connectionOf } from '../../users/connections.ts';
import { preferencesOf } from '../../users/preferences.ts';
import type { User } from '../../users/user.ts';
import { durationWords } from '../../values/duration-words.ts';
import { placeOf } from '../../values/place.ts';

function mayBeDelayed({ state, firstDueAt, submissionAt }: PostSummary, now: number): boolean {
  // The summary of an unclear post has its planned time, and not the one at which it may have gone out.
  const isOpen = state === 'scheduled' || state === 'submitting' || state === 'needsAttention';
  const at = isOpen ? Math.max(submissionAt ?? 0, now) : submissionAt;
  return (at ?? 0) - (firstDueAt ?? 0) > SLIGHTLY_LATE;
}

/** The turns of the account's other posts. One query finds them, so none is missed on its way from due to sent. */
async function turnsAround(services: Services, owner: User, post: Post, turn: ComingTurn): Promise<Turn[]> {
  const { table } = services;
  // Read first, so that one which is made meanwhile is in the query.
  const toCome = isDelayed(turn)
    ? await (await import('../../repeats/catch-up.ts')).postsToCome(services, owner, turn.at)
    : [];
  const reach = preferencesOf(owner).maxLateMinutes * MINUTE;
  const [from, to] = [Math.min(turn.tries.since, turn.at - reach) - LONGEST_GAP, turn.at + reach];
  const summaries = (await listSummaries(table, owner.id, { from, to })).filter(({ id }) => id !== post.id);
  if (!isDelayed(turn) && !summaries.some((summary) => mayBeDelayed(summary, turn.at))) return [];
  const between: [string, string] = [toIso(from), toIso(to)];
  const query = { index: 'byDate', partition: userPartition(owner.id), between, whole: true } as const;
  const isOfAccount = (other: Post) => connectionOf(owner, other) === connectionOf(owner, post);
  const byId = new Map([...toCome, ...(await collect(posts.list(table, query)))].map((one) => [one.id, one]));
  const others = [...byId.values()].filter((other) => other.id !== post.id && isOfAccount(other));
  return others.flatMap((other) => turnsOf(other, turn.at));
}

const named = ({ title, subreddit }: Turn) => `“${title}” in ${placeOf(subreddit)}`;

/** Until when, and why, an automatic post must wait that would otherwise go out at `at`. */
export async function waitForTurn(services: Services, owner: User, post: Post, tries: Tries, at: number) {
  const turn = comingTurn(post, tries, at);
  const others = await turnsAround(services, owner, post, turn);
  const { after, at: until } = takeTurn(turn, others, at, preferencesOf(owner).maxLateMinutes);
  if (!after) return undefined;
  const why = `After a delay, it keeps its distance from ${named(after)}.`;
  return { until: Math.ceil(until / SECOND) * SECOND, why };
}

/** A reminder is never put off. It says how late it is, and what its owner would be posting right on top of. */
export async function wordsOnDelay(services: Services, owner: User, post: Post, tries: Tries) {
  const now = services.clock.now();
  const turn = comingTurn(post, tries, now);
  const close = (await turnsAround(services, owner, post, turn))
    .filter((other) => other.at <= now && now < other.at + gapAfter(other, turn))
    .sort((a, b) => b.meantFor - a.meantFor);
  const isOpen = ({ tries, isWithOwner }: Turn) => tries !== undefined || isWithOwner;
  const open = close.find((other) => isOpen(other) && other.meantFor < turn.meantFor);
  const posted = close.filter((other) => !isOpen(other)).sort((a, b) => b.at - a.at)[0];
  const clockTime = (at: number) => formatLocal(at, preferencesOf(owner).timezone).slice(11);
  return [
    now - tries.since > SLIGHTLY_LATE && `This reminder is ${durationWords(now - tries.since)} late.`,
    posted &&
      `${named(posted)} was just posted, at ${clockTime(posted.at)}. To keep the gap that you planned, wait until ${clockTime(posted.at + gapAfter(posted, turn))}.`,
    open &&
      `${named(open)} was planned ${durationWords(turn.meantFor - open.meantFor)} before it, and is late too. Leave time between the two.`,
  ].filter((words) => typeof words === 'string');
}
