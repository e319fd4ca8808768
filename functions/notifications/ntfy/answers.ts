import type { Services } from '../../services.ts';
import { readSignedAnswer, unseal } from '../sealing.ts';
import type { AddedChannel } from '../settings.ts';
import { ANSWER_DELAY, type NtfySecrets, poll } from './client.ts';

/** All that the buttons have left and the server still keeps, oldest first, each with the time of its tap. */
export async function answersLeftOn(
  services: Services,
  added: AddedChannel,
): Promise<{ answer: string; at: number }[]> {
  const { keys, clock } = services;
  const secrets = unseal<NtfySecrets>(keys, added);
  const left = await poll(services, secrets, secrets.answerTopic);
  const now = clock.now();
  return left
    .flatMap(({ message, time }) => {
      const signed = readSignedAnswer(keys, message.trim());
      return signed?.channelId === added.id
        ? { answer: signed.answer, at: Math.min(time - ANSWER_DELAY, now) }
        : [];
    })
    .sort((one, other) => one.at - other.at);
}
