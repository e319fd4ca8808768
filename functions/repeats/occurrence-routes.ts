import * as z from 'zod';
import { notFound } from '../http/owned.ts';
import { pageQuery } from '../http/paging.ts';
import { route } from '../http/route.ts';
import { Problem } from '../platform/problem.ts';
import { posts } from '../posts/store.ts';
import { postViewSchema, viewPost } from '../posts/view.ts';
import type { Services } from '../services.ts';
import { changeRepeat } from './change.ts';
import { deleteUnsent, isUnsent, makePost } from './occurrences.ts';
import { loadRepeat } from './routes.ts';
import type { Occurrence } from './rule.ts';
import { isSpent } from './spent-occurrences.ts';
import { postKeyOn, type Repeat } from './store.ts';
import { comingOccurrences, occurrenceViewSchema, viewOccurrence } from './view.ts';

const WITHIN_REACH = 100;

const hasGoneOut = () => new Problem(409, 'conflict', 'This occurrence has already gone out.');

function findOccurrence({ clock }: Services, repeat: Repeat, day: string): Occurrence {
  const found = comingOccurrences(repeat, clock.now(), WITHIN_REACH).find((coming) => coming.day === day);
  if (found) return found;
  throw new Problem(
    404,
    'not_found',
    `None of the next ${WITHIN_REACH} occurrences is on that day (YYYY-MM-DD).`,
  );
}

const list = route(
  {
    method: 'GET',
    path: '/api/repeats/{id}/occurrences',
    summary: 'The coming occurrences of a repeat',
    access: 'user',
    scope: 'read',
    query: pageQuery.pick({ size: true }),
    response: occurrenceViewSchema.array(),
  },
  async ({ services, user, params, query }) => {
    const repeat = await loadRepeat(services, user, params.id);
    const coming = comingOccurrences(repeat, services.clock.now(), query.size);
    return Promise.all(coming.map((occurrence) => viewOccurrence(services, repeat, occurrence)));
  },
);

const skip = route(
  {
    method: 'PUT',
    path: '/api/repeats/{id}/occurrences/{day}',
    summary: 'Skip one occurrence, or bring it back',
    access: 'user',
    body: z.object({ isSkipped: z.boolean() }),
    response: occurrenceViewSchema,
  },
  async ({ services, user, params: { id, day }, body: { isSkipped } }) => {
    const repeat = await loadRepeat(services, user, id);
    const occurrence = findOccurrence(services, repeat, day);
    const post = await posts.get(services.table, postKeyOn(repeat, day));
    if (await isSpent(services.table, postKeyOn(repeat, day))) throw hasGoneOut();
    if (isSkipped && post && !isUnsent(post)) throw hasGoneOut();
    // A post that was skipped by itself makes way for a fresh one.
    const isGone =
      !post || (post.state === 'skipped' && isUnsent(post) && (await deleteUnsent(services, post)));
    const changed = await changeRepeat(services, user, repeat, (current) => ({
      ...current,
      made: Object.fromEntries(Object.entries(current.made).filter(([other]) => other !== day || !isGone)),
      skippedDays: [...current.skippedDays.filter((other) => other !== day), ...(isSkipped ? [day] : [])],
    }));
    if (isSkipped && day in changed.made) throw hasGoneOut();
    return viewOccurrence(services, changed, occurrence);
  },
);

const make = route(
  {
    method: 'POST',
    path: '/api/repeats/{id}/occurrences/{day}/post',
    summary: 'Make an occurrence’s post now, so that it can be edited like any other',
    access: 'user',
    response: postViewSchema,
  },
  async ({ services, user, params: { id, day } }) => {
    const repeat = await loadRepeat(services, user, id);
    const occurrence = findOccurrence(services, repeat, day);
    if (await isSpent(services.table, postKeyOn(repeat, day))) throw hasGoneOut();
    const makeIfMissing = async (locked: Repeat) => {
      if (day in locked.made) return locked;
      if (locked.isPaused) throw new Problem(409, 'conflict', 'This repeat is paused. Resume it first.');
      if (locked.skippedDays.includes(day)) {
        throw new Problem(409, 'conflict', 'This occurrence is skipped. Bring it back first.');
      }
      return makePost(services, user, locked, occurrence);
    };
    await changeRepeat(services, user, repeat, (current) => current, makeIfMissing);
    const post = await posts.get(services.table, postKeyOn(repeat, day));
    if (!post) throw notFound('post');
    return viewPost(services.settings, user, post);
  },
);

export const occurrenceRoutes = [list, skip, make] as const;
