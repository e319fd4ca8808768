import * as z from 'zod';
import { route } from '../http/route.ts';
import { MINUTE, toIso } from '../platform/clock.ts';
import { Problem } from '../platform/problem.ts';
import type { Saved } from '../platform/table/records.ts';
import { applyEvent } from '../posts/apply-event.ts';
import { buildEdit } from '../posts/build.ts';
import { loadPost } from '../posts/load.ts';
import { attemptsUsed, type Post } from '../posts/post.ts';
import { listSummaries } from '../posts/store.ts';
import type { Services } from '../services.ts';
import { reviewByNotes } from '../subreddits/review-post.ts';
import type { User } from '../users/user.ts';
import { minuteOf } from './slots.ts';

const cannotMove = (why: string) => new Problem(409, 'wrong_state', `${why} Nothing was moved.`);

/** Only while the post still has the time at which it was seen. */
const moveTo = (services: Services, user: User, post: Saved<Post>, at: number) =>
  applyEvent(services, user, post, (current) => {
    if (current.state !== 'scheduled' || current.dueAt !== post.dueAt)
      throw cannotMove(`“${current.title}” has changed meanwhile.`);
    return { type: 'edited', edit: buildEdit(services, user, current, { date: toIso(at) }) };
  });

async function swap(services: Services, user: User, one: Saved<Post>, other: Saved<Post>) {
  const [earlier, later] = (one.dueAt ?? 0) < (other.dueAt ?? 0) ? [one, other] : [other, one];
  const [early, late] = [earlier.dueAt ?? 0, later.dueAt ?? 0];
  if (early <= services.clock.now()) throw cannotMove(`“${earlier.title}” is due already.`);
  // Two first attempts leave both days as full as they were, so the limit must not stop the first half.
  const mover = attemptsUsed(one) + attemptsUsed(other) === 0 ? { ...user, isAdmin: true } : user;
  // The earlier one goes first, so that a crash in between sends nothing sooner than was planned.
  const delayed = await moveTo(services, mover, earlier, late);
  try {
    return [delayed, await moveTo(services, mover, later, early)];
  } catch (error) {
    await moveTo(services, mover, delayed, early);
    throw error;
  }
}

async function postAt(services: Services, user: User, at: number, exceptId: string) {
  const from = minuteOf(at) * MINUTE;
  const there = await listSummaries(services.table, user.id, { from, to: from + MINUTE - 1 });
  const other = there.find(({ id, state }) => id !== exceptId && state === 'scheduled');
  return other && loadPost(services, user, other.id);
}

export const moveInQueueRoute = route(
  {
    method: 'POST',
    path: '/api/queue/move',
    summary: 'Move a scheduled post to a slot. A post that is there takes its old time',
    access: 'user',
    body: z.object({
      postId: z.string().max(64),
      date: z.iso.datetime({ offset: true, error: 'Must be an instant, such as 2027-01-31T09:00:00Z.' }),
    }),
    response: z.object({
      againstNotes: z
        .array(z.string())
        .describe('How the new times go against your notes on their subreddits.'),
    }),
  },
  async ({ services, user, body }) => {
    const post = await loadPost(services, user, body.postId);
    if (post.state !== 'scheduled') throw cannotMove('Only a scheduled post can be moved.');
    const at = Date.parse(body.date);
    const other = await postAt(services, user, at, post.id);
    const moved = other ? await swap(services, user, post, other) : [await moveTo(services, user, post, at)];
    const reviews = moved.map(async (each) =>
      (await reviewByNotes(services, user, each))
        .filter(({ field }) => field === 'date')
        .map(({ message, post: near }) => `“${each.title}”: ${message}${near ? ` “${near.title}”.` : ''}`),
    );
    return { againstNotes: (await Promise.all(reviews)).flat() };
  },
);
