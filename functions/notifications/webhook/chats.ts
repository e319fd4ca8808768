import { shorten } from '../../platform/text.ts';
import { briefOf, type Message, wordingsOf } from '../message.ts';

/* Discord and Slack take a message of their own form. Both give meaning to characters that a title may hold. */

const DISCORD = { longestText: 2000, longestLink: 900 };
const SLACK = { longestBlock: 3000, longestLink: 1800 };
const MOST_LINKS = 3;

/** Escapes as much of the text as fits in `length` once it is escaped. */
function escapedWithin(text: string, length: number, escapeText: (text: string) => string): string {
  for (let room = length; room > 1; room = Math.floor(room * 0.8)) {
    const escaped = escapeText(shorten(text, room));
    if (escaped.length <= length) return escaped;
  }
  return '';
}

function fullestWithin(wordings: string[], length: number, escapeText: (text: string) => string): string {
  const fitting = wordings.find((words) => escapeText(words).length <= length);
  return escapedWithin(fitting ?? wordings.at(-1) ?? '', length, escapeText);
}

/** Inside an address Discord keeps a backslash, so an address goes in angle brackets, where nothing is markup. */
const escapeDiscord = (text: string) =>
  text.replace(/(https?:\/\/[^\s<>]*[^\s<>.,:;!?"')\]])|[\\*_~`|<>[\]#@]|^-/gm, (mark, address) =>
    address ? `<${address}>` : `\\${mark}`,
  );

function forDiscord(message: Message) {
  const { links, ...words } = briefOf(message, DISCORD.longestLink);
  const head = `**${escapedWithin(message.headline, 200, escapeDiscord)}**`;
  const foot = links.slice(0, MOST_LINKS).map(({ label, url }) => `[${escapeDiscord(label)}](<${url}>)`);
  const room = DISCORD.longestText - [head, '', ...foot].join('\n').length;
  const content = [head, fullestWithin(wordingsOf(words), room, escapeDiscord), ...foot].join('\n');
  return { content, allowed_mentions: { parse: [] } };
}

const SLACK_ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };
const escapeSlack = (text: string) => text.replace(/[&<>]/g, (mark) => SLACK_ESCAPES[mark] ?? '');

function forSlack(message: Message) {
  const { lines, links, toCopy } = briefOf(message, SLACK.longestLink);
  const wordings = wordingsOf({ lines: [message.headline, ...lines], toCopy });
  const text = fullestWithin(wordings, SLACK.longestBlock, escapeSlack);
  const linkBlocks = links.slice(0, MOST_LINKS).map(({ label, url }) => ({
    type: 'section',
    text: { type: 'mrkdwn', verbatim: true, text: `<${escapeSlack(url)}|${escapeSlack(label)}>` },
  }));
  const blocks = [{ type: 'section', text: { type: 'plain_text', emoji: false, text } }, ...linkBlocks];
  return { text, mrkdwn: false, blocks };
}

/** By its host, or by the form of its path, which a relay or a self-hosted look-alike keeps. */
export function chatAt({ hostname, pathname }: URL) {
  const isDiscord =
    /(^|\.)discord(app)?\.com$/.test(hostname) || /^\/api(\/v\d+)?\/webhooks\/\d{17,}\/[\w-]+/.test(pathname);
  const isSlack =
    /^hooks\.slack(-gov)?\.com$/.test(hostname) || /^\/services\/T\w+\/B\w+\/\w+$/.test(pathname);
  if (isDiscord) return { name: 'Discord', write: forDiscord };
  return isSlack ? { name: 'Slack', write: forSlack } : undefined;
}
