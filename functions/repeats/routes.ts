import { loadOwned } from '../http/owned.ts';
import { pageQuery, setPagingHeaders, slicePage } from '../http/paging.ts';
import { route } from '../http/route.ts';
import { validateImages } from '../images/for-posts.ts';
import { ownedId } from '../platform/ids.ts';
import { Problem } from '../platform/problem.ts';
import { dailyLimitProblem, postsOverLimit } from '../posts/daily-limit.ts';
import { hashOfRequest, idForKey, refuseOtherRequest } from '../posts/idempotency.ts';
import type { Services } from '../services.ts';
import type { User } from '../users/user.ts';
import { buildRepeat, editRepeat, repeatEditSchema, repeatInputSchema } from './build.ts';
import { changeRepeat, settle } from './change.ts';
import { buildOccurrence, nextOccurrence } from './occurrences.ts';
import { listRepeats, type Repeat, repeats } from './store.ts';
import { repeatViewSchema, viewRepeat } from './view.ts';

const MAX_REPEATS = 50;

export const loadRepeat = ({ table }: Services, user: User, id: string) =>
  loadOwned('repeat', user.id, id, async (key) => {
    const repeat = await repeats.get(table, key);
    return repeat?.isDeleted ? undefined : repeat;
  });

async function requireRoom(services: Services, user: User, repeat: Repeat): Promise<void> {
  if (!user.isAdmin && (await listRepeats(services.table, user.id)).length >= MAX_REPEATS) {
    throw new Problem(400, 'too_many_repeats', `You can have ${MAX_REPEATS} repeats. Delete one first.`);
  }
  const first = nextOccurrence(repeat, services.clock.now());
  const wanted = first ? [buildOccurrence(services, user, repeat, first)] : [];
  const [overLimit] = await postsOverLimit(services, user, wanted);
  if (overLimit) throw dailyLimitProblem(services, user, overLimit);
}

const create = route(
  {
    method: 'POST',
    path: '/api/repeats',
    summary: 'Repeat a post daily, weekly or monthly',
    access: 'user',
    headers: { 'Idempotency-Key': 'A second request with the same key answers with the first one’s repeat.' },
    body: repeatInputSchema,
    status: 201,
    response: repeatViewSchema,
  },
  async ({ services, user, body, http }) => {
    const key = http.req.header('Idempotency-Key');
    const id = key ? idForKey(user, key) : ownedId(user.id);
    const requestHash = hashOfRequest(body);
    const earlier = key && (await repeats.get(services.table, { ownerId: user.id, id }));
    if (earlier) {
      refuseOtherRequest(earlier, requestHash);
      return viewRepeat(services, earlier, user);
    }
    const repeat = { ...buildRepeat(services, user, id, body), requestHash };
    await validateImages(services, user, repeat.fields.images);
    await requireRoom(services, user, repeat);
    return viewRepeat(
      services,
      (await settle(services, user, repeat, undefined)) ?? (await loadRepeat(services, user, id)),
      user,
    );
  },
);

const list = route(
  {
    method: 'GET',
    path: '/api/repeats',
    summary: 'List your repeats, oldest first',
    access: 'user',
    scope: 'read',
    query: pageQuery,
    response: repeatViewSchema.array(),
  },
  async ({ services, user, query, http }) => {
    const all = await listRepeats(services.table, user.id);
    setPagingHeaders(http, services.settings.publicUrl, query, all.length);
    return slicePage(all, query).map((repeat) => viewRepeat(services, repeat, user));
  },
);

const read = route(
  {
    method: 'GET',
    path: '/api/repeats/{id}',
    summary: 'Read a repeat',
    access: 'user',
    scope: 'read',
    response: repeatViewSchema,
  },
  async ({ services, user, params }) =>
    viewRepeat(services, await loadRepeat(services, user, params.id), user),
);

const edit = route(
  {
    method: 'PUT',
    path: '/api/repeats/{id}',
    summary: 'Change, pause or resume a repeat. An occurrence that you edited by itself stays as it is',
    access: 'user',
    body: repeatEditSchema,
    response: repeatViewSchema,
  },
  async ({ services, user, params, body }) => {
    const repeat = await loadRepeat(services, user, params.id);
    await validateImages(services, user, body.images ?? []);
    const changed = await changeRepeat(services, user, repeat, (current) =>
      editRepeat(services, user, current, body),
    );
    return viewRepeat(services, changed, user);
  },
);

const remove = route(
  {
    method: 'DELETE',
    path: '/api/repeats/{id}',
    summary: 'Delete a repeat, and those of its scheduled posts that have not gone out',
    access: 'user',
  },
  async ({ services, user, params }) => {
    const repeat = await loadRepeat(services, user, params.id);
    await changeRepeat(services, user, repeat, (current) => ({ ...current, isDeleted: true }));
  },
);

export const repeatRoutes = [create, list, read, edit, remove] as const;
