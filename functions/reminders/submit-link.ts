import { nextTitle, type Post } from '../posts/post.ts';
import { placeOf } from '../values/place.ts';

/** Reddit states no limit. Its form has been seen to take 6,363 characters, and to refuse twice that. */
const LONGEST = 6000;

export const PARTS = ['title', 'url', 'text'] as const;
type Part = (typeof PARTS)[number];

const LINK_FORM = 'type=LINK&resubmit=true';
const FORMS: Record<Post['kind'], string> = {
  link: LINK_FORM,
  crosspost: LINK_FORM,
  text: 'type=TEXT&selftext=true',
  image: 'type=IMAGE',
  gallery: 'type=IMAGE',
};

/** Mail programs end a link at a bracket, a quote or closing punctuation, so those are encoded too. */
const encode = (text: string) =>
  encodeURIComponent(text).replace(
    /[!'()*]|[.~_-]$/g,
    (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`,
  );

/** What goes in the form's link field. A crosspost cannot be filled in, so it links to the original. */
export const linkOf = (siteUrl: string, { url, crosspostOf }: Post): string | null =>
  crosspostOf ? `${siteUrl}/comments/${crosspostOf.slice('t3_'.length)}/` : url;

/** Reddit's own submit page, filled in. What does not fit is left out whole, and named in `leftOut`. */
export function submitLink(siteUrl: string, post: Post, longest = LONGEST) {
  const path = placeOf(post.subreddit).replace(/^u\//, 'user/');
  let submitUrl = `${siteUrl}/${path}/submit?${FORMS[post.kind]}`;
  const leftOut: Part[] = [];
  const parts = { title: nextTitle(post), url: linkOf(siteUrl, post), text: post.text };
  for (const name of PARTS) {
    const value = parts[name];
    if (!value) continue;
    const longer = `${submitUrl}&${name}=${encode(value)}`;
    if (longer.length <= Math.min(longest, LONGEST)) submitUrl = longer;
    else leftOut.push(name);
  }
  return { submitUrl, leftOut };
}
