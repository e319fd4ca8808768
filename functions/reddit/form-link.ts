import type { Content } from '../destinations/destination.ts';
import { encodeForLink } from '../destinations/encode-for-link.ts';
import { FORM_PARTS } from '../destinations/network.ts';
import { placeOf } from '../values/place.ts';
import { linkOf } from '../values/post-address.ts';

/** Reddit states no limit. Its form has been seen to take 6,363 characters, and to refuse twice that. */
const LONGEST = 6000;

const LINK_FORM = 'type=LINK&resubmit=true';
const FORMS: Record<Content['kind'], string> = {
  link: LINK_FORM,
  crosspost: LINK_FORM,
  text: 'type=TEXT&selftext=true',
  image: 'type=IMAGE',
  gallery: 'type=IMAGE',
};

/** Reddit's own submit page, filled in. What does not fit is left out whole, and named in `leftOut`. */
export function formLink(siteUrl: string, post: Content, longest = LONGEST) {
  const path = placeOf(post.subreddit).replace(/^u\//, 'user/');
  let submitUrl = `${siteUrl}/${path}/submit?${FORMS[post.kind]}`;
  const leftOut: (typeof FORM_PARTS)[number][] = [];
  const parts = { title: post.title, url: linkOf(siteUrl, post), text: post.text };
  for (const name of FORM_PARTS) {
    const value = parts[name];
    if (!value) continue;
    const longer = `${submitUrl}&${name}=${encodeForLink(value)}`;
    if (longer.length <= Math.min(longest, LONGEST)) submitUrl = longer;
    else leftOut.push(name);
  }
  return { submitUrl, leftOut };
}
