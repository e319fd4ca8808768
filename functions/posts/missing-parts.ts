import type { FieldError } from '../platform/problem.ts';
import type { PostFields } from './fields.ts';

export const CONTENT_FIELD = {
  link: 'url',
  image: 'images',
  gallery: 'images',
  crosspost: 'crosspostOf',
  text: undefined,
} as const;

/** What a draft may lack, and a post with a time may not. */
export function missingParts(fields: PostFields): FieldError[] {
  const content = CONTENT_FIELD[fields.kind];
  return [
    ...(fields.subreddit ? [] : [{ field: 'subreddit', message: 'This is required.' }]),
    ...(content && !fields[content]?.length
      ? [{ field: content, message: `This is required when kind is ${fields.kind}.` }]
      : []),
  ];
}
