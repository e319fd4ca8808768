import { withImageFile } from '../../images/in-memory.ts';
import { nextTitle, type Post } from '../../posts/post.ts';
import type { RedditAccount } from '../../reddit/account.ts';
import { uploadImage } from '../../reddit/media.ts';
import { RedditError } from '../../reddit/reddit-error.ts';
import type { Submission } from '../../reddit/submit.ts';
import { flairNamed, flairsOf } from '../../subreddits/flairs.ts';

/** A submission that is ready to send, for as long as the post and the account stay the same. */
export interface Prepared {
  revision: number;
  account: string;
  submission: Submission;
  /** Until when no late post of the owner's stands in its way, as far as is known. */
  isClearUntil?: number;
}

const MOST_FLAIRS_NAMED = 12;
const refusal = (code: string, words: string) => new RedditError('refused', `${code}: ${words}`, { code });

async function flairFor(
  reddit: RedditAccount,
  { flairId, flairText, subreddit }: Post,
): Promise<Submission['flair']> {
  if (!flairId && !flairText) return undefined;
  const flairs = await flairsOf(reddit, subreddit);
  // Reddit answers an unknown id with a 500, which would leave the outcome unclear. It may also withhold the list.
  if (flairId && flairs.length === 0) return { id: flairId, text: flairText };
  const chosen = flairs.find(({ id }) => id === flairId);
  const named = flairText ? flairNamed(flairs, flairText) : undefined;
  // The owner sees the name, so it wins over an id that was left behind by an edit.
  if (named && named.text !== chosen?.text) return { id: named.id, text: null };
  if (chosen)
    return { id: chosen.id, text: chosen.isEditable || flairText === chosen.text ? flairText : null };
  const names = flairs.slice(0, MOST_FLAIRS_NAMED).map(({ text }) => text);
  const offer = names.length > 0 ? `It offers: ${names.join(', ')}` : 'It offers none';
  throw refusal('FLAIR_NOT_FOUND', `r/${subreddit} has no flair "${flairText ?? flairId}". ${offer}`);
}

/** Everything that can be done before the claim. None of it is visible on Reddit. */
export async function prepare(reddit: RedditAccount, post: Post): Promise<Prepared> {
  const flair = await flairFor(reddit, post);
  const images: Submission['images'] = [];
  for (const { id, caption } of post.images) {
    const upload = await withImageFile(reddit.services, post.ownerId, id, (file) =>
      uploadImage(reddit, file),
    );
    if (!upload) throw refusal('IMAGE_MISSING', 'One of its images is no longer stored');
    images.push({ ...upload, caption });
  }
  const { subreddit, text, url, crosspostOf, sendReplies, nsfw, spoiler } = post;
  const title = nextTitle(post);
  return {
    revision: post.revision,
    account: reddit.name,
    submission: { subreddit, title, text, url, crosspostOf, sendReplies, nsfw, spoiler, flair, images },
  };
}
