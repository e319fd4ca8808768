import * as z from 'zod';
import { HOUR, MINUTE, SECOND } from '../platform/clock.ts';
import { RedditError } from './reddit-error.ts';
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
  const describe = (refusal: typeof first) => `${refusal.code}: ${refusal.words.slice(0, LONGEST_WORDS)}`;
  const limit = ['RATELIMIT', 'SUBREDDIT_RATELIMIT'].flatMap((code) =>
    refusals.filter((one) => one.code === code),
  )[0];
  if (limit) {
    const wait = Math.max(answer?.ratelimit ? answer.ratelimit * SECOND : waitIn(limit.words), SECOND);
    throw new RedditError('rateLimited', describe(limit), {
      code: limit.code,
      retryAt: now + Math.ceil(wait),
    });
  }
  throw new RedditError('refused', refusals.slice(0, 3).map(describe).join('; '), { code: first.code });
}
