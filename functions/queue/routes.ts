import * as z from 'zod';
import { route } from '../http/route.ts';
import { MINUTE, toIso } from '../platform/clock.ts';
import { listSummaries } from '../posts/store.ts';
import type { Services } from '../services.ts';
import { preferencesOf } from '../users/preferences.ts';
import type { User } from '../users/user.ts';
import { type Slot, slotInstants, slotSchema, WEEKDAYS } from '../values/weekly-slots.ts';
import { findFreeSlots, minuteOf, queues } from './queue.ts';

const MAX_SLOTS = 7 * 25;
const UPCOMING = 10;

const queueViewSchema = z.object({
  slots: z.array(slotSchema),
  timezone: z.string().describe('The zone of your preferences, which the slots follow.'),
  nextFree: z.iso.datetime().nullable().describe('What `queue: true` would take now.'),
  upcoming: z.array(
    z.object({
      submissionDate: z.iso.datetime(),
      isFree: z.boolean().describe('A repeat or a full day can take a slot that has no post.'),
      post: z.object({ id: z.string(), title: z.string(), subreddit: z.string() }).nullable(),
    }),
  ),
});

async function viewQueue(services: Services, user: User): Promise<z.output<typeof queueViewSchema>> {
  const { table, clock } = services;
  const { timezone } = preferencesOf(user);
  const now = clock.now();
  const queue = await queues.get(table, { ownerId: user.id });
  if (!queue?.slots.length) return { slots: [], timezone, nextFree: null, upcoming: [] };

  const times: number[] = [];
  for (const at of slotInstants(queue.slots, timezone, now)) if (times.push(at) === UPCOMING) break;
  const [free, summaries] = await Promise.all([
    findFreeSlots(services, user, queue, now, UPCOMING),
    listSummaries(table, user.id, { from: now, to: Math.max(...times) + MINUTE }),
  ]);
  const postAt = (at: number) =>
    summaries.find((post) => post.state !== 'skipped' && minuteOf(post.submissionAt ?? 0) === minuteOf(at));
  return {
    slots: queue.slots,
    timezone,
    nextFree: free[0] === undefined ? null : toIso(free[0]),
    upcoming: times.map((at) => ({
      submissionDate: toIso(at),
      isFree: free.includes(at),
      post: postAt(at) ?? null,
    })),
  };
}

function inWeekOrder(slots: Slot[]): Slot[] {
  const byPlace = new Map(slots.map((slot) => [`${WEEKDAYS.indexOf(slot.weekday)} ${slot.time}`, slot]));
  return [...byPlace].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, slot]) => slot);
}

export const queueRoutes = [
  route(
    {
      method: 'GET',
      path: '/api/queue',
      summary: 'Your weekly posting slots, and what is in the next ones',
      access: 'user',
      response: queueViewSchema,
    },
    ({ services, user }) => viewQueue(services, user),
  ),
  route(
    {
      method: 'PUT',
      path: '/api/queue',
      summary: 'Set your weekly posting slots. Posts that are already queued keep their times',
      access: 'user',
      body: z.object({ slots: z.array(slotSchema).max(MAX_SLOTS).nullish() }),
      response: queueViewSchema,
    },
    async ({ services, user, body: { slots } }) => {
      const key = { ownerId: user.id };
      if (slots !== undefined) {
        await queues.upsert(services.table, key, (queue) => ({
          ...key,
          holds: queue?.holds ?? [],
          slots: inWeekOrder(slots ?? []),
        }));
      }
      return viewQueue(services, user);
    },
  ),
] as const;
