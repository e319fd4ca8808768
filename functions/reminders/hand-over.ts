import type { Pages } from '../destinations/network.ts';
import { networkOf } from '../networks.ts';
import { type Attempt, nextTitle, type Post } from '../posts/post.ts';
import type { Settings } from '../services.ts';
import type { Notes } from '../subreddits/notes.ts';
import { addressOf } from '../values/post-address.ts';

const PART_NAMES = { title: 'title', url: 'link', text: 'text' };

/** What Reddit's rich-text editor would post as the characters that they are. */
const MARKUP = [
  /^ {0,3}(#{1,6}\s|[-*+]\s|\d{1,3}[.)]\s|>|```|~~~|\|.*\||(-{3,}|\*{3,})\s*$)|^( {4}|\t)\S/m,
  /\]\(|~~\S|>!|`[^`\n]{1,200}`|\^[(\w]|(^|[\s(])(\*{1,3}|_{1,3})[^\s*_][^\n*_]{0,200}\2/,
];

/** Where the owner finds an attempt: its own page, or else their list of posts. */
export const whereToFind = (
  { reddit }: Settings,
  pages: Pages,
  { permalink }: Pick<Attempt, 'permalink'>,
): string => (permalink ? addressOf(reddit.siteUrl, permalink) : pages.listUrl);

interface Options {
  notes?: Notes | undefined;
  longestLink?: number | undefined;
  /** Such as `u/name`. */
  accountName?: string | null;
}

/** The network's form, and in sentences and in order what is left to do in it. The form may ignore the text it is given. */
export function handOver(pages: Pages, post: Post, options: Options = {}) {
  const { submitUrl, leftOut } = pages.formLink({ ...post, title: nextTitle(post) }, options.longestLink);
  const { supports } = networkOf(post);
  const { images, flairId, flairText, text } = post;
  const hasMarkup =
    supports.includes('richText') && text !== null && MARKUP.some((pattern) => pattern.test(text));
  const before = [
    options.accountName && `Post as ${options.accountName}.`,
    hasMarkup && 'The text has Markdown, so switch the editor to Markdown first.',
    text && !leftOut.includes('text') && 'If the text box is empty, paste the text.',
  ];
  const others = [
    ...leftOut.map(
      (part) =>
        `The ${PART_NAMES[part]} ${post.network ? 'cannot be filled in' : 'is too long to fill in'}. Copy it and paste it into the form.`,
    ),
    post.crosspostOf &&
      'The form links to the original. For a true crosspost, open the original and choose Share.',
    flairText
      ? `Set the flair “${flairText}”.`
      : (flairId || options.notes?.isFlairRequired) && 'Set the flair.',
    images.length > 0 &&
      (images.length === 1 ? 'Add the image.' : `Add the ${images.length} images, in order.`),
    post.nsfw && 'Mark it NSFW.',
    post.spoiler && 'Mark it as a spoiler.',
    !post.sendReplies && supports.includes('replyMail') && 'Switch off reply notifications.',
    post.firstComment && 'Once it is up, add the first comment.',
  ];
  const byHand = others.flatMap((step) => step || []);
  return { submitUrl, leftOut, byHand, steps: [...before.flatMap((step) => step || []), ...byHand] };
}
