import { type Attempt, attemptsLeft, type Post, reachedReddit } from '../posts/post.ts';
import { submitLink } from './submit-link.ts';

const PARTS = { url: 'link', text: 'text' };

/** Where the owner finds an attempt: its own page, or else their list of posts. */
export const whereToFind = (siteUrl: string, { permalink }: Attempt): string =>
  `${siteUrl}${permalink ?? '/user/me/submitted/'}`;

/** The attempt that missed its goal and that Reprise could not take down. */
export function attemptToDelete(post: Post): Attempt | undefined {
  const latest = post.attempts.findLast(reachedReddit);
  const shouldGo = attemptsLeft(post) > 0 || post.deleteAfterLastAttempt;
  return latest?.outcome === 'missed' && shouldGo ? latest : undefined;
}

/** Reddit's form, filled in, and in sentences what no link can fill in. */
export function handOver(siteUrl: string, post: Post) {
  const { submitUrl, leftOut } = submitLink(siteUrl, post);
  const { images, flairId, flairText } = post;
  const steps = [
    ...leftOut.map(
      (part) => `The ${PARTS[part]} is too long to fill in. Copy it and paste it into the form.`,
    ),
    images.length > 0 &&
      (images.length === 1 ? 'Add the image.' : `Add the ${images.length} images, in order.`),
    post.crosspostOf &&
      'The form links to the original. For a true crosspost, open the original and choose Share.',
    flairText ? `Set the flair “${flairText}”.` : flairId && 'Set the flair.',
    post.nsfw && 'Mark it NSFW.',
    post.spoiler && 'Mark it as a spoiler.',
    !post.sendReplies && 'Switch off reply notifications.',
    post.firstComment && 'Once it is up, add the first comment.',
  ];
  return { submitUrl, leftOut, byHand: steps.filter((step) => typeof step === 'string') };
}
