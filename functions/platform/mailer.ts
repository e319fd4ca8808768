export interface Mail {
  to: string;
  subject: string;
  text: string;
  html: string;
  headers?: Record<string, string>;
}

export interface Mailer {
  send(mail: Mail): Promise<void>;
}

/** The mail service takes no more from us for now, whoever the recipient is. */
export class MailQuotaSpent extends Error {}

/** The mail may have gone out, though no answer said so. After any other error from `send`, it has not. */
export class MailInDoubt extends Error {}

/** Keeps an encoded word within its 75 characters. */
const WORD_BYTES = 45;

/** A subject as RFC 2047 wants it. Text that only looks encoded is encoded too, so that it stays as typed. */
export function encodeSubject(subject: string): string {
  if (/^[ -~]*$/.test(subject) && !subject.includes('=?')) return subject;
  const words: string[] = [];
  let word = '';
  for (const character of subject) {
    if (Buffer.byteLength(word + character) > WORD_BYTES) {
      words.push(word);
      word = '';
    }
    word += character;
  }
  return [...words, word].map((text) => `=?UTF-8?B?${Buffer.from(text).toString('base64')}?=`).join(' ');
}
