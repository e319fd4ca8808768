import * as z from 'zod';
import type { RedditAccount } from './account.ts';
import type { Upload } from './media.ts';
import { linkFromReddit } from './post-links.ts';
import { unexpectedReply } from './transport.ts';
import { dataOfWrite } from './write-reply.ts';

export interface Submission {
  subreddit: string;
  title: string;
  text: string | null;
  url: string | null;
  /** The fullname of the original. */
  crosspostOf: string | null;
  images: (Upload & { caption: string })[];
  sendReplies: boolean;
  nsfw: boolean;
  spoiler: boolean;
  flair: { id: string; text: string | null } | undefined;
}

const created = z.object({ id: z.string().regex(/^(t3_)?[a-z0-9]+$/i), url: z.string().nullish() });
const beingBuilt = z.union([
  z.object({ websocket_url: z.string() }),
  z.object({ user_submitted_page: z.string() }),
]);

function requestFor(submission: Submission) {
  const { images, crosspostOf, url } = submission;
  const common = {
    api_type: 'json',
    sr: submission.subreddit,
    title: submission.title,
    text: submission.text ?? undefined,
    sendreplies: submission.sendReplies,
    nsfw: submission.nsfw,
    spoiler: submission.spoiler,
    flair_id: submission.flair?.id,
    flair_text: submission.flair?.text ?? undefined,
    validate_on_submit: true,
  };
  if (images.length > 1) {
    const items = images.map(({ assetId, caption }) => ({ media_id: assetId, caption, outbound_url: '' }));
    return { path: '/api/submit_gallery_post.json', json: { ...common, items } };
  }
  const form = (fields: Record<string, string>) => ({
    path: '/api/submit',
    form: { ...common, resubmit: true, ...fields },
  });
  if (images[0]) return form({ kind: 'image', url: images[0].url });
  if (crosspostOf) return form({ kind: 'crosspost', crosspost_fullname: crosspostOf });
  return url ? form({ kind: 'link', url }) : form({ kind: 'self' });
}

/** Answers with the new post, or with `undefined` for an image that Reddit took and will build later. */
export async function submitPost(reddit: RedditAccount, submission: Submission, sendBy: number) {
  const reply = await reddit.call({ ...requestFor(submission), sendBy });
  const data = dataOfWrite(reply, reddit.services.clock.now());
  const post = created.safeParse(data).data;
  if (post) return linkFromReddit(post.id, post.url);
  if (beingBuilt.safeParse(data).success) return undefined;
  throw unexpectedReply(reply);
}

/** An answer with no error means that the comment exists, even where Reddit does not show it. */
export async function submitComment(reddit: RedditAccount, redditId: string, text: string, sendBy: number) {
  const form = { api_type: 'json', thing_id: `t3_${redditId}`, text };
  dataOfWrite(await reddit.call({ path: '/api/comment', form, sendBy }), reddit.services.clock.now());
}
