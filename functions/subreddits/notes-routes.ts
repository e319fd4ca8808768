import * as z from 'zod';
import { applyPatch, clearable } from '../http/patch.ts';
import { route } from '../http/route.ts';
import { invalidField, Problem } from '../platform/problem.ts';
import { zoneSchema } from '../platform/time-zones.ts';
import type { Services } from '../services.ts';
import type { User } from '../users/user.ts';
import { WEEKDAYS, weekdaySchema } from '../values/weekly-slots.ts';
import { foreseeRefusalsIn } from './foresee-refusals.ts';
import { askReddit } from './lookups.ts';
import { nameIn } from './name-parameter.ts';
import {
  allNotesOf,
  NO_NOTES,
  type Notes,
  namedNotesSchema,
  notesOf,
  notesSchema,
  storedNotes,
} from './notes.ts';
import { isCommunity } from './places.ts';

/** Reddit's own limits. */
const MOST_FLAIRS = 350;
const LONGEST_FLAIR = 64;
const LONGEST_NOTES = 2000;
const MOST_DAYS_BETWEEN = 365;
/** So that all of them fit in one answer. */
const MOST_SUBREDDITS = 200;

/** Each name once, whatever its case, in the order given. */
function distinctFlairs(names: string[]): string[] {
  const byName = new Map<string, string>();
  for (const name of names) if (name && !byName.has(name.toLowerCase())) byName.set(name.toLowerCase(), name);
  return [...byName.values()];
}

/** `Sat` and `Saturdays` mean `saturday`. */
function fullWeekday(typed: unknown): unknown {
  const start = typeof typed === 'string' ? typed.trim().toLowerCase().replace(/[s.]$/, '') : '';
  return (start.length >= 3 && WEEKDAYS.find((day) => day.startsWith(start))) || typed;
}

const changeSchema = z.object(
  clearable({
    ...notesSchema.shape,
    notes: z.string().trim().max(LONGEST_NOTES),
    flairs: z.array(z.string().trim().max(LONGEST_FLAIR)).max(MOST_FLAIRS).overwrite(distinctFlairs),
    minDaysBetween: notesSchema.shape.minDaysBetween.min(0).max(MOST_DAYS_BETWEEN),
    weekdays: z
      .array(z.preprocess(fullWeekday, weekdaySchema))
      .max(50)
      .overwrite((days) => WEEKDAYS.filter((day) => days.includes(day))),
    timezone: zoneSchema,
  }),
);

async function refuseTooMany({ table }: Services, user: User): Promise<void> {
  if ((await allNotesOf(table, user.id)).length < MOST_SUBREDDITS) return;
  const detail = `You can keep notes on at most ${MOST_SUBREDDITS} subreddits. Delete some first.`;
  throw new Problem(400, 'too_many_notes', detail);
}

async function changeNotes(
  services: Services,
  user: User,
  subreddit: string,
  change: (current: Notes) => Notes,
): Promise<Notes> {
  const key = { ownerId: user.id, subreddit };
  const saved = await storedNotes.upsert(services.table, key, async (current) => {
    if (!current) await refuseTooMany(services, user);
    return { ...key, ...change(current ?? NO_NOTES) };
  });
  await foreseeRefusalsIn(services, user, subreddit);
  return saved ?? NO_NOTES;
}

const list = route(
  {
    method: 'GET',
    path: '/api/subredditNotes',
    summary: 'Your notes on every subreddit that has some',
    access: 'user',
    scope: 'read',
    response: z.array(namedNotesSchema),
  },
  ({ services, user }) => allNotesOf(services.table, user.id),
);

const read = route(
  {
    method: 'GET',
    path: '/api/subreddits/{name}/notes',
    summary: 'Your own notes on a subreddit’s rules; blank if you have none',
    access: 'user',
    scope: 'read',
    response: notesSchema,
  },
  ({ services, user, params }) => notesOf(services.table, user.id, nameIn(params)),
);

const change = route(
  {
    method: 'PUT',
    path: '/api/subreddits/{name}/notes',
    summary: 'Change your notes on a subreddit. Posts that are already scheduled keep their times',
    access: 'user',
    body: changeSchema,
    response: notesSchema,
  },
  ({ services, user, params, body }) =>
    changeNotes(services, user, nameIn(params), (current) => applyPatch(current, body, NO_NOTES)),
);

const remove = route(
  {
    method: 'DELETE',
    path: '/api/subreddits/{name}/notes',
    summary: 'Delete your notes on a subreddit',
    access: 'user',
  },
  async ({ services, user, params }) => {
    const subreddit = nameIn(params);
    await storedNotes.remove(services.table, { ownerId: user.id, subreddit });
    await foreseeRefusalsIn(services, user, subreddit);
  },
);

async function flairsOnReddit(services: Services, user: User, name: string) {
  if (isCommunity(name)) throw invalidField('name', 'A community has no flairs that Reprise can set.');
  const { answer, notChecked } = await askReddit(
    services,
    user,
    async (lookups) => {
      if (!(await lookups.about(name)).details) return undefined;
      const { isFlairRequired } = await lookups.requirements(name);
      return { isFlairRequired, flairs: await lookups.flairs(name) };
    },
    { refresh: true },
  );
  if (answer) return answer;
  const unchanged = 'Your notes are unchanged.';
  if (!notChecked)
    throw new Problem(404, 'not_found', `Reddit does not show r/${name} to your account. ${unchanged}`);
  const detail = `${notChecked.message} ${unchanged}`;
  throw notChecked.reason === 'noApi' || notChecked.reason === 'notConnected'
    ? new Problem(409, 'reddit_not_connected', detail)
    : new Problem(502, 'reddit_unavailable', detail);
}

const saveFlairs = route(
  {
    method: 'POST',
    path: '/api/subreddits/{name}/notes/flairs',
    summary: 'Add the flairs that Reddit offers, and whether one is required, to your notes',
    access: 'user',
    response: notesSchema,
  },
  async ({ services, user, params }) => {
    const name = nameIn(params);
    const { flairs, isFlairRequired } = await flairsOnReddit(services, user, name);
    const names = flairs.map(({ text }) => [...text.trim()].slice(0, LONGEST_FLAIR).join(''));
    // What the user noted stays: AutoModerator can demand a flair that Reddit's API calls optional.
    return changeNotes(services, user, name, (current) => ({
      ...current,
      flairs: distinctFlairs([...names, ...current.flairs]).slice(0, MOST_FLAIRS),
      isFlairRequired: isFlairRequired || current.isFlairRequired,
    }));
  },
);

export const notesRoutes = [list, read, change, remove, saveFlairs] as const;
