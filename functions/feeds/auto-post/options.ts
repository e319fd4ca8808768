import * as z from 'zod';
import { clearable } from '../../http/patch.ts';
import { resubmitOptionsSchema } from '../../values/resubmit-options.ts';
import { placeSchema } from '../../values/subreddit-name.ts';
import { titleTemplateSchema } from './title-template.ts';

const MINUTES_IN_A_WEEK = 10_080;

const keywordList = z.array(z.string().trim().max(100)).max(50);

const typedKeywords = z
  .union([z.array(z.string()), z.string()], 'Must be a list of words, or words with commas between them.')
  .transform((typed) =>
    [typed].flat().flatMap((part) => part.split(/[,;，、\n]/).filter((word) => word.trim())),
  )
  .pipe(keywordList);

const MOST_OTHER_TARGETS = 4;

const targetSchema = z.object({
  subreddit: z.string(),
  connectionId: z.string().max(64).nullable().describe('Left out, it is the default Reddit account.'),
  flairText: z.string().trim().max(64).nullable().describe('Picks the flair of that name.'),
});

/** A place that articles go to, and as whom. */
export type Target = z.output<typeof targetSchema>;

export const autoPostSchema = z.object({
  mode: z.enum(['draft', 'schedule']).describe('What each new article becomes.'),
  ...targetSchema.shape,
  otherTargets: z.array(targetSchema).describe('More places, each of which gets a post of its own.'),
  titleTemplate: z.string(),
  keywords: keywordList.describe('If there are any, one must be in the title or a category.'),
  excludedKeywords: keywordList.describe('None may be in the title or a category.'),
  spacingMinutes: z
    .int()
    .min(1)
    .max(MINUTES_IN_A_WEEK)
    .describe('The least time between a new post and any other of yours in the subreddit.'),
  queue: z.boolean().describe('Take the next free queue slot, in place of `spacingMinutes`.'),
  ...resubmitOptionsSchema.shape,
});

type Added = 'connectionId' | 'otherTargets';
type AutoPostView = z.output<typeof autoPostSchema>;

/** As it is stored. Format 1 knew one place and no connections. */
export interface AutoPost extends Omit<AutoPostView, Added>, Partial<Pick<AutoPostView, Added>> {
  /** A target with no connection takes the first that had not ended by then. */
  boundSince?: number | undefined;
}

export const autoPostChangeSchema = z.object(
  clearable({
    ...autoPostSchema.shape,
    subreddit: placeSchema,
    otherTargets: z
      .array(targetSchema.partial().extend({ subreddit: placeSchema }))
      .max(MOST_OTHER_TARGETS, `An article can go to ${MOST_OTHER_TARGETS + 1} places at most. Remove some.`),
    titleTemplate: titleTemplateSchema,
    keywords: typedKeywords,
    excludedKeywords: typedKeywords,
  }),
);

export type AutoPostChange = z.output<typeof autoPostChangeSchema>;
