import * as z from 'zod';
import { route } from '../../http/route.ts';
import { readSignedAnswer } from '../../notifications/sealing.ts';
import { settingsOf } from '../../notifications/settings.ts';
import { webhookSecretOf } from '../../notifications/telegram/client.ts';
import { takeUpdate, updateSchema } from '../../notifications/telegram/updates.ts';
import { ownerIdIn } from '../../platform/ids.ts';
import { isSameSecret } from '../../platform/keys.ts';
import { Problem } from '../../platform/problem.ts';
import type { Services } from '../../services.ts';
import { users } from '../../users/user.ts';
import { chatListener } from './chat.ts';
import { NOT_AWAITED, takeAnswer } from './take-answer.ts';

const SECRET_HEADER = 'X-Telegram-Bot-Api-Secret-Token';

/** While the channel stands and the account is in use. */
async function ownerOfChannel({ table }: Services, channelId: string) {
  const id = ownerIdIn(channelId);
  if (!id || !(await settingsOf(table, id)).channels?.some((added) => added.id === channelId))
    return undefined;
  const owner = await users.get(table, { id });
  return owner?.isDisabled ? undefined : owner;
}

const press = route(
  {
    method: 'POST',
    path: '/api/answers/{token}',
    summary: 'What a button of an ntfy notification calls; it counts once',
    access: 'signed',
    response: z.object({ hasCounted: z.boolean(), message: z.string() }),
  },
  async ({ services, params }) => {
    const signed = readSignedAnswer(services.keys, params.token);
    const owner = signed && (await ownerOfChannel(services, signed.channelId));
    if (!owner)
      throw new Problem(404, 'invalid_link', 'This button no longer works. Open Reprise to answer.');
    const thanks = await takeAnswer(services, owner, signed.channelId, signed.answer, services.clock.now());
    return { hasCounted: thanks !== undefined, message: thanks ?? NOT_AWAITED };
  },
);

const telegram = route(
  {
    method: 'POST',
    path: '/api/telegram/{token}',
    summary: 'Where Telegram brings a bot’s updates on AWS; the token is the channel’s id',
    access: 'signed',
    headers: { [SECRET_HEADER]: 'The secret that Reprise gave Telegram for this channel.' },
    body: z.unknown(),
  },
  async ({ services, params: { token: channelId }, body, http }) => {
    if (!isSameSecret(http.req.header(SECRET_HEADER) ?? '', webhookSecretOf(services, channelId)))
      throw new Problem(404, 'invalid_link', 'There is no such channel.');
    // An error would only make Telegram bring it again.
    const [owner, update] = [await ownerOfChannel(services, channelId), updateSchema.safeParse(body).data];
    if (owner && update)
      await takeUpdate(services, owner, channelId, update, chatListener(services, owner, channelId));
  },
);

export const answerRoutes = [press, telegram] as const;
