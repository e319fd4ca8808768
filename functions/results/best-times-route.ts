import * as z from 'zod';
import { route } from '../http/route.ts';
import { DAY, MINUTE, toIso } from '../platform/clock.ts';
import { formatLocal, inZone, zoneSchema } from '../platform/time-zones.ts';
import { listSummaries } from '../posts/store.ts';
import type { Services } from '../services.ts';
import { askServer } from '../subreddits/community-lookups.ts';
import { askReddit, notReviewedSchema } from '../subreddits/lookups.ts';
import {
  connectionFor,
  connectionIdSchema,
  isCommunity,
  isOnReddit,
  storedName,
} from '../subreddits/places.ts';
import { preferencesOf } from '../users/preferences.ts';
import type { Connection, User } from '../users/user.ts';
import { isSameSubreddit, subredditSchema } from '../values/subreddit-name.ts';
import { slotInstants, WEEKDAYS, type Weekday, weekdaySchema } from '../values/weekly-slots.ts';
import {
  beatsChance,
  bestHours,
  ENOUGH_OWN_POSTS,
  ENOUGH_TOP_POSTS,
  median,
  rateHours,
} from './statistics.ts';

const SUGGESTIONS = 3;
const MOST_OWN_POSTS = 1000;
/** Time to finish the form. */
const NOTICE = 15 * MINUTE;

const sourceSchema = z.object({
  count: z.int(),
  needed: z.int().describe('With fewer, this source is left out of the ratings.'),
});

const bestTimesSchema = z.object({
  subreddit: z.string(),
  timezone: z.string(),
  ownPosts: sourceSchema.describe('Your submissions there in the past year that have a score.'),
  topPosts: sourceSchema.describe('Its top posts: of the past year on Reddit.'),
  notChecked: notReviewedSchema,
  isEnough: z.boolean().describe('If not, no hour is rated or suggested.'),
  beatsChance: z.boolean().describe('Your best hour stands out more than luck would explain.'),
  hours: z.array(
    z.object({
      weekday: weekdaySchema,
      hour: z.int(),
      rating: z.number().nullable().describe('From 0 to 1, for comparing hours. It is no probability.'),
      ownPosts: z.int(),
      medianScore: z.number().nullable(),
      topPosts: z.int(),
    }),
  ),
  suggestions: z
    .array(
      z.object({ weekday: weekdaySchema, hour: z.int(), date: z.string(), submissionDate: z.iso.datetime() }),
    )
    .describe('The next occurrence of each of the best hours, best first.'),
});

const placeOf = (hour: number) => ({ weekday: WEEKDAYS[Math.floor(hour / 24)] as Weekday, hour: hour % 24 });

function hourOfWeek(instant: number, zone: string): number {
  const { dayOfWeek, hour } = inZone(instant, zone);
  return (dayOfWeek - 1) * 24 + hour;
}

function suggestion(hourInWeek: number, zone: string, now: number) {
  const { weekday, hour } = placeOf(hourInWeek);
  const [at = now] = slotInstants([{ weekday, time: `${hour}:00`.padStart(5, '0') }], zone, now + NOTICE);
  return { weekday, hour, date: formatLocal(at, zone), submissionDate: toIso(at) };
}

function topPostTimes(services: Services, user: User, connection: Connection | undefined, name: string) {
  if (connection && !isOnReddit(connection))
    return askServer(services, user, connection, (lookups) => lookups.topPostTimes(name));
  if (!isCommunity(name))
    return askReddit(services, user, (lookups) => lookups.topPostTimes(name), { connection });
  const message = 'No Lemmy or PieFed account is connected.';
  return { answer: [], notChecked: { reason: 'notConnected' as const, message } };
}

export const bestTimesRoute = route(
  {
    method: 'GET',
    path: '/api/bestTimes',
    summary: 'Rate the hours of the week for a subreddit, and suggest three',
    access: 'user',
    scope: 'read',
    query: z.object({
      subreddit: subredditSchema,
      timezone: zoneSchema.optional(),
      connectionId: connectionIdSchema,
    }),
    response: bestTimesSchema,
  },
  async ({ services, user, query }) => {
    const { timezone = preferencesOf(user).timezone } = query;
    const connection = connectionFor(user, query.connectionId, query.subreddit);
    const subreddit = storedName(connection, query.subreddit);
    const now = services.clock.now();
    const [summaries, { answer: topTimes = [], notChecked }] = await Promise.all([
      listSummaries(services.table, user.id, { from: now - 365 * DAY }),
      topPostTimes(services, user, connection, subreddit),
    ]);
    const own = summaries
      .flatMap(({ attempts }) => attempts.map((attempt, index) => ({ ...attempt, isFirst: index === 0 })))
      // A post that was taken down says nothing about its hour.
      .filter((attempt) => isSameSubreddit(attempt.subreddit, subreddit) && attempt.outcome !== 'removed')
      .flatMap(({ score, ...attempt }) => (score === null ? [] : { ...attempt, score }))
      .slice(-MOST_OWN_POSTS)
      .map((attempt) => ({ ...attempt, hour: hourOfWeek(attempt.submittedAt, timezone) }));
    const top = topTimes.map((at) => hourOfWeek(at, timezone));
    const ratings = rateHours(own, top);

    return {
      subreddit,
      timezone,
      ownPosts: { count: own.length, needed: ENOUGH_OWN_POSTS },
      topPosts: { count: top.length, needed: ENOUGH_TOP_POSTS },
      notChecked,
      isEnough: ratings.some((rating) => rating !== null),
      // A resubmission is the same post again, and so no evidence of its own.
      beatsChance: beatsChance(own.filter(({ isFirst }) => isFirst)),
      hours: ratings.map((rating, hour) => {
        const scores = own.filter((sample) => sample.hour === hour).map(({ score }) => score);
        const topPosts = top.filter((other) => other === hour).length;
        return { ...placeOf(hour), rating, ownPosts: scores.length, medianScore: median(scores), topPosts };
      }),
      suggestions: bestHours(ratings, SUGGESTIONS).map((hour) => suggestion(hour, timezone, now)),
    };
  },
);
