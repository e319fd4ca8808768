import * as z from 'zod';
import { toIso } from '../../platform/clock.ts';
import type { Post } from '../../posts/post.ts';

export const findingSchema = z.object({
  field: z.string().describe('The field of the post to change.'),
  code: z.string(),
  severity: z
    .enum(['error', 'warning'])
    .describe('`error`: Reddit is expected to refuse the post. Neither stops it from being saved.'),
  message: z.string(),
  post: z
    .object({ id: z.string(), title: z.string(), state: z.string(), submissionDate: z.string().nullable() })
    .optional()
    .describe('For `same_link`, `same_text`, `same_images` and `too_soon`, your other post.'),
});

export type Finding = z.output<typeof findingSchema>;

const finding =
  (severity: Finding['severity']) =>
  (field: string, code: string, message: string): Finding => ({ field, code, severity, message });

export const otherPost = ({ id, title, state }: Pick<Post, 'id' | 'title' | 'state'>, at: number | null) => ({
  id,
  title,
  state,
  submissionDate: at === null ? null : toIso(at),
});

export const error = finding('error');
export const warning = finding('warning');
