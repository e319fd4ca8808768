import * as z from 'zod';
import { HOUR, SECOND } from '../../platform/clock.ts';
import type { FetchRequest } from '../../platform/fetcher/fetcher.ts';
import type { Services } from '../../services.ts';
import { ChannelFailure, waitOf } from '../channel.ts';
import { fetchForChannel } from '../fetch-for-channel.ts';

export interface NtfySecrets {
  /** With no trailing slash. */
  server: string;
  topic: string;
  /** Where buttons leave their answers, when the phone cannot reach Reprise. */
  answerTopic: string;
  token?: string | undefined;
  /** The server takes an answer only with the token, so the buttons carry it. */
  buttonsNeedToken?: boolean | undefined;
  /** The server can replace and take back a message that it holds. Absent until it has answered. */
  canHold?: boolean | undefined;
}

/** ntfy keeps a message 12 hours past its time. An answer that is sent for later can be read at once, and lasts. */
export const ANSWER_DELAY = 71 * HOUR;

const eventSchema = z.object({
  event: z.string().default('message'),
  time: z.number().transform((seconds) => seconds * SECOND),
  message: z.string().default(''),
  sequence_id: z.string().optional(),
});

type NtfyEvent = z.output<typeof eventSchema>;

/** The server does not let this caller use the topic. */
export class NtfyRefusal extends ChannelFailure {}

export const topicUrlOf = ({ server, topic }: NtfySecrets): string => `${server}/${topic}`;

function readEvent(line: string): NtfyEvent[] {
  try {
    return [eventSchema.parse(JSON.parse(line))];
  } catch {
    return [];
  }
}

async function call(services: Services, { server, token }: NtfySecrets, path: string, request: FetchRequest) {
  const headers: Record<string, string> = token ? { authorization: `Bearer ${token}` } : {};
  const answer = await fetchForChannel(services, `${server}/${path}`, { ...request, headers });
  const { status } = answer;
  const { host } = new URL(server);
  if (status === 401 || status === 403)
    throw new NtfyRefusal(
      `${host} ${token ? 'does not accept the access token' : 'needs an access token'}.`,
      { isFinal: true },
    );
  if (status === 429)
    throw new ChannelFailure(`${host} takes no more from this address for now.`, {
      wait: waitOf(answer.headers['retry-after']),
    });
  if (status !== 200) throw new ChannelFailure(`${host} answered HTTP ${status}.`);
  return answer.body.toString().split('\n').flatMap(readEvent);
}

/** Answers with the message as the server took it. */
export async function publish(services: Services, secrets: NtfySecrets, payload: object): Promise<NtfyEvent> {
  const [taken] = await call(services, secrets, '', { method: 'POST', body: JSON.stringify(payload) });
  if (!taken)
    throw new ChannelFailure(`${new URL(secrets.server).host} did not answer as an ntfy server does.`);
  return taken;
}

export async function takeBack(services: Services, secrets: NtfySecrets, sequenceId: string): Promise<void> {
  await call(services, secrets, `${secrets.topic}/${sequenceId}`, { method: 'DELETE' });
}

/** What the server has of a topic, held messages included. */
export async function poll(
  services: Services,
  secrets: NtfySecrets,
  topic: string,
  since?: number,
): Promise<NtfyEvent[]> {
  const from = since === undefined ? 'all' : Math.floor(since / SECOND);
  const events = await call(services, secrets, `${topic}/json?poll=1&sched=1&since=${from}`, {
    timeLimit: 4 * SECOND,
  });
  return events.filter(({ event }) => event === 'message');
}

/** Learns what the server can do, by a message that reaches nobody. Servers before 2.16 drop `sequence_id`. */
export async function probe(services: Services, secrets: NtfySecrets): Promise<NtfySecrets> {
  const payload = {
    topic: secrets.answerTopic,
    message: 'probe',
    sequence_id: 'probe',
    cache: 'no',
    firebase: 'no',
  };
  const canHold = (await publish(services, secrets, payload)).sequence_id === payload.sequence_id;
  if (!secrets.token) return { ...secrets, canHold };
  const buttonsNeedToken = await publish(services, { ...secrets, token: undefined }, payload).then(
    () => false,
    (error) => (error instanceof NtfyRefusal ? true : Promise.reject(error)),
  );
  return { ...secrets, canHold, buttonsNeedToken };
}
