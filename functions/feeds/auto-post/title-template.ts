import * as z from 'zod';
import { shorten } from '../../platform/text.ts';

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

/** Where the result would pass the network's limit, the article's title gives way first. */
export function fillTitle(
  template: string,
  { title, site }: { title: string; site: string },
  longest: number,
): string {
  const fill = (text: string) => template.replace(PLACEHOLDER, (_, name) => (name === 'site' ? site : text));
  const room = Math.max(longest - fill('').length, longest / 3);
  return shorten(fill(shorten(title, room)), longest);
}
