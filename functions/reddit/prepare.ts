import type { Content, EachImage, Prepared } from '../destinations/destination.ts';
import { DestinationError } from '../destinations/error.ts';
import type { RedditAccount } from './account.ts';
import { flairNamed, flairsOf } from './flairs.ts';
import { uploadImage } from './media.ts';
import { type Submission, submitPost } from './submit.ts';

const MOST_FLAIRS_NAMED = 12;
const refusal = (code: string, words: string) =>
  new DestinationError('refused', `${code}: ${words}`, { code });

async function flairFor(
  reddit: RedditAccount,
  { flairId, flairText, subreddit }: Content,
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

export async function prepare(
  reddit: RedditAccount,
  content: Content,
  eachImage: EachImage,
): Promise<Prepared> {
  const flair = await flairFor(reddit, content);
  const images: Submission['images'] = [];
  await eachImage(async (image) => {
    images.push({ ...(await uploadImage(reddit, image)), caption: image.caption });
  });
  return {
    assetIds: images.map(({ assetId }) => assetId),
    submit: (sendBy) => submitPost(reddit, { ...content, flair, images }, sendBy),
  };
}
