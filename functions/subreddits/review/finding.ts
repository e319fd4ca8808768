import * as z from 'zod';
import { toIso } from '../../platform/clock.ts';
import type { Post } from '../../posts/post.ts';

const COMMON_CODES = [
  'access: subreddit_missing, _banned, _private, _restricted, _quarantined, _hidden, account_banned',
  'kind: kind_not_allowed, not_supported, original_gone, spoiler_ignored',
  'flair: flair_required, flair_unknown, flair_not_editable',
  'words: too_short, too_long, required_word, banned_word, pattern, pattern_unchecked, body_required, body_not_allowed',
  'link: domain_banned, domain_not_listed, repost_age',
  'images: too_few_images, too_many_images, captions_required, captions_not_allowed, nsfw_images',
  'your other posts: same_link, same_text, same_images',
  'your notes: too_soon, wrong_weekday',
  'others: score_unreliable, invalid_input',
];

export const findingSchema = z.object({
  field: z.string().describe('The field of the post to change.'),
  code: z.string().describe(`What was found. Among them: ${COMMON_CODES.join('; ')}.`),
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
