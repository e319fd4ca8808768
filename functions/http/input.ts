import * as z from 'zod';
import { type FieldError, invalidField, invalidFields, Problem } from '../platform/problem.ts';

/** Room for Reddit's longest text and comment, even with every character escaped. */
export const MAX_JSON_BYTES = 1024 * 1024;

const TYPE_NAMES: Record<string, string> = {
  string: 'text',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list',
  object: 'a JSON object',
  record: 'a JSON object',
};

const UNITS: Record<string, string> = { string: ' characters', array: ' entries' };

/** Says what to change, where a schema brings no words of its own. */
const wording: z.core.$ZodErrorMap = (issue) => {
  switch (issue.code) {
    case 'invalid_type':
      if (issue.input === undefined) return 'This is required.';
      return `Must be ${TYPE_NAMES[issue.expected] ?? issue.expected}.`;
    case 'too_big':
      return `Must be at most ${issue.maximum}${UNITS[issue.origin] ?? ''}.`;
    case 'too_small':
      if (issue.minimum === 1 && issue.origin in UNITS) return 'Must not be empty.';
      return `Must be at least ${issue.minimum}${UNITS[issue.origin] ?? ''}.`;
    case 'invalid_value':
      return `Must be one of: ${issue.values.join(', ')}.`;
    case 'invalid_union':
      return Array.isArray(issue.options) ? `Must be one of: ${issue.options.join(', ')}.` : undefined;
    default:
      return undefined;
  }
};

/**
 * Zod goes on to measure a value of the wrong type, as if text were a list, and it puts a whole number's own
 * bounds before a schema's. So a wrong type is a field's only error, and of two bounds the later one counts.
 */
function fieldErrorsOf(issues: z.core.$ZodIssue[]): FieldError[] {
  const fieldOf = ({ path }: z.core.$ZodIssue) => path.join('.') || 'body';
  const mistyped = new Set(issues.filter(({ code }) => code === 'invalid_type').map(fieldOf));
  const errors = new Map<string, FieldError>();
  for (const issue of issues) {
    const { code, message } = issue;
    const field = fieldOf(issue);
    if (mistyped.has(field) && code !== 'invalid_type') continue;
    errors.set(`${field} ${code === 'too_big' || code === 'too_small' ? code : message}`, { field, message });
  }
  return [...errors.values()];
}

export function parseInput<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  const result = schema.safeParse(input, { error: wording });
  if (result.success) return result.data;
  throw invalidFields(fieldErrorsOf(result.error.issues));
}

const OTHER_NAMES_FOR_URL = /^(?:link|href|uri|(?:link|post|feed)?[_-]?url)$/i;

/** Unknown fields are ignored, but a post whose link is ignored would go out empty. */
export function refuseMisnamedUrl(schema: z.ZodType, input: unknown): void {
  if (!(schema instanceof z.ZodObject) || !('url' in schema.shape)) return;
  const given = Object.entries(input ?? {}).flatMap(([name, value]) => (value ? [name] : []));
  const misnamed = given.find((name) => OTHER_NAMES_FOR_URL.test(name));
  if (misnamed && !given.includes('url')) throw invalidField(misnamed, 'Name this field url.');
}

const describeSize = (bytes: number) =>
  bytes >= 2 ** 20 ? `${bytes / 2 ** 20} MB` : `${bytes / 2 ** 10} KB`;

export async function readBytes(request: Request, maxBytes: number): Promise<Uint8Array> {
  const tooLarge = () =>
    new Problem(413, 'too_large', `Send at most ${describeSize(maxBytes)} in one request.`);
  const length = Number(request.headers.get('content-length'));
  if (length > maxBytes) throw tooLarge();
  // HTTP holds a body to its stated length, and reading it whole spares the making of a stream.
  if (length > 0) {
    const bytes = Buffer.from(await request.arrayBuffer());
    if (bytes.length > maxBytes) throw tooLarge();
    return bytes;
  }
  const chunks: Uint8Array[] = [];
  let size = 0;
  const reader = request.body?.getReader();
  for (let chunk = await reader?.read(); chunk && !chunk.done; chunk = await reader?.read()) {
    size += chunk.value.length;
    if (size > maxBytes) throw tooLarge();
    chunks.push(chunk.value);
  }
  return Buffer.concat(chunks);
}

/** Whatever the `Content-Type`, so that a plain `curl -d` works. */
export async function readJson(request: Request): Promise<unknown> {
  const bytes = await readBytes(request, MAX_JSON_BYTES);
  try {
    return JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(bytes).trim() || '{}');
  } catch {
    throw new Problem(400, 'invalid_json', 'The body must be valid JSON, encoded as UTF-8.');
  }
}

/** A yes-or-no query parameter. */
export const flagSchema = z.union([z.boolean(), z.stringbool()], 'Must be true or false.');
