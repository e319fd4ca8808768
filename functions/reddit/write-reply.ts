import * as z from 'zod';
import { DestinationError } from '../destinations/error.ts';
import { HOUR, MINUTE, SECOND } from '../platform/clock.ts';
import { asSentence } from '../values/sentence.ts';
import { isKnownRefusal } from './refusal-advice.ts';
import { type RedditReply, unexpectedReply } from './transport.ts';

const inside200 = z.object({
  json: z.object({
    errors: z.array(z.tuple([z.string()], z.unknown())).nullish(),
    ratelimit: z.number().optional().catch(undefined),
    data: z.unknown().optional(),
  }),
});
const withReason = z.object({
  reason: z.string(),
  explanation: z.string().nullish(),
  message: z.string().nullish(),
});
const withStatus = z.object({ error: z.number(), message: z.string().nullish() });

const UNITS: Record<string, number> = { millisecond: 1, second: SECOND, minute: MINUTE, hour: HOUR };
const UNSTATED_WAIT = 10 * MINUTE;
const LONGEST_WORDS = 300;
/** Nobody knows in which words Reddit will turn an app away. A wrong guess here costs only a reminder. */
const ABOUT_THE_CLIENT = /\b(app|application|client|api|oauth|developer)s?\b/i;

/** Reddit's words round down, so one unit is added. They are translated, so they may say nothing to us. */
function waitIn(words: string): number {
  const parts = [...words.matchAll(/(\d{1,6})\s*(millisecond|second|minute|hour)s?\b/gi)].map(
    ([, count, unit = '']) => ({
      count: Number(count),
      unit: UNITS[unit.toLowerCase()] ?? 0,
    }),
  );
  const smallest = parts.at(-1)?.unit;
  return smallest ? parts.reduce((sum, { count, unit }) => sum + count * unit, smallest) : UNSTATED_WAIT;
}

function refusalsIn({ status, json }: RedditReply): { code: string; words: string }[] {
  if (status >= 500 || status === 408) return [];
  const listed = inside200.safeParse(json).data?.json.errors;
  if (listed) return listed.map(([code, words]) => ({ code, words: `${words ?? ''}` }));
  if (status < 400) return [];
  const reasoned = withReason.safeParse(json).data;
  if (reasoned) return [{ code: reasoned.reason, words: reasoned.explanation ?? reasoned.message ?? '' }];
  const bare = withStatus.safeParse(json).data;
  return bare ? [{ code: `HTTP ${status}`, words: bare.message ?? '' }] : [];
}

/** The `json.data` of a write that Reddit took. Refusals come in three shapes, one of them with HTTP 200. */
export function dataOfWrite(reply: RedditReply, now: number): unknown {
  const refusals = refusalsIn(reply);
  const answer = inside200.safeParse(reply.json).data?.json;
  const [first] = refusals;
  if (!first) {
    if (reply.status !== 200 || !answer) throw unexpectedReply(reply);
    return answer.data;
  }
  const describe = ({ code, words }: typeof first) => asSentence(`${code}: ${words.slice(0, LONGEST_WORDS)}`);
  const limit = ['RATELIMIT', 'SUBREDDIT_RATELIMIT'].flatMap((code) =>
    refusals.filter((one) => one.code === code),
  )[0];
  if (limit) {
    const wait = Math.max(answer?.ratelimit ? answer.ratelimit * SECOND : waitIn(limit.words), SECOND);
    throw new DestinationError('rateLimited', describe(limit), {
      code: limit.code,
      retryAt: now + Math.ceil(wait),
    });
  }
  const message = refusals.slice(0, 3).map(describe).join(' ');
  // A subreddit's own rules may speak of apps too.
  const isUnknown = !isKnownRefusal(first.code) && !/VALIDATION|GUIDANCE/.test(first.code);
  if (isUnknown && ABOUT_THE_CLIENT.test(describe(first).replaceAll('_', ' ')))
    throw new DestinationError('clientRefused', `Reddit refuses this server’s API access. ${message}`);
  throw new DestinationError('refused', message, { code: first.code });
}
