import * as z from 'zod';
import { MINUTE } from '../platform/clock.ts';
import { invalidField } from '../platform/problem.ts';
import { parsePostLink, postLinkTextSchema } from '../reddit/post-links.ts';
import type { Services } from '../services.ts';
import type { OwnerAction } from './lifecycle/owner.ts';

/* What an owner tells Reprise about a post, whether signed in or through a reminder's link. */

const amount = z.int().min(0).max(100_000_000).nullish();

export const reportSchema = z.object({
  attemptNumber: z.int().min(1).nullish().describe('If given and not the latest attempt, the answer is 409.'),
});
export const postedSchema = reportSchema.extend({
  url: postLinkTextSchema.nullish(),
  early: z.boolean().nullish().describe('You posted it by hand before it was due, so Reprise must not.'),
});
export const scoreSchema = reportSchema.extend({
  score: z.int().min(-1_000_000).max(100_000_000),
  totalVotes: amount,
  comments: amount.describe('Not counting your own first comment.'),
});
export const snoozeSchema = reportSchema.extend({ minutes: z.int().min(1).max(10_080).default(60) });

type Report = z.output<typeof reportSchema>;
const attemptIn = ({ attemptNumber }: Report) => ({ attemptNumber: attemptNumber ?? undefined });

export const plainAction = (type: 'send' | 'removed' | 'skip' | 'check', report: Report): OwnerAction => ({
  type,
  ...attemptIn(report),
});

export function postedAction({ settings }: Services, report: z.output<typeof postedSchema>): OwnerAction {
  const typed = report.url?.trim();
  const link = typed ? parsePostLink(typed, settings.reddit.siteUrl) : undefined;
  if (typed && !link) {
    throw invalidField(
      'url',
      'This is not the address of a Reddit post. Use Share, then Copy link, or leave it empty.',
    );
  }
  return { type: 'posted', link, isEarly: report.early ?? false, ...attemptIn(report) };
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
