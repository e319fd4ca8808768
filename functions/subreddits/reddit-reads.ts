import * as z from 'zod';
import { type RedditAccount, readReply } from '../reddit/account.ts';
import { readPost } from '../reddit/posts.ts';
import { isBlockPage } from '../reddit/transport.ts';
import type { About } from './facts.ts';
import { aboutReply, autocompleteReply, requirementsReply, rulesReply } from './reddit-schemas.ts';

const MAX_QUERY_LENGTH = 25;
export const MAX_SUGGESTIONS = 10;

const refusal = z.object({ reason: z.enum(['private', 'banned', 'quarantined']) });

export async function readAbout(reddit: RedditAccount, name: string): Promise<About> {
  const reply = await reddit.call({ path: `/r/${name}/about` });
  if (![302, 403, 404].includes(reply.status) || isBlockPage(reply)) return readReply(reply, aboutReply);
  const reason = refusal.safeParse(reply.json).data?.reason;
  return { name, access: reason ?? (reply.status === 403 ? 'hidden' : 'missing') };
}

export const readRules = (reddit: RedditAccount, name: string) =>
  reddit.read(`/r/${name}/about/rules`, {}, rulesReply);

export const readRequirements = (reddit: RedditAccount, name: string) =>
  reddit.read(`/api/v1/${name}/post_requirements`, {}, requirementsReply);

/** Only this much is cached, since Reddit's terms limit how long its content may be kept. */
export async function isStillUp(reddit: RedditAccount, fullname: string): Promise<boolean> {
  const post = await readPost(reddit, fullname.replace('t3_', ''));
  return post !== undefined && !post.removedBy;
}

export function readSuggestions(reddit: RedditAccount, start: string) {
  const options = { limit: MAX_SUGGESTIONS, include_over_18: true, include_profiles: false };
  const query = start.slice(0, MAX_QUERY_LENGTH);
  return reddit.read('/api/subreddit_autocomplete_v2', { query, ...options }, autocompleteReply);
}
