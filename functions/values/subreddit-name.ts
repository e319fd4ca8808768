import * as z from 'zod';
import { withoutInvisible } from '../platform/text.ts';

const SITE = /^(?:https?:\/\/)?(?:[\w-]+\.)?reddit\.com(?=\/)/i;
const PREFIXED = /^\/?(r|u|user)\/([^/?#\s]+)(?:[/?#].*)?$/i;
const NAME = /^(?:[a-z0-9]\w{1,20}|u_[\w-]{3,20})$/i;

/** The bare name, from any way of writing it. A profile is the subreddit `u_NAME`. */
function bareSubreddit(typed: string): string | undefined {
  const path = withoutInvisible(typed).normalize('NFKC').trim().replace(SITE, '');
  const [, prefix = 'r', name = path.replace(/\/$/, '')] = PREFIXED.exec(path) ?? [];
  const bare = prefix.toLowerCase() === 'r' ? name : `u_${name}`;
  return NAME.test(bare) ? bare : undefined;
}

export const subredditSchema = z
  .string()
  .max(500)
  .transform((typed, context) => {
    const bare = bareSubreddit(typed);
    if (bare) return bare;
    context.addIssue('Name one subreddit, such as r/typescript: 2 to 21 letters, digits or underscores.');
    return z.NEVER;
  })
  .describe('`x`, `r/x`, `/r/x/`, a subreddit’s address, or `u/name` for a profile. Stored bare.');

export const isSameSubreddit = (one: string, other: string): boolean =>
  one.toLowerCase() === other.toLowerCase();
