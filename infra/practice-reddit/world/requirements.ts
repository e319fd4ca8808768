import { DAY } from '../../../functions/platform/clock.ts';
import type { Post, Site } from './state.ts';
import type { Subreddit } from './subreddit.ts';

type Requirements = Subreddit['requirements'];
type Candidate = Pick<Post, 'kind' | 'title' | 'text' | 'url' | 'flair'>;
/** The end of a `SUBMIT_VALIDATION_` code, Reddit's explanation and the field. */
type Breach = [code: string, explanation: string, field: string];

function* textBreaches(rules: Requirements, field: 'title' | 'body', text: string): Generator<Breach> {
  const prefix = field.toUpperCase();
  const length = [...text].length;
  const min = rules[`${field}_text_min_length`];
  const max = rules[`${field}_text_max_length`];
  const required = rules[`${field}_required_strings`];
  const patterns = rules[`${field}_regexes`];
  const contains = (word: string) => text.toLowerCase().includes(word.toLowerCase());
  const banned = rules[`${field}_blacklisted_strings`].find(contains);

  if (min !== null && length < min)
    yield ['MIN_LENGTH', `Your ${field} needs at least ${min} characters.`, field];
  if (max !== null && length > max)
    yield ['MAX_LENGTH', `Your ${field} may have at most ${max} characters.`, field];
  if (banned)
    yield [`${prefix}_BLACKLISTED_STRING`, `You may not have "${banned}" in your ${field}. `, field];
  if (required.length > 0 && !required.some(contains)) {
    yield [`${prefix}_REQUIREMENT`, `Your ${field} must contain one of: ${required.join(', ')}.`, field];
  }
  if (patterns.length > 0 && !patterns.some((pattern) => new RegExp(pattern).test(text))) {
    yield [`${prefix}_REGEX_REQUIREMENT`, `Your ${field} does not have the required form.`, field];
  }
}

function* linkBreaches(site: Site, subreddit: Subreddit, url: string): Generator<Breach> {
  const rules = subreddit.requirements;
  const { hostname } = new URL(url);
  const listed = (domains: string[]) => domains.some((domain) => `.${hostname}`.endsWith(`.${domain}`));
  if (rules.link_restriction_policy === 'blacklist' && listed(rules.domain_blacklist)) {
    yield ['LINK_BLACKLIST', `Links to ${hostname} are not allowed here.`, 'link'];
  }
  if (rules.link_restriction_policy === 'whitelist' && !listed(rules.domain_whitelist)) {
    yield ['LINK_WHITELIST', `Links must be to one of: ${rules.domain_whitelist.join(', ')}.`, 'link'];
  }
  const days = rules.link_repost_age;
  if (!days) return;
  // Whether Reddit counts deleted posts is unknown; the stricter reading is the safer one to practise on.
  const isRepost = (post: Post) =>
    post.subreddit === subreddit.name && post.url === url && post.createdAt > site.clock.now() - days * DAY;
  if ([...site.state.posts.values()].some(isRepost)) {
    yield ['REPOST', `This link was already posted here in the last ${days} days.`, 'link'];
  }
}

/** Every post requirement of the subreddit that a post breaks. */
export function* breaches(site: Site, subreddit: Subreddit, post: Candidate): Generator<Breach> {
  const rules = subreddit.requirements;
  yield* textBreaches(rules, 'title', post.title);
  if (rules.body_restriction_policy === 'required' && post.kind === 'self' && !post.text.trim()) {
    yield ['BODY_REQUIRED', 'Your post must have body text.', 'body'];
  }
  if (rules.body_restriction_policy === 'notAllowed' && post.text) {
    yield ['BODY_NOT_ALLOWED', 'Body text is not allowed here.', 'body'];
  }
  if (post.kind === 'self' || post.text) yield* textBreaches(rules, 'body', post.text);
  if (post.url) yield* linkBreaches(site, subreddit, post.url);
  if (rules.is_flair_required && !post.flair) {
    yield ['FLAIR_REQUIRED', 'Your post must contain post flair.', 'flair'];
  }
}
