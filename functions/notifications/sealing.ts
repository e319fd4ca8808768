import { ownerIdIn } from '../platform/ids.ts';
import type { Keys } from '../platform/keys.ts';
import { ChannelFailure } from './channel.ts';
import type { AddedChannel } from './settings.ts';

const contextOf = (channelId: string) => `channel:${channelId}`;

export const seal = (keys: Keys, channelId: string, secrets: object): string =>
  keys.encrypt(JSON.stringify(secrets), contextOf(channelId));

export function unseal<Secrets>(keys: Keys, { id, sealed }: Pick<AddedChannel, 'id' | 'sealed'>): Secrets {
  try {
    return JSON.parse(keys.decrypt(sealed, contextOf(id)));
  } catch {
    const cure = 'Remove it and add it again.';
    throw new ChannelFailure(`It was set up under a key that this server has lost. ${cure}`, {
      isFinal: true,
    });
  }
}

const PURPOSE = 'answer';

/** A button's answer in a form that anyone may carry and nobody can forge. It ends with its channel. */
export const signAnswer = (keys: Keys, channelId: string, answer: string): string =>
  keys.sign(PURPOSE, `${channelId} ${answer}`);

export function readSignedAnswer(keys: Keys, token: string) {
  const [channelId = '', answer] = keys.verify(PURPOSE, token)?.split(' ') ?? [];
  const ownerId = ownerIdIn(channelId);
  return ownerId && answer ? { ownerId, channelId, answer } : undefined;
}
