import type { Mail } from '../platform/mailer.ts';
import { shorten } from '../platform/text.ts';

/** A paragraph, the main action, a lesser link, or words to copy as they are. All of it is text, never markup. */
export type Block =
  string | { button: string; url: string } | { link: string; url: string } | { quote: string };

export interface Letter {
  subject: string;
  /** Empty ones are left out. */
  blocks: (Block | false | null | undefined)[];
}

const MAX_SUBJECT = 160;
const STYLES = {
  body: 'margin:0;padding:24px 16px;background:#f6f5f1;color:#1b2422;font:16px/1.5 system-ui,sans-serif',
  card: 'max-width:560px;margin:0 auto;padding:24px;background:#fff;border-radius:12px;overflow-wrap:anywhere',
  button:
    'display:inline-block;padding:12px 20px;border-radius:8px;background:#0d6157;color:#fff;font-weight:600;text-decoration:none',
  link: 'color:#0d6157',
  quote: 'margin:16px 0;padding:0 0 0 12px;border-left:3px solid #e2e0d8;white-space:pre-wrap',
  footer: 'margin-top:24px;padding-top:8px;border-top:1px solid #e2e0d8;color:#59635f;font-size:13px',
};

const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
const escapeHtml = (text: string) => text.replace(/[&<>"]/g, (character) => ESCAPES[character] ?? '');

const oneLine = (text: string): string => text.replace(/[\p{Cc}\s]+/gu, ' ').trim();

export const excerpt = (text: string, length: number): string => shorten(oneLine(text), length);

function toText(block: Block): string {
  if (typeof block === 'string') return oneLine(block);
  if ('quote' in block) return block.quote;
  return `${oneLine('button' in block ? block.button : block.link)}:\n${block.url}`;
}

function toHtml(block: Block): string {
  if (typeof block === 'string') return `<p>${escapeHtml(oneLine(block))}</p>`;
  if ('quote' in block) return `<blockquote style="${STYLES.quote}">${escapeHtml(block.quote)}</blockquote>`;
  const [label, style] = 'button' in block ? [block.button, STYLES.button] : [block.link, STYLES.link];
  return `<p><a href="${escapeHtml(block.url)}" style="${style}">${escapeHtml(label)}</a></p>`;
}

/** The text and HTML parts of one mail. It loads nothing from anywhere, so it tracks nobody. */
export function composeMail(letter: Letter & { to: string; footer?: Block[] }): Mail {
  const { to, footer = [] } = letter;
  const blocks = letter.blocks.flatMap((block) => block || []);
  const subject = excerpt(letter.subject, MAX_SUBJECT);
  const text = [...blocks.map(toText), ['-- \nReprise', ...footer.map(toText)].join('\n')].join('\n\n');
  const html = `<!doctype html>
<html lang="en">
<head><meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>${escapeHtml(subject)}</title></head>
<body style="${STYLES.body}"><div style="${STYLES.card}">
${blocks.map(toHtml).join('\n')}
<div style="${STYLES.footer}">${['Reprise', ...footer].map(toHtml).join('\n')}</div>
</div></body>
</html>`;
  return { to, subject, text: `${text}\n`, html };
}
