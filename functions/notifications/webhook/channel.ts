import { createHmac } from 'node:crypto';
import { SECOND, toIso } from '../../platform/clock.ts';
import type { Services } from '../../services.ts';
import { ChannelFailure, waitOf } from '../channel.ts';
import { fetchForChannel } from '../fetch-for-channel.ts';
import { briefOf, type Message } from '../message.ts';
import { unseal } from '../sealing.ts';
import type { AddedChannel } from '../settings.ts';
import { chatAt } from './chats.ts';

export const SECRET_PREFIX = 'whsec_';

export interface WebhookSecrets {
  url: string;
  secret: string;
}

function eventOf(message: Message, now: number) {
  const { type, topic, subject, url, data } = message;
  const { lines, links } = briefOf(message, Number.POSITIVE_INFINITY);
  return {
    type,
    timestamp: toIso(now),
    data: { topic, subject, text: lines.join('\n'), url, links, ...data },
  };
}

/** As Standard Webhooks specifies. */
function signedHeaders(secret: string, id: string, now: number, body: string) {
  const timestamp = `${Math.floor(now / SECOND)}`;
  const signature = createHmac('sha256', Buffer.from(secret.slice(SECRET_PREFIX.length), 'base64'))
    .update(`${id}.${timestamp}.${body}`)
    .digest('base64');
  return { 'webhook-id': id, 'webhook-timestamp': timestamp, 'webhook-signature': `v1,${signature}` };
}

export function webhookChannel(services: Services, _ownerId: string, added: AddedChannel) {
  const { url, secret } = unseal<WebhookSecrets>(services.keys, added);
  return {
    async send(message: Message) {
      const now = services.clock.now();
      const address = new URL(url);
      const body = JSON.stringify(chatAt(address)?.write(message) ?? eventOf(message, now));
      const { status, headers } = await fetchForChannel(services, url, {
        method: 'POST',
        headers: {
          'content-type': 'application/json',
          ...signedHeaders(secret, `msg_${message.id}`, now, body),
        },
        body,
        wantsBody: () => false,
      });
      if (status >= 200 && status < 300) return;
      const cure =
        status >= 300 && status < 400 ? ' Redirects are not followed: give the final address.' : '';
      throw new ChannelFailure(`${address.host} answered HTTP ${status}.${cure}`, {
        isFinal: status === 410,
        wait: status === 429 ? waitOf(headers['retry-after']) : undefined,
      });
    },
  };
}
