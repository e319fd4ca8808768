import { FURTHEST, type Outlook } from '../notifications/ntfy/hold.ts';
import { Problem } from '../platform/problem.ts';
import { momentFor } from '../posts/apply-event.ts';
import { postsInStates } from '../posts/by-state.ts';
import { canActFor } from '../posts/destination.ts';
import { reasonToRemind } from '../posts/lifecycle/reminding.ts';
import { type StepResult, transition } from '../posts/lifecycle/transition.ts';
import type { Post, PostState } from '../posts/post.ts';
import { messageFor } from '../reminders/post-messages.ts';
import { buildOccurrence, nextOccurrence } from '../repeats/occurrences.ts';
import { listRepeats } from '../repeats/store.ts';
import type { Services } from '../services.ts';
import type { User } from '../users/user.ts';

/** More than can be held, of each state. */
const MOST_READ = 60;

/** The posts of the coming occurrences that have none yet, as they will be made. */
async function unmadePosts(services: Services, owner: User, until: number): Promise<Post[]> {
  const unmade: Post[] = [];
  for (const repeat of await listRepeats(services.table, owner.id)) {
    let next = repeat.isPaused || repeat.problem ? undefined : nextOccurrence(repeat, services.clock.now());
    for (; next && next.at <= until; next = nextOccurrence(repeat, next.at)) {
      try {
        if (!repeat.made[next.day]) unmade.push(buildOccurrence(services, owner, repeat, next));
      } catch (error) {
        if (!(error instanceof Problem)) throw error;
      }
    }
  }
  return unmade;
}

/** What will come of the post's step if that is a question to its owner, and needs nothing from its network. */
function foreseenResult(post: Post, isConnected: boolean): StepResult | undefined {
  const { step } = post;
  const why = post.delivery === 'auto' ? reasonToRemind(post) : undefined;
  if (step?.kind === 'submit' && (post.delivery === 'reminder' || !isConnected || why))
    return { type: 'reminded', why };
  if (step?.kind === 'check' && !isConnected)
    return {
      type: 'faulted',
      fault: { trouble: 'noCredentials', message: '', retryAt: undefined, code: undefined },
    };
  return post.snoozedUntil ? { type: 'nudged' } : undefined;
}

/** Runs the lifecycle ahead, so that a held message is the very one that would be sent at its time. */
async function foresee(services: Services, owner: User, post: Post, at: number, result: StepResult) {
  const then = { ...services, clock: { ...services.clock, now: () => at } };
  const advice = post.deadLink ? [post.deadLink] : [];
  const later = transition(
    post,
    { ...result, advice, revision: post.revision },
    momentFor(then, owner, post),
  );
  const notice = later?.chores.findLast((task) => task.kind === 'notice' && task.askedFor !== undefined);
  return later && notice?.kind === 'notice' ? messageFor(then, owner, later, notice) : undefined;
}

/** The reminders and score questions of the next three days. */
export async function outlookOf(services: Services, owner: User): Promise<Outlook> {
  const now = services.clock.now();
  const horizon = now + FURTHEST;
  const inState = (state: PostState, descending: boolean) =>
    postsInStates(services, owner.id, [state], { skip: 0, size: MOST_READ, descending });
  const scheduled = await inState('scheduled', false);
  const open = [
    ...scheduled,
    ...(await inState('watching', true)),
    ...(await inState('awaitingOwner', true)),
  ];

  const outlook: Outlook = {
    coming: [],
    until: Math.min(horizon, scheduled[MOST_READ - 1]?.dueAt ?? horizon),
  };
  const unmade = (await unmadePosts(services, owner, horizon)).filter(
    ({ id }) => !open.some((post) => post.id === id),
  );
  for (const post of [...open, ...unmade]) {
    const at = post.step?.at ?? Number.POSITIVE_INFINITY;
    if (at <= now || at > horizon) continue;
    const result = foreseenResult(post, await canActFor(services, owner, post));
    const message = result && (await foresee(services, owner, post, at, result));
    if (message) outlook.coming.push({ at, message });
    // A plain nudge is left out: the answer may be waiting on the phone's side.
    else if (post.step?.kind !== 'nudge') outlook.until = Math.min(outlook.until, at);
  }
  return outlook;
}
