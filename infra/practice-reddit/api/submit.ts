import { type Context, Hono } from 'hono';
import * as z from 'zod';
import { addPost } from '../world/posts.ts';
import type { Image, Site } from '../world/state.ts';
import { listed, type Refusal, review, type Submission, tooLong } from '../world/submission.ts';
import type { Env, Guard } from './guard.ts';
import { uploadUrl } from './media.ts';
import { accepted, failure, refused } from './replies.ts';

const text = z.string().default('');
// As on Reddit's server, only the word "false" is false: "0" is true.
const flag = z
  .union([z.boolean(), z.string().transform((value) => !['', 'false', 'off'].includes(value.toLowerCase()))])
  .default(false);

const common = z.object({
  api_type: z.literal('json'),
  sr: text,
  title: text,
  text,
  flair_id: text,
  flair_text: text,
  nsfw: flag,
  spoiler: flag,
  sendreplies: flag,
  resubmit: flag,
});
const single = common.extend({ kind: text, url: text, crosspost_fullname: text });
const gallery = common.extend({
  items: z.array(z.object({ media_id: z.string(), caption: text, outbound_url: text })),
});
const kinds = z.enum(['link', 'self', 'image', 'crosspost']);

const submissionOf = (c: Context<Env>, fields: z.infer<typeof common>): Omit<Submission, 'kind'> => ({
  author: c.var.account,
  subreddit: fields.sr.trim().replace(/^\/?r\//, ''),
  title: fields.title,
  text: fields.text,
  flairId: fields.flair_id,
  flairText: fields.flair_text,
  nsfw: fields.nsfw,
  spoiler: fields.spoiler,
  sendReplies: fields.sendreplies,
  resubmit: fields.resubmit,
  url: '',
  images: [],
  crosspostOf: null,
});

export function submitRoutes(site: Site, guard: Guard) {
  const isUploaded = ({ assetId }: Pick<Image, 'assetId'>) => site.state.assets.get(assetId)?.uploaded;

  function submitImage(c: Context<Env>, submission: Omit<Submission, 'kind'>, url: string) {
    const assetId = url.slice(url.lastIndexOf('/') + 1);
    if (url !== uploadUrl(site, assetId))
      return refused(c, listed('BAD_URL', 'you should check that url', 'url'));
    const post = review(site, {
      ...submission,
      kind: 'image',
      images: [{ assetId, caption: '', outboundUrl: '' }],
    });
    if ('shape' in post) return refused(c, post);
    // Reddit builds the post later, so it gives no id, and accepts a file that never becomes a post.
    if (isUploaded({ assetId })) addPost(site, post);
    return accepted(c, site, {
      user_submitted_page: `${site.origin}/user/${c.var.account}/submitted/`,
      websocket_url: `${site.origin.replace('http', 'ws')}/${assetId}`,
    });
  }

  function refuseGallery(images: Image[]): Refusal | undefined {
    if (images.length < 2 || images.length > 20) {
      return listed('INVALID_OPTION', 'a gallery needs 2 to 20 items', 'items');
    }
    if (new Set(images.map(({ assetId }) => assetId)).size < images.length || !images.every(isUploaded)) {
      return { shape: 'bare', status: 500, message: 'an item is repeated or unknown' };
    }
    return images.map(({ caption }) => tooLong('caption', caption, 180)).find(Boolean);
  }

  return new Hono<Env>()
    .post('/api/submit', guard('submit'), (c) => {
      const fields = single.safeParse(c.var.form).data;
      if (!fields) return failure(c, 400);
      const kind = kinds.safeParse(fields.kind).data;
      if (!kind) return refused(c, listed('INVALID_OPTION', 'that option is not valid', 'kind'));
      if (kind === 'image') return submitImage(c, submissionOf(c, fields), fields.url);

      const crosspostOf = kind === 'crosspost' ? fields.crosspost_fullname : null;
      const post = review(site, { ...submissionOf(c, fields), kind, url: fields.url.trim(), crosspostOf });
      if ('shape' in post) return refused(c, post);
      const { id, name, permalink } = addPost(site, post);
      return accepted(c, site, { url: site.origin + permalink, drafts_count: 0, id, name });
    })
    .post('/api/submit_gallery_post.json', guard('submit'), (c) => {
      const fields = gallery.safeParse(c.var.json).data;
      if (!fields) return failure(c, 400);
      const images = fields.items.map((item) => ({
        assetId: item.media_id,
        caption: item.caption,
        outboundUrl: item.outbound_url,
      }));
      const post =
        refuseGallery(images) ?? review(site, { ...submissionOf(c, fields), kind: 'gallery', images });
      if ('shape' in post) return refused(c, post);
      const { name, permalink } = addPost(site, post);
      return accepted(c, site, { url: site.origin + permalink, id: name });
    });
}
