import * as z from 'zod';
import { route } from '../../http/route.ts';
import { toIso } from '../../platform/clock.ts';
import { forEachConcurrently } from '../../platform/concurrency.ts';
import { invalidField, Problem } from '../../platform/problem.ts';
import type { Saved } from '../../platform/table/records.ts';
import { inZone, zoneSchema } from '../../platform/time-zones.ts';
import { applyEvent } from '../../posts/apply-event.ts';
import { readFutureDate } from '../../posts/build.ts';
import type { OwnerAction } from '../../posts/lifecycle/owner.ts';
import { loadPost } from '../../posts/load.ts';
import type { Post } from '../../posts/post.ts';
import { posts } from '../../posts/store.ts';
import type { Services } from '../../services.ts';
import { preferencesOf } from '../../users/preferences.ts';
import type { User } from '../../users/user.ts';
import { deletePost } from '../delete-post.ts';

const MOST_AT_ONCE = 100;
const BULK_WIDTH = 8;

const bulkSchema = z.object({
  ids: z.array(z.string().max(64)).min(1).max(MOST_AT_ONCE),
  action: z
    .enum(['cancel', 'move', 'reschedule', 'skip', 'posted'])
    .describe('`posted` records each reminder as posted at its due time.'),
  days: z
    .int()
    .min(-3650)
    .max(3650)
    .default(0)
    .describe('For `move`. Keeps the local time across a clock change.'),
  minutes: z.int().min(-525_600).max(525_600).default(0).describe('For `move`.'),
  date: z
    .string()
    .trim()
    .max(64)
    .nullish()
    .describe('For `reschedule`: the new time of the earliest. The others keep their distance from it.'),
  timezone: zoneSchema.nullish().describe('Of `date`. The default is yours.'),
});

type Bulk = z.output<typeof bulkSchema>;

const refusal = (detail: string) => new Problem(409, 'wrong_state', detail);

/** Moving a failed or skipped post would send it, which nobody expects of a shift. */
const plannedTime = ({ state, awaiting, attention, dueAt }: Post): number | null =>
  state === 'scheduled' || awaiting === 'post' || attention === 'notSent' ? dueAt : null;

function moved({ clock }: Services, post: Post, shift: (from: number) => number): OwnerAction {
  const from = plannedTime(post);
  if (from === null) throw refusal('Only a post that is scheduled, or waits to be posted, can be moved.');
  const { timezone } = post;
  return { type: 'reschedule', at: readFutureDate(toIso(shift(from)), timezone, clock.now()), timezone };
}

function answered(post: Post, action: 'skip' | 'posted'): OwnerAction {
  const isWaiting = post.awaiting === 'post' || post.attention === 'notSent';
  if (action === 'skip' && (isWaiting || post.state === 'scheduled')) return { type: 'skip' };
  if (action === 'posted' && isWaiting) return { type: 'posted', postedAt: post.dueAt ?? undefined };
  throw refusal('This post is not waiting for you to post it.');
}

async function distanceTo(
  services: Services,
  user: User,
  ids: string[],
  { date, timezone }: Bulk,
): Promise<number> {
  if (!date) throw invalidField('date', 'Give the new time of the earliest post.');
  const start = readFutureDate(date, timezone ?? preferencesOf(user).timezone, services.clock.now());
  const found = await Promise.all(ids.map((id) => posts.get(services.table, { ownerId: user.id, id })));
  return start - Math.min(...found.flatMap((post) => (post && plannedTime(post)) ?? []));
}

async function changeFor(services: Services, user: User, ids: string[], bulk: Bulk) {
  const { action, days, minutes } = bulk;
  const distance = action === 'reschedule' ? await distanceTo(services, user, ids, bulk) : 0;
  return async (post: Saved<Post>): Promise<unknown> => {
    if (action === 'cancel') return deletePost(services, post);
    return applyEvent(services, user, post, (current) => {
      if (action === 'skip' || action === 'posted') return answered(current, action);
      return moved(services, current, (from) =>
        action === 'move'
          ? inZone(from, current.timezone).add({ days, minutes }).epochMilliseconds
          : from + distance,
      );
    });
  };
}

export const bulkRoute = route(
  {
    method: 'POST',
    path: '/api/scheduledPosts/bulk',
    summary:
      'Move, reschedule, skip, mark as posted or delete several posts; each succeeds or fails by itself',
    access: 'user',
    body: bulkSchema,
    response: z.array(
      z.object({
        id: z.string(),
        isDone: z.boolean(),
        code: z.string().nullable(),
        detail: z.string().nullable(),
      }),
    ),
  },
  async ({ services, user, body }) => {
    if (body.action === 'move' && body.days === 0 && body.minutes === 0) {
      throw invalidField('minutes', 'Give the days or minutes to move the posts by.');
    }
    const ids = [...new Set(body.ids)];
    const change = await changeFor(services, user, ids, body);
    const refusals = new Map<string, Problem>();
    await forEachConcurrently(ids, BULK_WIDTH, (id) =>
      loadPost(services, user, id)
        .then(change)
        .catch((error) => {
          if (!(error instanceof Problem)) throw error;
          refusals.set(id, error);
        }),
    );
    return ids.map((id) => {
      const problem = refusals.get(id);
      return { id, isDone: !problem, code: problem?.code ?? null, detail: problem?.message ?? null };
    });
  },
);
