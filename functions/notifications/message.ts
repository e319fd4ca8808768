import type { Letter } from './mail-layout.ts';
import type { Topic } from './topics.ts';

export interface Link {
  label: string;
  url: string;
}

/** A message for a channel with little room. All of it is text, never markup. */
export interface Brief {
  lines: string[];
  /** The first is the one that a tap opens. */
  links: Link[];
  toCopy: { label: string; text: string }[];
}

export interface Button {
  label: string;
  /** What the channel hands back when it is pressed. At most 64 bytes, which is all that Telegram keeps. */
  answer: string;
  /** The question stays open after it. */
  isPostponing?: boolean;
}

/** One notice in words, for any channel. Mail shows `subject` and `blocks`. */
export interface Message extends Letter {
  /** The same for every try, and for a copy that was left with a channel ahead of time. */
  id: string;
  /** A webhook's `type`, such as `post.reminder`. */
  type: string;
  topic: Topic;
  /** A push shows `headline` above `summary`, and opens `url`. */
  headline: string;
  summary: string;
  url: string;
  /** A later message of the same thread may replace this one on the screen. */
  thread: string;
  isUrgent?: boolean;
  /** With no link longer than `longestLink`. Without it, the brief is made from `blocks`. */
  brief?: (longestLink: number) => Brief;
  buttons?: Button[];
  /** More for a webhook's `data`. */
  data?: Record<string, unknown>;
}

export function briefOf({ brief, blocks }: Pick<Message, 'brief' | 'blocks'>, longestLink: number): Brief {
  if (brief) return brief(longestLink);
  const made: Brief = { lines: [], links: [], toCopy: [] };
  for (const block of blocks) {
    if (!block) continue;
    if (typeof block === 'string') made.lines.push(block);
    else if ('quote' in block) made.toCopy.push({ label: made.lines.pop() ?? '', text: block.quote });
    else if (block.url.length > longestLink) continue;
    else if ('button' in block) made.links.unshift({ label: block.button, url: block.url });
    else made.links.push({ label: block.link, url: block.url });
  }
  return made;
}

/** A letter that is about no post, as a message. It opens the letter's main link, or else `home`. */
export function messageOf(
  letter: Letter,
  about: Pick<Message, 'id' | 'type' | 'topic'>,
  home: string,
): Message {
  const message = {
    ...letter,
    ...about,
    headline: letter.subject,
    summary: '',
    url: home,
    thread: about.type,
  };
  const { lines, links } = briefOf(message, Number.POSITIVE_INFINITY);
  return { ...message, summary: lines[0] ?? '', url: links[0]?.url ?? home };
}

const TOO_LONG = 'What there is to copy does not fit here. Copy it from Reprise.';

/** A brief's words, the fullest first. What is to be copied is never cut, since half a text could get posted. */
export function wordingsOf({ lines, toCopy }: Pick<Brief, 'lines' | 'toCopy'>): string[] {
  const parts = toCopy.map(({ label, text }) => `${label}\n${text}`);
  const withFirst = (count: number) =>
    [lines.join('\n'), ...parts.slice(0, count), ...(count < parts.length ? [TOO_LONG] : [])].join('\n\n');
  return Array.from({ length: parts.length + 1 }, (_, leftOut) => withFirst(parts.length - leftOut));
}
