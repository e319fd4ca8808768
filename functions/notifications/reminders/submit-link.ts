/** Reddit states no limit for its form. Its edge network takes about 8 KB of address, and sign-in wraps ours again. */
const MAX_LENGTH = 4000;

export interface Submission {
  kind: string;
  subreddit: string;
  title: string;
  url?: string | null | undefined;
  text?: string | null | undefined;
}

const placeOf = (subreddit: string) =>
  subreddit.startsWith('u_') ? `user/${subreddit.slice(2)}` : `r/${subreddit}`;

/** A space is `%20`, since not every app reads `+`. Brackets and quotes would end a link in plain-text mail. */
const encode = (text: string) =>
  new URLSearchParams({ v: text })
    .toString()
    .slice('v='.length)
    .replaceAll('+', '%20')
    .replace(/\*|\.$/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`);

function formFields({ kind, url }: Submission): Record<string, string> {
  if (url) return { type: 'LINK', resubmit: 'true' };
  return kind === 'text' ? { type: 'TEXT', selftext: 'true' } : { type: 'IMAGE' };
}

/** Reddit's own submit page, filled in. What does not fit is left out whole, and named in `leftOut`. */
export function submitLink(siteUrl: string, post: Submission): { url: string; leftOut: ('url' | 'text')[] } {
  const fields = Object.entries({ ...formFields(post), title: post.title });
  let url = `${siteUrl}/${placeOf(post.subreddit)}/submit?${fields.map(([name, value]) => `${name}=${encode(value)}`).join('&')}`;
  const leftOut: ('url' | 'text')[] = [];
  for (const name of ['url', 'text'] as const) {
    const value = post[name];
    if (!value) continue;
    const longer = `${url}&${name}=${encode(value)}`;
    if (longer.length <= MAX_LENGTH) url = longer;
    else leftOut.push(name);
  }
  return { url, leftOut };
}
