import { nextTitle, type Post } from '../posts/post.ts';

/** Reddit states no limit. Servers commonly take 8 KB of address, and its sign-in page encodes ours again. */
const MAX_LENGTH = 4000;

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

export const placeOf = (subreddit: string): string =>
  subreddit.startsWith('u_') ? `u/${subreddit.slice('u_'.length)}` : `r/${subreddit}`;

/** What goes in the form's link field. A crosspost cannot be filled in, so it links to the original. */
export const linkOf = (siteUrl: string, { url, crosspostOf }: Post): string | null =>
  crosspostOf ? `${siteUrl}/comments/${crosspostOf.slice('t3_'.length)}/` : url;

/** Reddit's own submit page, filled in. What does not fit is left out whole, and named in `leftOut`. */
export function submitLink(siteUrl: string, post: Post) {
  const path = placeOf(post.subreddit).replace(/^u\//, 'user/');
  let submitUrl = `${siteUrl}/${path}/submit?${FORMS[post.kind]}&title=${encode(nextTitle(post))}`;
  const leftOut: ('url' | 'text')[] = [];
  const optional = { url: linkOf(siteUrl, post), text: post.text };
  for (const name of ['url', 'text'] as const) {
    const value = optional[name];
    if (!value) continue;
    const longer = `${submitUrl}&${name}=${encode(value)}`;
    if (longer.length <= MAX_LENGTH) submitUrl = longer;
    else leftOut.push(name);
  }
  return { submitUrl, leftOut };
}
