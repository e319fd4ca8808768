import { DAY } from '../platform/clock.ts';
import { forEachConcurrently } from '../platform/concurrency.ts';
import { collect } from '../platform/table/table.ts';
import { pendingWakeUps } from '../platform/wake-ups.ts';
import { posts, summariesInState } from '../posts/store.ts';
import type { Services } from '../services.ts';
import { connectionOf } from '../users/connections.ts';
import { type User, users } from '../users/user.ts';
import { isSameSubreddit } from '../values/subreddit-name.ts';
import { type Forecast, type Foreseen, fingerprintOf, forecasts, refusalOf } from './forecasts.ts';
import { notesOf } from './notes.ts';
import { tellOfRefusals } from './refusal-notice.ts';
import type { Finding } from './review/finding.ts';
import { notedFlairFindings } from './review/own-notes.ts';
import { reviewByNetwork } from './review-post.ts';

const MOST_NAMED = 10;
const MOST_REVIEWED_AT_ONCE = 200;
const WIDTH = 8;

interface Occasion {
  asksNetwork?: boolean;
  /** The posts have just been made, which spares a read. */
  isNew?: boolean;
}

const firstError = (findings: Finding[]) =>
  findings.find(({ severity }) => severity === 'error')?.message ?? null;

/** Answers with the forecast if the post is expected to be refused, and its owner has not been told. */
async function forecast(
  services: Services,
  user: User,
  post: Foreseen,
  { asksNetwork = false, isNew = false }: Occasion,
) {
  const { table } = services;
  const { ownerId, id, dueAt } = post;
  if (post.state !== 'scheduled' || dueAt === null) return undefined;
  const fingerprint = fingerprintOf(post);
  const [known, notes] = await Promise.all([
    isNew ? undefined : forecasts.get(table, post),
    notesOf(table, ownerId, post.subreddit),
  ]);
  const connection = connectionOf(user, post);
  const askedAs = connection?.id;
  const earlier =
    known?.fingerprint === fingerprint && known.askedAs === askedAs ? known.networkRefusal : undefined;
  // A post that has passed is not asked about again: all users share Reddit's quota.
  const isCachedOnly = !asksNetwork || earlier === null;
  const { findings, notChecked } = await reviewByNetwork(services, user, post, { isCachedOnly, connection });
  const networkRefusal = firstError(findings) ?? (notChecked ? earlier : null);
  const refusal = networkRefusal ?? firstError(notedFlairFindings(notes, post));

  const isOwnerTold = known?.isOwnerTold ?? false;
  const next: Forecast = { ownerId, id, fingerprint, dueAt, refusal, networkRefusal, askedAs, isOwnerTold };
  const isNews =
    refusal !== (known ? refusalOf(post, known) : null) || (asksNetwork && networkRefusal !== earlier);
  const saved = isNews ? await forecasts.save(table, next, known) : known;
  return refusal && !isOwnerTold ? saved : undefined;
}

/**
 * Notes which of one user's posts are expected to be refused, and tells the user once of each. Without `asksNetwork`
 * it goes by the notes, and by what Reddit has just told the form. A failure is only logged: this is advice.
 */
export async function foreseeRefusals(
  services: Services,
  user: User,
  some: Foreseen[],
  occasion: Occasion = {},
) {
  try {
    const untold: Forecast[] = [];
    // One by one where Reddit is asked, so that the cache answers for a subreddit's later posts.
    await forEachConcurrently(some, occasion.asksNetwork ? 1 : WIDTH, async (post) => {
      const found = await forecast(services, user, post, occasion);
      if (found) untold.push(found);
    });
    if (untold.length === 0) return;
    const named = untold.sort((a, b) => a.dueAt - b.dueAt || a.id.localeCompare(b.id)).slice(0, MOST_NAMED);
    await tellOfRefusals(
      services,
      user.id,
      named.map(({ id }) => id),
    );
    await forEachConcurrently(untold, WIDTH, (key) =>
      forecasts.change(services.table, key, (current) => ({ ...current, isOwnerTold: true })),
    );
  } catch (error) {
    services.log.error('Could not review scheduled posts', error);
  }
}

/** After a change of the notes on a subreddit, for its next posts. The hourly review finds the rest. */
export async function foreseeRefusalsIn(services: Services, user: User, subreddit: string): Promise<void> {
  const { table } = services;
  const next = await summariesInState(table, user.id, 'scheduled', { limit: MOST_REVIEWED_AT_ONCE });
  const here = next.filter((summary) => isSameSubreddit(summary.subreddit, subreddit));
  const found = await Promise.all(here.map(({ id }) => posts.get(table, { ownerId: user.id, id })));
  await foreseeRefusals(
    services,
    user,
    found.filter((post) => post !== undefined),
  );
}

/** Hourly: reviews the posts that are due within a day, however they were made. It starts no user after `deadline`. */
export async function reviewUpcoming(services: Services, deadline = Number.POSITIVE_INFINITY): Promise<void> {
  const { table, clock } = services;
  const wakeUps = await collect(pendingWakeUps(table, clock.now() + DAY));
  const byOwner = new Map<string, string[]>();
  for (const { kind, ownerId, id } of wakeUps)
    if (kind === 'post') byOwner.set(ownerId, [...(byOwner.get(ownerId) ?? []), id]);
  await forEachConcurrently([...byOwner], WIDTH, async ([ownerId, ids]) => {
    const user = clock.now() < deadline ? await users.get(table, { id: ownerId }) : undefined;
    if (!user || user.isDisabled) return;
    const found = await Promise.all(ids.map((id) => posts.get(table, { ownerId, id })));
    // One that is due is about to get Reddit's own answer.
    const waiting = found.flatMap((post) => (post && (post.dueAt ?? 0) > clock.now() ? post : []));
    await foreseeRefusals(services, user, waiting, { asksNetwork: true });
  });
}
