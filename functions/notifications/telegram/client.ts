import type { ApiMethods } from '@grammyjs/types';
import * as z from 'zod';
import { SECOND } from '../../platform/clock.ts';
import { HttpFailure } from '../../platform/http.ts';
import type { Services } from '../../services.ts';
import { ChannelFailure, waitOf } from '../channel.ts';

const TELEGRAM_API_URL = 'https://api.telegram.org';

export interface TelegramSecrets {
  botToken: string;
  botName: string;
  /** Whoever sends this to the bot first becomes its one chat. */
  pairCode: string;
  chatId?: number | undefined;
}

type Methods = ApiMethods<never>;
type Method = 'getMe' | 'getUpdates' | 'setWebhook' | 'deleteWebhook' | 'sendMessage' | 'answerCallbackQuery';
export type ParametersOf<Name extends Method> = Parameters<Methods[Name]>[0];

export const UPDATE_KINDS = ['message', 'callback_query'] as const;

const answerSchema = z.object({
  ok: z.boolean(),
  result: z.unknown().optional(),
  description: z.string().default(''),
  parameters: z.object({ retry_after: z.number().optional() }).optional(),
});

/** Telegram knows no bot with this token. */
export class UnknownBot extends ChannelFailure {}

export const pairUrlOf = ({ botName, pairCode, chatId }: TelegramSecrets): string | null =>
  chatId === undefined ? `https://t.me/${botName}?start=${pairCode}` : null;

/** What Telegram must send with each update that it pushes to this channel. */
export const webhookSecretOf = ({ keys }: Services, channelId: string): string =>
  keys.derive(`telegram:${channelId}`).toString('base64url');

function readAnswer(text: string) {
  try {
    return answerSchema.parse(JSON.parse(text));
  } catch {
    return undefined;
  }
}

/** The token is in the address, so no error from here holds the address or what lies behind it. */
export async function callTelegram<Name extends Method>(
  { sendHttp, settings }: Services,
  botToken: string,
  method: Name,
  parameters: ParametersOf<Name>,
): Promise<unknown> {
  const { status, text } = await sendHttp({
    method: 'POST',
    url: `${settings.telegramApiUrl ?? TELEGRAM_API_URL}/bot${botToken}/${method}`,
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(parameters ?? {}),
    timeout: (method === 'getUpdates' ? 4 : 8) * SECOND,
  }).catch((error) => {
    throw error instanceof HttpFailure ? new ChannelFailure('Telegram could not be reached.') : error;
  });
  const answer = readAnswer(text);
  if (answer?.ok) return answer.result;
  if (status === 401 || status === 404)
    throw new UnknownBot('Telegram does not accept the bot’s token.', { isFinal: true });
  if (status === 403)
    throw new ChannelFailure('The bot is blocked. Open its chat in Telegram and restart it.', {
      isFinal: true,
    });
  if (status === 409)
    throw new ChannelFailure('Another program reads this bot’s messages. Give Reprise a bot of its own.', {
      isFinal: true,
    });
  if (status === 429)
    throw new ChannelFailure('Telegram takes no more for now.', {
      wait: waitOf(answer?.parameters?.retry_after),
    });
  const words = answer?.description.replaceAll(botToken, '').slice(0, 200);
  throw new ChannelFailure(`Telegram answered HTTP ${status}${words ? `: ${words}` : ''}.`, {
    isFinal: status === 400,
  });
}
