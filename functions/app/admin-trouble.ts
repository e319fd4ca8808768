import * as z from 'zod';
import { route } from '../http/route.ts';
import { DAY, MINUTE, toIso } from '../platform/clock.ts';
import { forEachConcurrently } from '../platform/concurrency.ts';
import { FAILING_DIRECTORY } from '../platform/table/failing.ts';
import { collect, ownerOf, queryAll } from '../platform/table/table.ts';
import { pendingWakeUps } from '../platform/wake-ups.ts';
import type { Services } from '../services.ts';
import { users } from '../users/user.ts';

/** On AWS a step may start two minutes late in the ordinary way. */
const OVERDUE_AFTER = 5 * MINUTE;
const FAILURES_OF_THE_LAST = 7 * DAY;
const MAX_LISTED = 50;

const entrySchema = z.object({
  kind: z.string().describe('`post`, `mail` and so on.'),
  id: z.string().describe('As the log names it.'),
  ownerId: z.string(),
  username: z.string().nullable(),
  since: z.iso.datetime(),
  reason: z.string().nullable(),
});

const listSchema = z.object({ total: z.int(), entries: z.array(entrySchema) });

type Entry = Omit<z.output<typeof entrySchema>, 'username'>;

export async function overdueSteps({ table, clock }: Services): Promise<Entry[]> {
  const steps = await collect(pendingWakeUps(table, clock.now() - OVERDUE_AFTER));
  return steps.sort((a, b) => a.at - b.at).map((step) => ({ ...step, since: toIso(step.at), reason: null }));
}

export async function failures({ table, clock }: Services): Promise<Entry[]> {
  const between: [string, string] = [toIso(clock.now() - FAILURES_OF_THE_LAST), '~'];
  const query = { index: 'directory', partition: FAILING_DIRECTORY, between, descending: true } as const;
  return (await collect(queryAll(table, query))).map((row) => {
    const [kind = '', id = ''] = row.sk.split('#');
    const [since = '', ...words] = String(row.directoryKey).split(' ');
    return { kind: kind.toLowerCase(), id, ownerId: ownerOf(row), since, reason: words.join(' ') };
  });
}

async function withNames({ table }: Services, all: Entry[]) {
  const listed = all.slice(0, MAX_LISTED);
  const names = new Map<string, string | undefined>();
  await forEachConcurrently([...new Set(listed.map(({ ownerId }) => ownerId))], 8, async (id) =>
    names.set(id, (await users.get(table, { id }))?.username),
  );
  const entries = listed.map((entry) => ({ ...entry, username: names.get(entry.ownerId) ?? null }));
  return { total: all.length, entries };
}

export const troubleRoute = route(
  {
    method: 'GET',
    path: '/api/admin/trouble',
    summary: 'What is overdue or failing, for all users',
    access: 'admin',
    response: z.object({
      overdue: listSchema.describe('Steps more than 5 minutes late: the oldest 50.'),
      failing: listSchema.describe('What failed in the last 7 days and has not worked since: the newest 50.'),
    }),
  },
  async ({ services }) => ({
    overdue: await withNames(services, await overdueSteps(services)),
    failing: await withNames(services, await failures(services)),
  }),
);
