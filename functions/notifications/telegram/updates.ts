import * as z from 'zod';
import { DAY, SECOND } from '../../platform/clock.ts';
import { isSameSecret } from '../../platform/keys.ts';
import { defineRecords, expiring } from '../../platform/table/records.ts';
import { userPartition } from '../../platform/table/table.ts';
import type { Services } from '../../services.ts';
import type { User } from '../../users/user.ts';
import { ChannelFailure } from '../channel.ts';
import { addedChannel } from '../channels.ts';
import { seal, unseal } from '../sealing.ts';
import { type AddedChannel, changeChannel, settingsOf } from '../settings.ts';
import { sendTest } from '../test-message.ts';
import { callTelegram, type TelegramSecrets, UPDATE_KINDS } from './client.ts';

const keyboardSchema = z.object({
  inline_keyboard: z.array(z.array(z.object({ callback_data: z.string().optional() }))),
});
const sentSchema = z.object({
  message_id: z.number().optional(),
  date: z.number().optional(),
  chat: z.object({ id: z.number(), type: z.string().default('private') }),
});

/** What is of another form is left out, so that one odd update cannot hold up those behind it. */
export const updateSchema = z.object({
  update_id: z.number(),
  message: sentSchema
    .extend({
      text: z.string().default(''),
      reply_to_message: z
        .object({ text: z.string().default(''), reply_markup: keyboardSchema.optional() })
        .optional(),
    })
    .optional()
    .catch(undefined),
  callback_query: z
    .object({ id: z.string(), data: z.string().default(''), message: sentSchema })
    .optional()
    .catch(undefined),
});

type Update = z.output<typeof updateSchema>;

/** The message that the owner replied to: its words, and the answers of its buttons. */
export interface RepliedTo {
  text: string;
  buttons: string[];
}

/** What the owner did in the chat. Each answers with a sentence to show them. */
export interface Listener {
  pressed(answer: string, at: number): Promise<string>;
  wrote(text: string, at: number, repliedTo: RepliedTo | undefined): Promise<string>;
}

/** Telegram keeps an update for a day, and hands it over again until it is acknowledged. */
const KEPT_FOR = 2 * DAY;

const handled = defineRecords<{ ownerId: string; id: string }, { ownerId: string; id: string; at: number }>({
  key: ({ ownerId, id }) => ({ pk: userPartition(ownerId), sk: `UPDATE#${id}` }),
  attributes: ({ at }) => expiring(at + KEPT_FOR),
});

async function pair(
  services: Services,
  user: User,
  added: AddedChannel,
  { chat, text }: NonNullable<Update['message']>,
) {
  const secrets = unseal<TelegramSecrets>(services.keys, added);
  // In a group, anyone could answer in the owner's name.
  if (chat.type !== 'private' || !isSameSecret(text.trim(), `/start ${secrets.pairCode}`)) return;
  const sealed = seal(services.keys, added.id, { ...secrets, chatId: chat.id });
  await changeChannel(services.table, user.id, added.id, (current) =>
    current.sealed === added.sealed ? { sealed } : {},
  );
  await sendTest(services, user.id, addedChannel(services, user, { ...added, sealed }));
}

/** A press has no time of its own. If it may have waited, the time of its message is the better guess. */
export async function takeUpdate(
  services: Services,
  user: User,
  channelId: string,
  update: Update,
  listener: Listener,
  mayHaveWaited = false,
): Promise<void> {
  const { table, keys, clock } = services;
  const added = (await settingsOf(table, user.id)).channels?.find(
    ({ id, kind }) => id === channelId && kind === 'telegram',
  );
  if (!added) return;
  const { botToken, chatId } = unseal<TelegramSecrets>(keys, added);
  const { message, callback_query: press } = update;
  if (chatId === undefined) return message && pair(services, user, added, message);
  const sent = message ?? press?.message;
  const key = { ownerId: user.id, id: `${channelId}-${update.update_id}` };
  if (sent?.chat.id !== chatId || message?.text.startsWith('/start') || (await handled.get(table, key)))
    return;

  const now = clock.now();
  const at = sent.date && (message || mayHaveWaited) ? Math.min(sent.date * SECOND, now) : now;
  const earlier = message?.reply_to_message;
  const buttons = (earlier?.reply_markup?.inline_keyboard.flat() ?? []).flatMap(
    ({ callback_data }) => callback_data ?? [],
  );
  const text = await (press
    ? listener.pressed(press.data, at)
    : listener.wrote(message?.text ?? '', at, earlier && { text: earlier.text, buttons }));
  await handled.save(table, { ...key, at: now });
  const reply = press
    ? callTelegram(services, botToken, 'answerCallbackQuery', {
        callback_query_id: press.id,
        text: text.slice(0, 200),
      })
    : callTelegram(services, botToken, 'sendMessage', { chat_id: chatId, text, disable_notification: true });
  // The answer has counted, and a press that waited is too old to be acknowledged.
  await reply.catch((error) => (error instanceof ChannelFailure ? undefined : Promise.reject(error)));
}

/** No offset is stored: after a quiet week Telegram numbers its updates anew, perhaps from below it. */
export async function fetchUpdates(
  services: Services,
  added: AddedChannel,
  take: (update: Update) => Promise<void>,
): Promise<void> {
  const { botToken } = unseal<TelegramSecrets>(services.keys, added);
  let offset: number | undefined;
  for (let round = 0; round < 10; round++) {
    const fetched = await callTelegram(services, botToken, 'getUpdates', {
      offset,
      allowed_updates: UPDATE_KINDS,
    });
    const updates = z.array(updateSchema).catch([]).parse(fetched);
    if (updates.length === 0) return;
    for (const update of updates) await take(update);
    offset = Math.max(...updates.map(({ update_id }) => update_id)) + 1;
  }
}
