import * as z from 'zod';
import { loadOwned, notFound } from '../http/owned.ts';
import { route } from '../http/route.ts';
import { ownedId } from '../platform/ids.ts';
import { invalidField, Problem } from '../platform/problem.ts';
import type { Services } from '../services.ts';
import { countTry } from '../users/throttles.ts';
import { type User, users } from '../users/user.ts';
import { ADDED_KINDS, type Channel } from './channel.ts';
import { channelSchema, viewChannels } from './channel-view.ts';
import { addedChannel, channelsOf } from './channels.ts';
import { forgetHealth } from './health.ts';
import { ntfyInputSchema, setUpNtfy } from './ntfy/set-up.ts';
import { seal } from './sealing.ts';
import { type AddedChannel, changeChannel, changeSettings, settingsOf } from './settings.ts';
import { setSwitches, switchChangesSchema } from './switches.ts';
import { setUpTelegram, telegramInputSchema } from './telegram/set-up.ts';
import { noteArrival, sendTest } from './test-message.ts';
import { setUpWebhook, webhookInputSchema } from './webhook/set-up.ts';

const MOST_CHANNELS = 10;

const nameSchema = z.string().trim().min(1).max(60);
const common = { name: nameSchema.nullish(), topics: switchChangesSchema.nullish() };
const inputSchema = z.discriminatedUnion(
  'kind',
  [ntfyInputSchema.extend(common), telegramInputSchema.extend(common), webhookInputSchema.extend(common)],
  `Must be one of ${ADDED_KINDS.join(', ')}.`,
);

function setUp(services: Services, ownerId: string, id: string, input: z.output<typeof inputSchema>) {
  if (input.kind === 'ntfy') return setUpNtfy(services, input);
  return input.kind === 'telegram'
    ? setUpTelegram(services, ownerId, id, input)
    : setUpWebhook(services, input);
}

function refuseIfFull(channels: AddedChannel[] = []): void {
  if (channels.length < MOST_CHANNELS) return;
  throw new Problem(400, 'channel_limit', `You can add at most ${MOST_CHANNELS} channels. Remove one.`);
}

/** `email` and `push` name the two that every account has. */
async function loadChannel(services: Services, user: User, id: string): Promise<Channel> {
  if (id !== 'email' && id !== 'push') {
    await loadOwned('channel', user.id, id, async ({ ownerId }) =>
      (await settingsOf(services.table, ownerId)).channels?.find((added) => added.id === id),
    );
  }
  const channel = (await channelsOf(services, user)).find((found) => found.id === id);
  if (!channel) throw notFound('channel');
  return channel;
}

async function viewOne(services: Services, user: User, id: string) {
  const { table } = services;
  const [current = user, settings] = await Promise.all([users.get(table, user), settingsOf(table, user.id)]);
  const view = (await viewChannels(services, current, settings)).find((channel) => channel.id === id);
  if (!view) throw notFound('channel');
  return view;
}

const countTest = (services: Services, user: User) =>
  user.isAdmin ? undefined : countTry(services, 'testPushByAccount', user.id);

const list = route(
  {
    method: 'GET',
    path: '/api/notifications/channels',
    summary: 'The channels that I have added',
    access: 'user',
    response: z.array(channelSchema),
  },
  async ({ services, user }) => {
    const all = await viewChannels(services, user, await settingsOf(services.table, user.id));
    return all.filter(({ kind }) => kind !== 'email' && kind !== 'push');
  },
);

const add = route(
  {
    method: 'POST',
    path: '/api/notifications/channels',
    summary: 'Add an ntfy topic, which is sent a test at once, a Telegram bot or a webhook',
    access: 'user',
    body: inputSchema,
    status: 201,
    response: channelSchema.extend({
      secret: z.string().nullable().describe('For a webhook: its signing secret, which is shown only here.'),
    }),
  },
  async ({ services, user, token, body }) => {
    const { table, keys, clock } = services;
    refuseIfFull((await settingsOf(table, user.id)).channels);
    await countTest(services, user);
    const id = ownedId(user.id);
    const { name, secrets } = await setUp(services, user.id, id, body);
    const added: AddedChannel = {
      id,
      kind: body.kind,
      name: body.name ?? name,
      addedAt: clock.now(),
      sealed: seal(keys, id, secrets),
      switches: {},
      tokenId: token?.id,
    };
    await changeSettings(table, user.id, ({ channels = [] }) => {
      refuseIfFull(channels);
      return { channels: [...channels, added] };
    });
    if (body.topics) await setSwitches(services, user.id, id, body.topics);
    if (body.kind === 'ntfy') await sendTest(services, user.id, addedChannel(services, user, added));
    return { ...(await viewOne(services, user, id)), secret: 'secret' in secrets ? secrets.secret : null };
  },
);

const change = route(
  {
    method: 'PUT',
    path: '/api/notifications/channels/{id}',
    summary:
      'Change a channel’s name or topics, or say that its test arrived; `email` and `push` are ids too',
    access: 'user',
    body: z.object({ ...common, hasArrived: z.boolean().nullish() }),
    response: channelSchema,
  },
  async ({ services, user, params: { id }, body: { name, topics, hasArrived } }) => {
    const { phones, obstacle } = await loadChannel(services, user, id);
    if (hasArrived && (obstacle || phones.length === 0))
      throw invalidField(
        'hasArrived',
        obstacle ?? 'This channel cannot reach a phone from this server. Add ntfy or Telegram.',
      );
    if (hasArrived !== undefined) await noteArrival(services, user.id, phones, hasArrived ?? false);
    if (name) await changeChannel(services.table, user.id, id, () => ({ name }));
    if (topics) await setSwitches(services, user.id, id, topics);
    return viewOne(services, user, id);
  },
);

const remove = route(
  {
    method: 'DELETE',
    path: '/api/notifications/channels/{id}',
    summary: 'Remove a channel; the reminders that were left with it are taken back',
    access: 'user',
  },
  async ({ services, user, params: { id } }) => {
    const { kind, name } = await loadChannel(services, user, id);
    if (kind === 'email' || kind === 'push')
      throw new Problem(409, 'built_in_channel', `${name} cannot be removed. Switch its topics off instead.`);
    await changeSettings(services.table, user.id, ({ channels }) => ({
      channels: channels?.filter((added) => added.id !== id),
    }));
    await forgetHealth(services.table, user.id, id);
  },
);

const test = route(
  {
    method: 'POST',
    path: '/api/notifications/channels/{id}/test',
    summary: 'Send a test message on a channel',
    access: 'user',
    response: channelSchema,
  },
  async ({ services, user, params: { id } }) => {
    const channel = await loadChannel(services, user, id);
    if (channel.obstacle) throw new Problem(409, 'channel_not_ready', channel.obstacle);
    await countTest(services, user);
    const { failure } = await sendTest(services, user.id, channel);
    if (failure?.cause) services.log.error('A test could not be sent', failure.cause, { kind: channel.kind });
    if (failure) throw new Problem(502, 'channel_failed', `The test was not delivered. ${failure.message}`);
    return viewOne(services, user, id);
  },
);

export const channelRoutes = [list, add, change, remove, test] as const;
