import type { MessageEntity } from '@grammyjs/types';
import { shorten } from '../../platform/text.ts';
import type { Services } from '../../services.ts';
import { ChannelFailure } from '../channel.ts';
import { type Brief, briefOf, type Message } from '../message.ts';
import { phoneCanReach } from '../public-address.ts';
import { unseal } from '../sealing.ts';
import type { AddedChannel } from '../settings.ts';
import { callTelegram, type TelegramSecrets } from './client.ts';

const LONGEST_TEXT = 4096;
const LONGEST_WORDS = 2000;
/** Telegram states no limit for a button's address, but refuses a keyboard that is too big. */
const LONGEST_LINK = 2000;
const MOST_LINKS = 4;
/** Of a text that needs messages of its own, in code points, which may take two units each. */
const PART = /[\s\S]{1,2000}/gu;

/** No parse mode is set, so nothing in it is markup. A tap copies what an entity marks as `pre`. */
function textOf(headline: string, { lines, toCopy }: Brief) {
  const head = shorten(headline, 200);
  let text = `${head}\n${shorten(lines.join('\n'), LONGEST_WORDS)}`;
  const entities: MessageEntity[] = [{ type: 'bold', offset: 0, length: head.length }];
  const overflow: string[] = [];
  for (const part of toCopy) {
    const before = `${text}\n\n${part.label}\n`;
    if (before.length + part.text.length > LONGEST_TEXT - LONGEST_WORDS / 10) {
      text = `${before}(follows)`;
      overflow.push(...(part.text.match(PART) ?? []));
    } else {
      entities.push({ type: 'pre', offset: before.length, length: part.text.length });
      text = before + part.text;
    }
  }
  return { text, entities, overflow };
}

export function telegramChannel(services: Services, _ownerId: string, added: AddedChannel) {
  const { botToken, chatId } = unseal<TelegramSecrets>(services.keys, added);
  const obstacle =
    chatId === undefined ? 'It is not paired yet. Open its link in Telegram and press Start.' : undefined;
  return {
    obstacle,
    async send(message: Message) {
      if (chatId === undefined) throw new ChannelFailure(obstacle ?? '', { isFinal: true });
      const brief = briefOf(message, LONGEST_LINK);
      const { overflow, ...words } = textOf(message.headline, brief);
      // Telegram refuses the whole message over a button that leads to localhost.
      const links = brief.links.filter(({ url }) => phoneCanReach(url)).slice(0, MOST_LINKS);
      const answers = (message.buttons ?? []).map(({ label, answer }) => ({
        text: label,
        callback_data: answer,
      }));
      const rows = [...links.map(({ label, url }) => [{ text: label, url }]), answers].filter(
        (row) => row.length > 0,
      );
      const common = { chat_id: chatId, link_preview_options: { is_disabled: true } };
      await callTelegram(services, botToken, 'sendMessage', {
        ...common,
        ...words,
        reply_markup: { inline_keyboard: rows },
      });
      try {
        for (const text of overflow) {
          const entities: MessageEntity[] = [{ type: 'pre', offset: 0, length: text.length }];
          await callTelegram(services, botToken, 'sendMessage', {
            ...common,
            text,
            entities,
            disable_notification: true,
          });
        }
      } catch (error) {
        // Another try would ring again.
        throw error instanceof ChannelFailure
          ? new ChannelFailure(`The text to copy was cut short. ${error.message}`, { isFinal: true })
          : error;
      }
    },
  };
}
