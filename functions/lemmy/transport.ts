import * as z from 'zod';
import { clockErrorOf } from '../destinations/clock-error.ts';
import { DestinationError } from '../destinations/error.ts';
import { FetchFailure } from '../platform/fetcher/fetch-failure.ts';
import type { Fetched } from '../platform/fetcher/fetcher.ts';
import type { Services } from '../services.ts';
import type { Call } from './dialects.ts';
import { refuseIfHeld, throttled } from './limits.ts';
import { refusalFor } from './refusals.ts';

const USER_AGENT = 'Reprise (post scheduler)';

export interface Reply {
  host: string;
  status: number;
  json: unknown;
  /** The error in the server's words, or nothing. The status tells little: nearly every error is a 400. */
  said: string;
  /** The server knows no such post or community. */
  isMissing: boolean;
  /** How far our clock is ahead of the server's. */
  fastBy: number;
  location: string | undefined;
  /** Whether the call could have made something public. */
  isWrite: boolean;
}

export interface SendOptions {
  token?: string | undefined;
  /** A write holds a lease. Past this time it is not sent, because another step may have taken over. */
  sendBy?: number | undefined;
  timeLimit?: number;
}

const word = z.string().optional().catch(undefined);
const errorSchema = z.object({ error: word, message: word, msg: word, status: word }).catch({});

async function encode({ json, file }: Call) {
  if (!file) return json && { type: 'application/json', body: JSON.stringify(json) };
  const form = new FormData();
  form.set(file.field, new Blob([Buffer.from(file.bytes)], { type: file.type }), file.name);
  const encoded = new Response(form);
  return {
    type: encoded.headers.get('content-type') ?? '',
    body: new Uint8Array(await encoded.arrayBuffer()),
  };
}

function parseJson({ body }: Fetched): unknown {
  try {
    return JSON.parse(body.toString());
  } catch {
    return undefined;
  }
}

const isChallenge = ({ headers, body }: Fetched, json: unknown) =>
  headers['cf-mitigated'] === 'challenge' || (json === undefined && body.includes('/.within.website/'));

/** Answers with whatever the server said, unless that is a throttle or a check for robots. */
export async function send(
  services: Services,
  server: string,
  call: Call,
  { token, sendBy, timeLimit }: SendOptions = {},
): Promise<Reply> {
  const { fetcher, clock } = services;
  const limit = { server, allowance: call.allowance ?? 'other' };
  const url = new URL(server + call.path);
  for (const [name, value] of Object.entries(call.query ?? {}))
    if (value !== undefined) url.searchParams.set(name, String(value));
  const content = await encode(call);
  const isWrite = call.method !== 'GET' && !call.file;
  await refuseIfHeld(services, limit);

  const askedAt = clock.now();
  if (sendBy && askedAt > sendBy) throw new DestinationError('unavailable', 'Getting ready took too long.');
  const fetched = await fetcher
    .fetch(url.href, {
      method: call.method,
      headers: {
        accept: 'application/json',
        'user-agent': USER_AGENT,
        ...(content && { 'content-type': content.type }),
        ...(token && { authorization: `Bearer ${token}` }),
      },
      ...(content && { body: content.body }),
      ...(timeLimit && { timeLimit }),
      followsRedirects: false,
      isSecret: true,
      // The server fetches a link's preview, or shrinks an image, before it answers.
      isPatient: call.allowance === 'post' || call.allowance === 'upload',
    })
    .catch((error) => {
      if (!(error instanceof FetchFailure)) throw error;
      throw new DestinationError('unavailable', error.message, {
        mayHaveActed: isWrite && error.mayHaveArrived,
      });
    });

  const { status, headers } = fetched;
  const json = parseJson(fetched);
  const error = errorSchema.parse(json);
  const said = error.error ?? error.message ?? (error.msg === 'ok' ? undefined : error.msg) ?? '';
  if (status === 429 || said === 'rate_limit_error' || said === 'too_many_requests')
    throw await throttled(services, limit);
  // Waiting does not cure it, so the post goes to its owner as it would without a connection.
  if (isChallenge(fetched, json))
    throw new DestinationError('notConnected', `${url.host} lets only browsers in, and turns Reprise away.`);
  return {
    host: url.host,
    status,
    json,
    said,
    isMissing:
      error.status === 'Not found' || /^(couldnt_find_|not_found$|error - unknown community)/.test(said),
    fastBy: clockErrorOf(headers.date, askedAt, clock.now()).fastBy,
    location: headers.location,
    isWrite,
  };
}

export const isSuccess = ({ status }: Reply): boolean => status >= 200 && status < 300;

/** PieFed's wording for a token that has expired is not known for sure. */
export const deniesToken = (reply: Reply): boolean =>
  !isSuccess(reply) &&
  /^(not_logged_in|incorrect.login)|^(\w+ ){0,2}(token|signature) (has |is )?expired/i.test(reply.said);

export function errorFor(reply: Reply): DestinationError {
  const { host, status, said, isWrite } = reply;
  const refusal = status < 500 ? refusalFor(said) : undefined;
  if (refusal) {
    const { code, words, advice } = refusal;
    return new DestinationError('refused', `${words}.`, { code, advice });
  }
  // A crash of PieFed's comes with its SQL, and with the values in it.
  const detail = /^[\w ,.'-]{1,120}$/.test(said) ? `HTTP ${status}, ${said}` : `HTTP ${status}`;
  return new DestinationError('unavailable', `${host} gave an unexpected answer (${detail}).`, {
    mayHaveActed: isWrite,
  });
}

export function readReply<Schema extends z.ZodType>(reply: Reply, schema: Schema): z.output<Schema> {
  const parsed = schema.safeParse(reply.json);
  if (!isSuccess(reply) || !parsed.success) throw errorFor(reply);
  return parsed.data;
}
