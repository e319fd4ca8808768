import { randomBytes } from 'node:crypto';
import * as z from 'zod';
import { invalidField, Problem } from '../../platform/problem.ts';
import type { Services } from '../../services.ts';
import { ChannelFailure } from '../channel.ts';
import { pastedSchema } from '../channel-address.ts';
import { unseal } from '../sealing.ts';
import { settingsOf } from '../settings.ts';
import { callTelegram, type TelegramSecrets, UnknownBot, UPDATE_KINDS, webhookSecretOf } from './client.ts';

const TOKEN = /\d+:[\w-]+/;

export const telegramInputSchema = z.object({
  kind: z.literal('telegram'),
  botToken: pastedSchema(2000)
    // People paste BotFather's whole message.
    .overwrite(
      (typed) => typed.match(/\d+:[\w-]+/g)?.sort((one, other) => other.length - one.length)[0] ?? typed,
    )
    .regex(TOKEN, 'Must be the token that @BotFather gave you: digits, a colon, and then letters.'),
});

const botSchema = z.object({ username: z.string().regex(/^\w+$/) });

async function connect(services: Services, channelId: string, botToken: string): Promise<string> {
  const { isLocal, publicUrl } = services.settings;
  const { username } = botSchema.parse(await callTelegram(services, botToken, 'getMe', undefined));
  // Telegram either pushes updates or lets them be fetched, never both.
  if (isLocal) await callTelegram(services, botToken, 'deleteWebhook', {});
  else {
    await callTelegram(services, botToken, 'setWebhook', {
      url: `${publicUrl}/api/telegram/${channelId}`,
      secret_token: webhookSecretOf(services, channelId),
      allowed_updates: UPDATE_KINDS,
      max_connections: 1,
    });
  }
  return username;
}

export async function setUpTelegram(
  services: Services,
  ownerId: string,
  channelId: string,
  { botToken }: z.output<typeof telegramInputSchema>,
) {
  if (services.settings.isDemo)
    throw invalidField('botToken', 'The demo reaches nothing outside. Run npm start to use Telegram.');
  const { channels = [] } = await settingsOf(services.table, ownerId);
  if (
    channels.some(
      (added) =>
        added.kind === 'telegram' && unseal<TelegramSecrets>(services.keys, added).botToken === botToken,
    )
  )
    throw invalidField(
      'botToken',
      'You have added this bot already. To pair it anew, remove that channel first.',
    );
  const botName = await connect(services, channelId, botToken).catch((error) => {
    if (error instanceof UnknownBot)
      throw invalidField('botToken', `${error.message} Copy it again from @BotFather.`);
    throw error instanceof ChannelFailure
      ? new Problem(502, 'channel_failed', `${error.message} Try again.`)
      : error;
  });
  const secrets: TelegramSecrets = { botToken, botName, pairCode: randomBytes(16).toString('hex') };
  return { name: `Telegram @${botName}`, secrets };
}
