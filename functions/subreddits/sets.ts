import * as z from 'zod';
import { parseInput } from '../http/input.ts';
import { route } from '../http/route.ts';
import { invalidField, Problem } from '../platform/problem.ts';
import { defineRecords } from '../platform/table/records.ts';
import { type Table, userPartition } from '../platform/table/table.ts';
import { placeSchema } from '../values/subreddit-name.ts';
import { connectionFor, placeOn } from './places.ts';

const MOST_SETS = 30;
/** As many as one post can go to. */
const MOST_SUBREDDITS = 10;

export const subredditSetSchema = z.object({
  name: z.string(),
  targets: z.array(
    z.object({
      subreddit: z.string(),
      flairText: z.string().nullable(),
      connectionId: z.string().nullable(),
    }),
  ),
});

/** Subreddits that a user often posts to together. */
type SubredditSet = z.output<typeof subredditSetSchema>;

const stored = defineRecords<{ ownerId: string }, { ownerId: string; sets: SubredditSet[] }>({
  key: ({ ownerId }) => ({ pk: userPartition(ownerId), sk: 'SUBREDDIT_SETS' }),
});

export const subredditSetsOf = async (table: Table, ownerId: string): Promise<SubredditSet[]> =>
  (await stored.get(table, { ownerId }))?.sets ?? [];

const nameIn = (params: object) =>
  parseInput(z.object({ name: z.string().trim().min(1).max(60) }), params).name;
const without = (sets: SubredditSet[], name: string) =>
  sets.filter((set) => set.name.toLowerCase() !== name.toLowerCase());

const targetsSchema = z
  .array(
    z.object({
      subreddit: placeSchema,
      flairText: z.string().trim().max(64).nullish(),
      connectionId: z.string().max(64).nullish(),
    }),
  )
  .min(1)
  .max(MOST_SUBREDDITS);

const list = route(
  {
    method: 'GET',
    path: '/api/subredditSets',
    summary: 'Your saved sets of subreddits',
    access: 'user',
    scope: 'read',
    response: z.array(subredditSetSchema),
  },
  ({ services, user }) => subredditSetsOf(services.table, user.id),
);

const save = route(
  {
    method: 'PUT',
    path: '/api/subredditSets/{name}',
    summary: 'Save a set of subreddits, in place of any of that name',
    access: 'user',
    body: z.object({ targets: targetsSchema }),
    response: subredditSetSchema,
  },
  async ({ services, user, params, body }) => {
    const targets = body.targets.map(({ subreddit, flairText, connectionId }, index) => ({
      subreddit: placeOn(
        connectionFor(user, connectionId, subreddit),
        subreddit,
        `targets.${index}.subreddit`,
      ),
      flairText: flairText || null,
      connectionId: connectionId || null,
    }));
    if (new Set(targets.map(({ subreddit }) => subreddit.toLowerCase())).size < targets.length)
      throw invalidField('targets', 'A subreddit is listed twice. Remove one.');
    const set = { name: nameIn(params), targets };
    await stored.upsert(services.table, { ownerId: user.id }, (current) => {
      const others = without(current?.sets ?? [], set.name);
      if (others.length >= MOST_SETS)
        throw new Problem(400, 'too_many_sets', `You can keep at most ${MOST_SETS} sets. Delete one first.`);
      return { ownerId: user.id, sets: [...others, set].sort((a, b) => a.name.localeCompare(b.name, 'en')) };
    });
    return set;
  },
);

const remove = route(
  {
    method: 'DELETE',
    path: '/api/subredditSets/{name}',
    summary: 'Delete a set of subreddits',
    access: 'user',
  },
  async ({ services, user, params }) => {
    await stored.change(services.table, { ownerId: user.id }, (current) => ({
      ...current,
      sets: without(current.sets, nameIn(params)),
    }));
  },
);

export const setRoutes = [list, save, remove] as const;
