import * as z from 'zod';
import type { FieldError } from '../platform/problem.ts';

const MOST_WARNINGS = 10;
/** A body can hold a hundred thousand names, and each unknown one is compared with every field. */
const MOST_NAMES_SEEN = 2000;

/** What other schedulers, and Reddit's own API, call our fields. */
const OTHER_NAMES: Record<string, RegExp> = {
  timezone: /^(?:tz|zone|timezoneid)$/,
  text: /^(?:body|content|selftext|markdown)$/,
  date: /^(?:time|datetime|when|(?:scheduled?|publish|post|send|due)(?:at|for|date|time))$/,
  subreddit: /^(?:sr|sub|community)$/,
  flairText: /^flair(?:name)?$/,
  firstComment: /^comment$/,
  nsfw: /^over18$/,
  size: /^(?:limit|pagesize|perpage)$/,
};

const bare = (name: string) =>
  name
    .replace(/^is(?=[A-Z_-])/, '')
    .replace(/[\s_-]/g, '')
    .toLowerCase();

/** One letter added, dropped, changed, or swapped with its neighbour. */
export function isOneSlipApart(a: string, b: string): boolean {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  const isSameFrom = (skipInA: number, skipInB: number) => a.slice(at + skipInA) === b.slice(at + skipInB);
  const isSwap = a[at] === b[at + 1] && a[at + 1] === b[at] && isSameFrom(2, 2);
  return isSameFrom(1, 0) || isSameFrom(0, 1) || isSameFrom(1, 1) || isSwap;
}

function fieldMeantBy(name: string, fields: string[]): string | undefined {
  if (name.length > 64) return undefined;
  const typed = bare(name);
  return (
    fields.find((field) => bare(field) === typed) ??
    fields.find((field) => OTHER_NAMES[field]?.test(typed)) ??
    fields.find((field) => field.length > 3 && isOneSlipApart(typed, bare(field)))
  );
}

function unwrapped(schema: z.core.$ZodType | undefined): z.core.$ZodType | undefined {
  if (schema instanceof z.ZodPipe) return unwrapped(schema.in);
  const isWrapper =
    schema instanceof z.ZodOptional || schema instanceof z.ZodNullable || schema instanceof z.ZodDefault;
  return isWrapper ? unwrapped(schema.unwrap()) : schema;
}

/** The fields that an object may have, under all the options of a union. */
function shapeOf(wrapped: z.core.$ZodType | undefined): Record<string, z.core.$ZodType> {
  const schema = unwrapped(wrapped);
  if (schema instanceof z.ZodUnion) return Object.assign({}, ...schema.options.map(shapeOf));
  return schema instanceof z.ZodObject ? schema.shape : {};
}

/**
 * Unknown fields are ignored, so that a fetched object can be sent back. This finds those that look like a slip
 * for a known one. The fields of `answer` are no slips.
 */
export function nearMisses(schema: z.ZodType, input: unknown, answer?: z.ZodType): FieldError[] {
  const found: FieldError[] = [];
  let seen = 0;

  function walk(expected: z.core.$ZodType | undefined, value: unknown, path: string, readOnly: object) {
    if (typeof value !== 'object' || value === null) return;
    const list = unwrapped(expected);
    const shape = shapeOf(expected);
    for (const [name, inner] of Object.entries(value)) {
      if (++seen > MOST_NAMES_SEEN || found.length >= MOST_WARNINGS) return;
      if (list instanceof z.ZodArray) walk(list.element, inner, `${path}${name}.`, {});
      else if (Object.hasOwn(shape, name)) walk(shape[name], inner, `${path}${name}.`, {});
      else if (!Object.hasOwn(readOnly, name)) {
        const meant = fieldMeantBy(name, Object.keys(shape));
        if (meant) found.push({ field: path + name, message: `This was ignored. Did you mean ${meant}?` });
      }
    }
  }

  walk(schema, input, '', shapeOf(answer));
  return found;
}
