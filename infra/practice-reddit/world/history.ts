import { createHash } from 'node:crypto';
import { DAY, HOUR } from '../../../functions/platform/clock.ts';
import { buildPost } from './posts.ts';
import type { Post } from './state.ts';
import type { Subreddit } from './subreddit.ts';

const DAYS_COVERED = 28;

/** A subreddit's made-up posts of the last four weeks: the same for the same name and day. */
export function pastPosts({ name, history }: Subreddit, now: number): Post[] {
  if (!history) return [];
  const midnight = now - (now % DAY);
  return Array.from({ length: history.posts }, (_, index) => {
    const seed = createHash('sha256').update(`${name}/${index}`).digest();
    const draw = (slot: number) => seed.readUInt32BE(slot * 4) / 2 ** 32;
    // The difference of two draws clusters around zero, so most posts fall near the peak.
    const hoursOffPeak = (draw(0) - draw(1)) * 12;
    const timeOfDay = Math.floor(((history.peakHour + hoursOffPeak + 24) % 24) * HOUR);
    return buildPost(seed.readUInt32BE(16).toString(36), {
      author: `sample_user_${(index % 40) + 1}`,
      subreddit: name,
      title: `Sample post ${index + 1}`,
      createdAt: midnight - (1 + Math.floor(draw(2) * DAYS_COVERED)) * DAY + timeOfDay,
      score: Math.round((40 + 900 * draw(3) ** 3) * (1 - Math.abs(hoursOffPeak) / 14)),
      upvoteRatio: 0.93,
    });
  });
}
