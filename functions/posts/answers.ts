import * as z from 'zod';
import { networkOf } from '../networks.ts';
import { DAY, MINUTE, SECOND, toIso } from '../platform/clock.ts';
import { invalidField } from '../platform/problem.ts';
import { zoneSchema } from '../platform/time-zones.ts';
import { postLinkTextSchema } from '../reddit/post-links.ts';
import type { Services } from '../services.ts';
import { connectionOf } from '../users/connections.ts';
import { preferencesOf } from '../users/preferences.ts';
import type { User } from '../users/user.ts';
import { readFutureDate } from './build.ts';
import type { OwnerAction } from './lifecycle/owner.ts';
import type { Post } from './post.ts';

/* What an owner tells Reprise about a post, whether signed in or through a reminder's link. */

const CLOCKS_MAY_DIFFER = 5 * SECOND;

const amount = z.int().min(0).max(100_000_000).nullish();

export const reportSchema = z.object({
  attemptNumber: z.int().min(1).nullish().describe('If given and not the latest attempt, the answer is 409.'),
});
export const postedSchema = reportSchema.extend({
  url: postLinkTextSchema.nullish(),
  postedAt: z.iso
    .datetime({ offset: true, error: 'Must be an RFC 3339 instant, such as 2030-01-31T12:10:00Z.' })
    .nullish()
    .describe('When you posted it, if not just now.'),
  early: z.boolean().nullish().describe('You posted it by hand before it was due, so Reprise must not.'),
});
export const scoreSchema = reportSchema.extend({
  score: z.int().min(-1_000_000).max(100_000_000),
  totalVotes: amount,
  comments: amount.describe('Not counting your own first comment.'),
});
export const snoozeSchema = reportSchema.extend({ minutes: z.int().min(1).max(10_080).default(60) });
export const rescheduleSchema = reportSchema.extend({
  date: z.string().trim().min(1).max(64).describe('As a post’s `date`.'),
  timezone: zoneSchema.nullish().describe('The default is yours.'),
});

type Report = z.output<typeof reportSchema>;
const attemptIn = ({ attemptNumber }: Report) => ({ attemptNumber: attemptNumber ?? undefined });

export const plainAction = (
  type: 'send' | 'removed' | 'skip' | 'check' | 'keep' | 'undo',
  report: Report,
): OwnerAction => ({
  type,
  ...attemptIn(report),
});

function readPostedAt(typed: string, now: number): number {
  const at = Date.parse(typed);
  if (at > now + CLOCKS_MAY_DIFFER)
    throw invalidField('postedAt', `Must not be in the future. It is now ${toIso(now)}.`);
  if (at < now - 365 * DAY) throw invalidField('postedAt', 'Must be within the last year.');
  return Math.min(at, now);
}

export function postedAction(
  { settings, clock }: Services,
  report: z.output<typeof postedSchema>,
  owner: User,
  post: Post,
): OwnerAction {
  const typed = report.url?.trim();
  const network = networkOf(post);
  const link = typed ? network.parsePostLink(typed, settings, connectionOf(owner, post)) : undefined;
  if (typed && !link) {
    throw invalidField(
      'url',
      `This is not the address of a ${network.name} post. Use Share, then Copy link, or leave it empty.`,
    );
  }
  const postedAt = report.postedAt ? readPostedAt(report.postedAt, clock.now()) : undefined;
  return { type: 'posted', link, postedAt, isEarly: report.early ?? false, ...attemptIn(report) };
}

export function scoreAction(report: z.output<typeof scoreSchema>): OwnerAction {
  const reading = {
    score: report.score,
    totalVotes: report.totalVotes ?? null,
    comments: report.comments ?? null,
  };
  return { type: 'score', reading, ...attemptIn(report) };
}

export const snoozeAction = ({ clock }: Services, report: z.output<typeof snoozeSchema>): OwnerAction => ({
  type: 'snooze',
  until: clock.now() + report.minutes * MINUTE,
  ...attemptIn(report),
});

export function rescheduleAction(
  { clock }: Services,
  report: z.output<typeof rescheduleSchema>,
  owner: User,
): OwnerAction {
  const timezone = report.timezone ?? preferencesOf(owner).timezone;
  return {
    type: 'reschedule',
    at: readFutureDate(report.date, timezone, clock.now()),
    timezone,
    ...attemptIn(report),
  };
}
