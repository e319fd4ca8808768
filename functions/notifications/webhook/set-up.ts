import { randomBytes } from 'node:crypto';
import * as z from 'zod';
import type { Services } from '../../services.ts';
import { pastedSchema, readAddress } from '../channel-address.ts';
import { SECRET_PREFIX, type WebhookSecrets } from './channel.ts';
import { chatAt } from './chats.ts';

export const webhookInputSchema = z.object({
  kind: z.literal('webhook'),
  url: pastedSchema(2000).min(1).describe('An address of Discord or Slack gets a readable message.'),
});

export async function setUpWebhook(services: Services, input: z.output<typeof webhookInputSchema>) {
  const url = await readAddress(services, 'url', input.url);
  const secrets: WebhookSecrets = {
    url: url.href,
    secret: SECRET_PREFIX + randomBytes(32).toString('base64'),
  };
  return { name: chatAt(url)?.name ?? `Webhook to ${url.host}`, secrets };
}
