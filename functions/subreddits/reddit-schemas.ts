import * as z from 'zod';
import { POST_KINDS } from '../posts/fields.ts';
import type { About, Kind, Requirements, Rule } from './facts.ts';

// Reddit adds, drops and nulls fields freely. An odd one is read as "no restriction".
const text = z.string().catch('');
const limit = z.number().positive().nullable().catch(null);
const flag = (usual: boolean) => z.boolean().catch(usual);
const words = z
  .array(z.string())
  .catch([])
  .transform((all) => [...new Set(all)].filter((word) => word.trim()));

const subredditData = z.object({
  display_name: z.string(),
  public_description: text,
  subscribers: z.number().nullable().catch(null),
  over18: flag(false),
  subreddit_type: text,
  submission_type: text,
  submit_text: text,
  restrict_posting: flag(true),
  allow_images: flag(true),
  allow_galleries: flag(true),
  // `null` where crossposts are switched off.
  is_crosspostable_subreddit: z.boolean().nullable().catch(true),
  spoilers_enabled: flag(true),
  quarantine: flag(false),
  user_is_banned: flag(false),
  user_is_contributor: flag(false),
  user_is_moderator: flag(false),
});
type SubredditData = z.output<typeof subredditData>;

const subredditThing = z.object({ kind: z.literal('t5'), data: subredditData });

function kindsOf(data: SubredditData): Kind[] {
  const takesLinks = data.submission_type !== 'self';
  const allowed: Record<Kind, boolean> = {
    link: takesLinks,
    text: data.submission_type !== 'link',
    image: takesLinks && data.allow_images,
    gallery: takesLinks && data.allow_images && data.allow_galleries,
    crosspost: data.is_crosspostable_subreddit === true,
  };
  return POST_KINDS.filter((kind) => allowed[kind]);
}

function accessOf(data: SubredditData): About['access'] {
  const isApproved = data.user_is_contributor || data.user_is_moderator;
  // A restricted subreddit may restrict only comments. A profile takes posts from its owner.
  const isRestricted = ['restricted', 'user'].includes(data.subreddit_type) && data.restrict_posting;
  if (isRestricted && !isApproved) return 'restricted';
  return data.quarantine ? 'quarantined' : 'open';
}

export const aboutReply = subredditThing.transform(
  ({ data }): About => ({
    name: data.display_name,
    access: accessOf(data),
    details: {
      description: data.public_description,
      subscribers: data.subscribers,
      isNsfw: data.over18,
      isAccountBanned: data.user_is_banned,
      allowsSpoilers: data.spoilers_enabled,
      kinds: kindsOf(data),
      guidelines: data.submit_text,
    },
  }),
);

export const rulesReply = z
  .object({ rules: z.array(z.object({ short_name: z.string(), description: text, kind: text })) })
  .transform(({ rules }): Rule[] =>
    rules
      .filter(({ kind }) => kind !== 'comment')
      .map(({ short_name, description }) => ({ title: short_name, description })),
  );

export const requirementsReply = z
  .object({
    is_flair_required: z.boolean(),
    title_text_min_length: limit,
    title_text_max_length: limit,
    title_required_strings: words,
    title_blacklisted_strings: words,
    title_regexes: words,
    body_restriction_policy: text,
    body_text_min_length: limit,
    body_text_max_length: limit,
    body_required_strings: words,
    body_blacklisted_strings: words,
    body_regexes: words,
    link_restriction_policy: text,
    domain_whitelist: words,
    domain_blacklist: words,
    link_repost_age: limit,
    gallery_min_items: limit,
    gallery_max_items: limit,
    gallery_captions_requirement: text,
    guidelines_text: text,
  })
  .transform((reply): Requirements => {
    const textRequirements = (part: 'title' | 'body') => ({
      minLength: reply[`${part}_text_min_length`],
      maxLength: reply[`${part}_text_max_length`],
      requiredWords: reply[`${part}_required_strings`],
      bannedWords: reply[`${part}_blacklisted_strings`],
      patterns: reply[`${part}_regexes`],
    });
    const domains = (list: 'whitelist' | 'blacklist') =>
      reply.link_restriction_policy === list ? reply[`domain_${list}`] : [];
    return {
      isFlairRequired: reply.is_flair_required,
      title: textRequirements('title'),
      body: textRequirements('body'),
      bodyPolicy: reply.body_restriction_policy,
      allowedDomains: domains('whitelist'),
      bannedDomains: domains('blacklist'),
      repostDays: reply.link_repost_age,
      gallery: {
        minImages: reply.gallery_min_items,
        maxImages: reply.gallery_max_items,
        captions: reply.gallery_captions_requirement,
      },
      guidelines: reply.guidelines_text,
    };
  });

/** Accounts can be mixed in with the subreddits. */
export const autocompleteReply = z
  .object({ data: z.object({ children: z.array(subredditThing.nullable().catch(null)) }) })
  .transform(({ data }) =>
    data.children
      .flatMap((child) => child?.data ?? [])
      .map(({ display_name, subscribers, over18 }) => ({ name: display_name, subscribers, isNsfw: over18 })),
  );
