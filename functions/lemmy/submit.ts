import type { Content, EachImage, Image, Prepared } from '../destinations/destination.ts';
import { DestinationError } from '../destinations/error.ts';
import type { Account } from './account.ts';
import { findCommunity } from './communities.ts';
import { hostOf, nameOn } from './names.ts';
import { linkTo } from './posts.ts';
import { IMAGE_REFUSED, refusalFor } from './refusals.ts';
import { replies } from './replies.ts';
import { readReply } from './transport.ts';

async function upload(account: Account, { type, bytes }: Image): Promise<string> {
  // PieFed goes by the extension.
  const name = `image.${type.replace('image/', '').replace('jpeg', 'jpg')}`;
  const reply = await account.call((dialect) => dialect.upload({ name, type, bytes }));
  const { status, said } = reply;
  if (status === 413 || (status < 500 && said && !refusalFor(said))) {
    const why = status === 413 ? 'It is too large' : said.slice(0, 120);
    throw new DestinationError('refused', `The image was not taken: ${why}`, {
      ...IMAGE_REFUSED,
      isDoubtful: status !== 413,
    });
  }
  return new URL(readReply(reply, replies.upload).url, account.server).href;
}

export async function prepare(account: Account, content: Content, eachImage: EachImage): Promise<Prepared> {
  const { server } = account;
  const community = await findCommunity(account, content.subreddit);
  if (!community) {
    throw new DestinationError('refused', `${hostOf(server)} knows no community !${content.subreddit}.`, {
      code: 'NO_COMMUNITY',
      advice: 'Check its name, and give the post a new time.',
      // Its own server may be down, or slow to answer ours.
      isDoubtful: nameOn(server, content.subreddit).includes('@'),
    });
  }
  const images: { url: string; caption: string }[] = [];
  await eachImage(async (image) => {
    images.push({ url: await upload(account, image), caption: image.caption });
  });
  const submission = {
    community_id: community.id,
    title: content.title,
    url: images[0]?.url ?? (content.url || undefined),
    body: content.text || undefined,
    alt_text: images[0]?.caption || undefined,
    nsfw: content.nsfw || undefined,
  };
  return {
    assetIds: images.flatMap(({ url }) => /([\w-]{8,})\.\w+$/.exec(url)?.[1] ?? []),
    async submit(sendBy) {
      const reply = await account.call((dialect) => dialect.submit(submission), sendBy);
      const { post } = readReply(reply, replies.submitted).post_view;
      return linkTo(account, post.id, post.ap_id);
    },
  };
}
