import { cached } from '../destinations/cache.ts';
import { withoutInvisible } from '../platform/text.ts';
import type { RedditAccount } from './account.ts';
import { isBlockPage, unexpectedReply } from './transport.ts';

export interface Flair {
  id: string;
  text: string;
  /** Takes a text of the poster's own. */
  isEditable: boolean;
}

async function isModerator(reddit: RedditAccount, subreddit: string): Promise<boolean> {
  const reply = await reddit.call({ path: `/r/${subreddit}/about` });
  if (reply.status !== 200) throw unexpectedReply(reply);
  return (reply.json as { data?: Record<string, unknown> } | undefined)?.data?.user_is_moderator === true;
}

/** Read without a schema, because the step that submits a post would otherwise have to load one. */
export async function readFlairs(reddit: RedditAccount, subreddit: string): Promise<Flair[]> {
  const reply = await reddit.call({ path: `/r/${subreddit}/api/link_flair_v2` });
  // 403 is also how Reddit says that posters may not choose a flair.
  if ([302, 403, 404].includes(reply.status) && !isBlockPage(reply)) return [];
  if (reply.status !== 200 || !Array.isArray(reply.json)) throw unexpectedReply(reply);
  const templates: (Record<string, unknown> | null)[] = reply.json;
  const offersAll =
    templates.some((template) => template?.mod_only) && (await isModerator(reddit, subreddit));
  return templates.flatMap((template) =>
    typeof template?.id === 'string' && (offersAll || !template.mod_only)
      ? { id: template.id, text: `${template.text ?? ''}`, isEditable: template.text_editable === true }
      : [],
  );
}

/** The flairs that this account may choose. Rejects with a `DestinationError`. */
export const flairsOf = (reddit: RedditAccount, subreddit: string): Promise<Flair[]> =>
  cached(reddit, 'flairs', subreddit, () => readFlairs(reddit, subreddit));

const tidy = (name: string) =>
  withoutInvisible(name).normalize('NFKC').replace(/\s+/g, ' ').trim().toLowerCase();
/** Reddit's own `:cake:`, and each part of an emoji: keycaps, flags and skin tones too. */
const PICTURE =
  /:[\w-]+:|[\d#*]\ufe0f?\u20e3|[\p{Extended_Pictographic}\p{Regional_Indicator}\p{Emoji_Modifier}]/gu;
/** Reddit shows `:cake: Recipe` as a picture and a word, and people type the word. */
const visible = (name: string) => tidy(name.replace(PICTURE, ' ')).replace(/^[|·•\s]+|[|·•\s]+$/g, '');

/** The flair that someone means by `name`: an exact match, or else the only one that is close. */
export function flairNamed(flairs: readonly Flair[], name: string): Flair | undefined {
  const exact =
    flairs.find(({ text }) => text === name) ?? flairs.find(({ text }) => tidy(text) === tidy(name));
  const close = flairs.filter(({ text }) => visible(text) !== '' && visible(text) === visible(name));
  return exact ?? (close.length === 1 ? close[0] : undefined);
}
