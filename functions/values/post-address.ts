/** A stored link is whole, or a path on Reddit's site, which the demo moves. */
export const addressOf = (siteUrl: string, permalink: string): string =>
  permalink.startsWith('/') ? siteUrl + permalink : permalink;

/** The subreddit that a link names, as posts store it. */
export function placeIn(permalink: string): string | undefined {
  const [, kind, name] = /^\/(r|u|user)\/([\w-]+)\//i.exec(permalink) ?? [];
  return name && (kind?.toLowerCase() === 'r' ? name : `u_${name}`);
}

/** What goes in the form's link field. A crosspost cannot be filled in, so it links to the original. */
export const linkOf = (
  siteUrl: string,
  { url, crosspostOf }: { url: string | null; crosspostOf: string | null },
): string | null => (crosspostOf ? `${siteUrl}/comments/${crosspostOf.slice('t3_'.length)}/` : url);
