import * as z from 'zod';
import { connectionSchema, viewConnections } from '../accounts/connection-view.ts';
import { accountOf, accountSchema } from '../accounts/fields.ts';
import { apiTokenSchema, viewOfApiToken } from '../accounts/routes/api-tokens.ts';
import { shownPreferencesSchema } from '../accounts/routes/preferences.ts';
import { feeds } from '../feeds/feed.ts';
import { feedViewSchema, viewFeed } from '../feeds/feed-view.ts';
import { route } from '../http/route.ts';
import { images } from '../images/image.ts';
import { deviceSchema, viewDevice } from '../notifications/push/routes.ts';
import { settingsOf } from '../notifications/settings.ts';
import { toIso } from '../platform/clock.ts';
import { queryAll, type Row, userPartition } from '../platform/table/table.ts';
import { posts } from '../posts/store.ts';
import { postViewSchema, viewPost } from '../posts/view.ts';
import { queues } from '../queue/store.ts';
import { defaultHolder, grantKeyOf, grants } from '../reddit/grant.ts';
import { repeats } from '../repeats/store.ts';
import { repeatViewSchema, viewRepeat } from '../repeats/view.ts';
import type { Services } from '../services.ts';
import { namedNotesSchema, storedNotes } from '../subreddits/notes.ts';
import { subredditSetSchema, subredditSetsOf } from '../subreddits/sets.ts';
import { preferencesOf } from '../users/preferences.ts';
import type { User } from '../users/user.ts';
import { slotSchema } from '../values/weekly-slots.ts';

/** Lambda answers with at most 6 MB, and escapes the body once more, which can double it. */
const PART_BYTES = 2 * 2 ** 20;

const listsSchema = z.object({
  sites: z.array(feedViewSchema),
  images: z.array(z.object({ id: z.string(), name: z.string(), size: z.int(), url: z.string() })),
  posts: z.array(postViewSchema),
  repeats: z.array(repeatViewSchema),
  subredditNotes: z.array(namedNotesSchema),
});

type Lists = z.output<typeof listsSchema>;

const switchesSchema = z.record(z.string(), z.boolean().optional());

const dataSchema = z.object({
  account: accountSchema,
  preferences: shownPreferencesSchema,
  apiTokens: z.array(apiTokenSchema),
  reddit: z.object({ accountName: z.string(), connectedAt: z.iso.datetime() }).nullable(),
  connections: z.array(connectionSchema),
  notifications: z
    .object({
      email: switchesSchema,
      push: switchesSchema,
      devices: z.array(deviceSchema),
      channels: z.array(deviceSchema.extend({ kind: z.string(), switches: switchesSchema })),
    })
    .describe('A switch that is not named has its default.'),
  queueSlots: z.array(slotSchema.extend({ time: z.string() })),
  subredditSets: z.array(subredditSetSchema),
  ...listsSchema.shape,
  next: z.string().nullable().describe('Send it as `after` to get the next part of the lists.'),
});

async function readSettings(services: Services, user: User) {
  const { table } = services;
  const [connection, { switches, devices, channels = [] }, queue, subredditSets] = await Promise.all([
    grants.get(table, grantKeyOf(defaultHolder(user))),
    settingsOf(table, user.id),
    queues.get(table, { ownerId: user.id }),
    subredditSetsOf(table, user.id),
  ]);
  return {
    account: accountOf(user),
    preferences: preferencesOf(user),
    apiTokens: (user.apiTokens ?? []).map(viewOfApiToken),
    reddit: connection
      ? { accountName: connection.accountName, connectedAt: toIso(connection.connectedAt) }
      : null,
    connections: await viewConnections(services, user),
    notifications: {
      ...switches,
      devices: devices.map(viewDevice),
      channels: channels.map((added) => ({
        ...viewDevice(added),
        kind: added.kind,
        switches: added.switches,
      })),
    },
    queueSlots: queue?.slots ?? [],
    subredditSets,
  };
}

/** Only kinds of row that are named here are ever shown, so a new kind cannot leak a secret. */
async function addRow(services: Services, user: User, lists: Lists, row: Row): Promise<unknown> {
  const add = <Entry>(list: Entry[], entry: Entry) => list[list.push(entry) - 1];
  switch (row.sk.split('#')[0]) {
    case 'POST':
      return add(lists.posts, viewPost(services.settings, user, posts.fromRow(row)));
    case 'REPEAT':
      return add(lists.repeats, viewRepeat(services, repeats.fromRow(row)));
    case 'NOTES':
      return add(lists.subredditNotes, storedNotes.fromRow(row));
    case 'FEED':
      return add(lists.sites, await viewFeed(services, feeds.fromRow(row)));
    case 'IMAGE': {
      const { id, name, size, state } = images.fromRow(row);
      const url = `${services.settings.publicUrl}/api/images/${id}/content`;
      return state === 'ready' && add(lists.images, { id, name, size, url });
    }
    default:
      return undefined;
  }
}

async function readLists(services: Services, user: User, after: string | undefined) {
  const lists: Lists = { sites: [], images: [], posts: [], repeats: [], subredditNotes: [] };
  const partition = userPartition(user.id);
  const start = after ? { pk: partition, sk: after } : undefined;
  let bytes = 0;
  for await (const row of queryAll(services.table, { partition, after: start })) {
    const entry = await addRow(services, user, lists, row);
    bytes += entry ? Buffer.byteLength(JSON.stringify(entry)) : 0;
    if (bytes >= PART_BYTES) return { ...lists, next: row.sk.replace('#', '.') };
  }
  return { ...lists, next: null };
}

export const myDataRoute = route(
  {
    method: 'GET',
    path: '/api/user/data',
    summary: 'All my data, without secrets, in parts of about 2 MB',
    access: 'user',
    scope: 'read',
    query: z.object({
      after: z
        .string()
        .regex(/^[A-Z]{1,20}\.[\w@.:-]{1,320}$/, 'Send the `next` of the part before.')
        .optional(),
    }),
    response: dataSchema,
  },
  async ({ services, user, query }) => ({
    ...(await readSettings(services, user)),
    ...(await readLists(services, user, query.after?.replace('.', '#'))),
  }),
);
