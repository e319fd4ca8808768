import { notFound } from '../http/owned.ts';
import { networkOf } from '../networks.ts';
import { invalidFields } from '../platform/problem.ts';
import type { Saved } from '../platform/table/records.ts';
import { moveWakeUp } from '../platform/wake-ups.ts';
import type { Services } from '../services.ts';
import { preferencesOf } from '../users/preferences.ts';
import type { User } from '../users/user.ts';
import { arrivalsOf, dailyLimitProblem, dayOf, postsOverLimit } from './daily-limit.ts';
import type { Moment } from './lifecycle/state-moves.ts';
import { type PostEvent, transition } from './lifecycle/transition.ts';
import { missingParts } from './missing-parts.ts';
import { nextWakeAt, type Post } from './post.ts';
import { asTarget, countedAt, posts } from './store.ts';
import { savePost } from './write.ts';

export function momentFor({ clock, settings }: Services, owner: User, post: Post): Moment {
  const { maxLateMinutes, resendIfNotFound } = preferencesOf(owner);
  return {
    now: clock.now(),
    maxLateMinutes,
    resendIfNotFound,
    hasApi: networkOf(post).hasApi(settings),
  };
}

export async function moveWakeUpOf(services: Services, before: Post | undefined, after: Post | undefined) {
  const post = after ?? before;
  if (!post) return;
  const to = after && nextWakeAt(after);
  const isPunctual = after?.step?.kind === 'submit' && after.step.at === to;
  await moveWakeUp(services, asTarget(post), { from: before && nextWakeAt(before), to, isPunctual });
}

function movesToAnotherDay(owner: User, before: Post, after: Post): boolean {
  const [from, to] = [countedAt(before), countedAt(after)];
  return to !== null && from !== to && (from === null || dayOf(owner, from) !== dayOf(owner, to));
}

async function saveWithinLimit(services: Services, owner: User, next: Post, current: Saved<Post>) {
  if (owner.isAdmin || !movesToAnotherDay(owner, current, next)) return savePost(services, next, current);
  let isFull = false;
  const saved = await savePost(services, next, current, {
    arrivals: arrivalsOf([next]),
    async hasRoom(othersArriving) {
      isFull = (await postsOverLimit(services, owner, [next], othersArriving)).length > 0;
      return !isFull;
    },
  });
  if (isFull) throw dailyLimitProblem(services, owner, next);
  return saved;
}

/**
 * Puts an event from outside the steps through the lifecycle, stores the result and moves the wake-up.
 * If another writer comes first it starts again, so an event that depends on the post is given as a function.
 */
export async function applyEvent(
  services: Services,
  owner: User,
  known: Saved<Post>,
  event: PostEvent | ((current: Post) => PostEvent),
): Promise<Saved<Post>> {
  for (
    let current: Saved<Post> | undefined = known;
    current;
    current = await posts.get(services.table, known)
  ) {
    const next = transition(
      current,
      typeof event === 'function' ? event(current) : event,
      momentFor(services, owner, current),
    );
    if (!next) return current;
    const missing = current.state === 'draft' && next.state !== 'draft' ? missingParts(next) : [];
    if (missing.length > 0) throw invalidFields(missing);
    const saved = await saveWithinLimit(services, owner, next, current);
    if (!saved) continue;
    await moveWakeUpOf(services, current, saved);
    return saved;
  }
  throw notFound('post');
}
