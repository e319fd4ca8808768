import { HOUR, MINUTE } from '../../platform/clock.ts';
import type { Services } from '../../services.ts';
import type { Message } from '../message.ts';
import { unseal } from '../sealing.ts';
import type { AddedChannel } from '../settings.ts';
import { NtfyRefusal, type NtfySecrets, poll, publish } from './client.ts';
import { aboutOneMessage, type Held, holdings } from './holdings.ts';
import { payloadOf } from './payload.ts';

/** A server that was restarted may have lost what it held. Later on, it may as well have forgotten what it sent. */
async function ringsByItself(
  services: Services,
  secrets: NtfySecrets,
  id: string,
  { at, hash }: Held,
): Promise<boolean> {
  // A token that may only write has still left the message.
  const known = await poll(services, secrets, secrets.topic, at - MINUTE).catch((error) =>
    hash && error instanceof NtfyRefusal ? undefined : Promise.reject(error),
  );
  return (
    !known ||
    known.some(({ sequence_id }) => sequence_id === id) ||
    (hash !== undefined && services.clock.now() > at + HOUR)
  );
}

export function ntfyChannel(services: Services, ownerId: string, added: AddedChannel) {
  const { keys, table, settings } = services;
  const secrets = unseal<NtfySecrets>(keys, added);
  return {
    send: (message: Message) =>
      aboutOneMessage(added.id + message.id, async () => {
        const held =
          settings.isLocal && (await holdings.get(table, { ownerId, id: added.id }))?.held[message.id];
        if (held && (await ringsByItself(services, secrets, message.id, held))) return;
        await publish(services, secrets, payloadOf(services, added.id, secrets, message));
      }),
  };
}
