import * as z from 'zod';
import { shorten } from '../../platform/text.ts';

const MAX_TITLE_LENGTH = 300;
const PLACEHOLDER = /\{\s*(\w+)\s*\}/g;

export const titleTemplateSchema = z
  .string()
  .trim()
  .max(200)
  .transform(
    (typed) => typed.replace(/\{+\s*(\w+)\s*\}+/g, (_, name) => `{${name.toLowerCase()}}`) || '{title}',
  )
  .refine(
    (template) =>
      [...template.matchAll(PLACEHOLDER)].every(([, name]) => name === 'title' || name === 'site'),
    'Only {title} and {site} can be filled in.',
  )
  .refine((template) => template.includes('{title}'), 'Put {title} where the article’s title goes.')
  .describe('`{title}` is the article’s title, and `{site}` the site’s name.');

/** Where the result would pass Reddit's limit, the article's title gives way first. */
export function fillTitle(template: string, { title, site }: { title: string; site: string }): string {
  const fill = (text: string) => template.replace(PLACEHOLDER, (_, name) => (name === 'site' ? site : text));
  const room = Math.max(MAX_TITLE_LENGTH - fill('').length, MAX_TITLE_LENGTH / 3);
  return shorten(fill(shorten(title, room)), MAX_TITLE_LENGTH);
}
