import { DAY } from '../../platform/clock.ts';
import type { ContentUse } from '../../posts/content-uses.ts';
import { type Finding, otherPost, warning } from './finding.ts';
import type { Subject } from './subject.ts';
import { count, prefixed } from './wording.ts';

const MOST_SHOWN = 3;

const SAME_IMAGES = { field: 'images', code: 'same_images' };
const CONTENT = {
  link: { field: 'url', code: 'same_link', what: 'this link' },
  crosspost: { field: 'crosspostOf', code: 'same_link', what: 'this crosspost' },
  text: { field: 'text', code: 'same_text', what: 'this text' },
  image: { ...SAME_IMAGES, what: 'this image' },
  gallery: { ...SAME_IMAGES, what: 'these images' },
};

/** `uses` are the user's own posts of the same content in this subreddit. It needs nothing from Reddit. */
export function sameContentFindings(
  post: Subject,
  uses: ContentUse[],
  { now, repostDays }: { now: number; repostDays: number | null | undefined },
): Finding[] {
  const { field, code, what } = CONTENT[post.kind];
  const where = prefixed(post.subreddit);
  return uses.slice(0, MOST_SHOWN).map(({ post: other, at, attempt }) => {
    const done = attempt ? `posted ${what} in` : `${at === null ? 'drafted' : 'queued'} ${what} for`;
    const isTooSoon =
      post.url && repostDays && at !== null && Math.abs((post.dueAt ?? now) - at) < repostDays * DAY;
    const rule = isTooSoon ? `, which takes a link only once in ${count(repostDays, 'day')}` : '';
    return {
      ...warning(field, code, `You have already ${done} ${where}${rule}.`),
      post: otherPost(other, at),
    };
  });
}
