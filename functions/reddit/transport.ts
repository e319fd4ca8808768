import * as z from 'zod';
import { type ClockError, clockErrorOf } from '../destinations/clock-error.ts';
import { DestinationError } from '../destinations/error.ts';
import { MINUTE, SECOND } from '../platform/clock.ts';
import { HttpFailure, type HttpReply, type HttpRequest } from '../platform/http.ts';
import type { Services } from '../services.ts';

export interface RedditReply extends HttpReply {
  /** `undefined` for an HTML page, an empty body or broken JSON. */
  json: unknown;
  clockError: ClockError;
}

export const FORM = { 'Content-Type': 'application/x-www-form-urlencoded' };

export type Fields = Record<string, string | number | boolean | null | undefined>;

export function encodeFields(fields: Fields): string {
  const given = Object.entries(fields).filter(([, value]) => value !== undefined && value !== null);
  return new URLSearchParams(given.map(([name, value]) => [name, `${value}`])).toString();
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** One request, under our own name. It is never repeated here. */
export async function sendToReddit(
  { sendHttp, settings, clock }: Pick<Services, 'sendHttp' | 'settings' | 'clock'>,
  request: HttpRequest,
): Promise<RedditReply> {
  try {
    const headers = { 'User-Agent': settings.reddit.userAgent, ...request.headers };
    const askedAt = clock.now();
    const reply = await sendHttp({ ...request, headers });
    const clockError = clockErrorOf(reply.headers.date, askedAt, clock.now());
    return { ...reply, json: parseJson(reply.text), clockError };
  } catch (error) {
    if (!(error instanceof HttpFailure)) throw error;
    throw new DestinationError('unavailable', `Reddit could not be reached. ${error.message}.`, {
      mayHaveActed: error.mayHaveArrived,
    });
  }
}

/** `retry-after: 0` turns up on all sorts of replies, and states no wait. */
export function tooManyRequests({ headers, clockError }: RedditReply, now: number): DestinationError {
  const stated = headers['retry-after'] ?? '';
  const waits = [
    Number(stated) * SECOND,
    Date.parse(stated) + clockError.fastBy - now,
    Number(headers['x-ratelimit-reset']) * SECOND,
  ];
  const wait = waits.find((duration) => duration > 0 && Number.isFinite(duration)) ?? MINUTE;
  return new DestinationError('rateLimited', 'Reddit is getting too many requests (HTTP 429).', {
    retryAt: now + Math.ceil(wait),
  });
}

/** Reddit's edge network turns callers away with a web page, which says nothing about the user's rights. */
export const isBlockPage = (reply: RedditReply): boolean => reply.status === 403 && reply.json === undefined;

const hasError = z.object({ error: z.union([z.string(), z.number()]) });

export function clientRefused({ status, json }: RedditReply): DestinationError {
  const error = hasError.safeParse(json).data?.error;
  const words = typeof error === 'string' ? `, ${error.slice(0, 100)}` : '';
  return new DestinationError(
    'clientRefused',
    `Reddit refuses this server’s API access (HTTP ${status}${words}).`,
  );
}

export function unexpectedReply(reply: RedditReply): DestinationError {
  const unsure = { mayHaveActed: true };
  if (isBlockPage(reply))
    return new DestinationError('clientRefused', 'Reddit blocked this server (HTTP 403).', unsure);
  const isRefusal = reply.status < 500 && (reply.status !== 200 || hasError.safeParse(reply.json).success);
  const what =
    reply.status === 200 ? 'gave an answer that could not be read' : `answered HTTP ${reply.status}`;
  return new DestinationError('unavailable', `Reddit ${what}.`, {
    ...unsure,
    code: isRefusal ? `HTTP ${reply.status}` : undefined,
  });
}
