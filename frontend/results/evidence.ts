import type { ResponseOf } from '../api/client.ts';
import { prefixed } from '../subreddits/subreddit-name.ts';
import { count } from '../ui/count.ts';

export type BestTimesAnswer = ResponseOf<'GET /api/bestTimes'>;

const isEnough = (source: BestTimesAnswer['ownPosts']) => source.count >= source.needed;

/** What the ratings rest on, or why there are none. */
export function describeEvidence({ subreddit, ownPosts, topPosts, notChecked }: BestTimesAnswer): string {
  const own = `${count(ownPosts.count, 'scored post')} of yours`;
  const where = prefixed(subreddit);
  const top = count(topPosts.count, 'top post');
  if (isEnough(ownPosts) && isEnough(topPosts)) return `Based on ${own} and ${top} in ${where}.`;
  if (isEnough(ownPosts)) return `Based on ${own} in ${where}.`;
  if (isEnough(topPosts)) {
    return `Based on ${top} in ${where}. Your own count once ${ownPosts.needed} have a score (${ownPosts.count} so far).`;
  }
  const tops = notChecked ? '' : `, and ${top} (${topPosts.needed} needed)`;
  return `Too few posts to suggest a time in ${where}: ${own} (${ownPosts.needed} needed)${tops}.`;
}

/** What such data cannot show. */
export function describeLimits({ ownPosts, topPosts, beatsChance, notChecked }: BestTimesAnswer): string {
  return [
    isEnough(ownPosts) &&
      (beatsChance
        ? 'Your posts did better at some hours than luck explains, though what you posted then may be the cause.'
        : 'The differences between your own posts could be luck.'),
    isEnough(topPosts) &&
      'Top posts show when winners were posted, not how many others were posted then and sank.',
    notChecked && notChecked.reason !== 'noApi' && `The top posts could not be read. ${notChecked.message}`,
  ]
    .filter(Boolean)
    .join(' ');
}
