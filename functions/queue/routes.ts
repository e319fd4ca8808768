import * as z from 'zod';
import { route } from '../http/route.ts';
import { toIso } from '../platform/clock.ts';
import type { Services } from '../services.ts';
import { preferencesOf } from '../users/preferences.ts';
import type { User } from '../users/user.ts';
import { subredditSchema } from '../values/subreddit-name.ts';
import { type Slot, slotSchema, WEEKDAYS } from '../values/weekly-slots.ts';
import { moveInQueueRoute } from './move-route.ts';
import { findFreeSlots, type SlotWish } from './queue.ts';
import { bookingsAfter, type SlotState, slotsAfter } from './slots.ts';
import { queues } from './store.ts';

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

async function viewQueue(
  services: Services,
  user: User,
  { size = UPCOMING, ...wish }: SlotWish & { size?: number } = {},
): Promise<z.output<typeof queueViewSchema>> {
  const { timezone } = preferencesOf(user);
  const after = services.clock.now();
  const queue = await queues.get(services.table, { ownerId: user.id });
  if (!queue?.slots.length) return { slots: [], timezone, nextFree: null, upcoming: [] };

  const bookings = await bookingsAfter(services, queue, after);
  const next: SlotState[] = [];
  for await (const slot of slotsAfter(services, user, queue, { after, expected: size, bookings }))
    if (next.push(slot) === size) break;
  // Earlier empty slots of a day use up its room first.
  const free = next.filter(
    ({ at, isEmpty, day, room }) =>
      isEmpty && next.filter((slot) => slot.isEmpty && slot.day === day && slot.at < at).length < room,
  );
  const [nextFree] =
    free[0] && !wish.subreddit ? [free[0].at] : await findFreeSlots(services, user, queue, after, [wish]);
  return {
    slots: queue.slots,
    timezone,
    nextFree: nextFree === undefined ? null : toIso(nextFree),
    upcoming: next.map((slot) => ({
      submissionDate: toIso(slot.at),
      isFree: free.includes(slot),
      post: slot.post ?? null,
    })),
  };
}

function inWeekOrder(slots: Slot[]): Slot[] {
  const byPlace = new Map(slots.map((slot) => [`${WEEKDAYS.indexOf(slot.weekday)} ${slot.time}`, slot]));
  return [...byPlace].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, slot]) => slot);
}

export const queueRoutes = [
  moveInQueueRoute,
  route(
    {
      method: 'GET',
      path: '/api/queue',
      summary: 'Your weekly posting slots, and what is in the next ones',
      access: 'user',
      scope: 'read',
      query: z.object({
        size: z.coerce
          .number<number>()
          .int()
          .min(1)
          .max(100)
          .default(UPCOMING)
          .describe('How many `upcoming`.'),
        subreddit: subredditSchema.optional().describe('Makes `nextFree` follow your notes on it.'),
        postId: z.string().max(64).optional().describe('The post that would move there, if it is saved.'),
      }),
      response: queueViewSchema,
    },
    ({ services, user, query }) => viewQueue(services, user, query),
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
