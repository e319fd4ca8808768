import { MINUTE, SECOND } from '../../../functions/platform/clock.ts';
import { findPost, tidyTitle } from './posts.ts';
import { breaches } from './requirements.ts';
import { type Post, type Site, sameName } from './state.ts';
import type { Subreddit } from './subreddit.ts';
import { accessFor, isBannedFrom, subredditNamed } from './subreddits.ts';

export type Submission = Pick<Post, 'kind' | 'author' | 'subreddit' | 'title' | 'text'> &
  Pick<Post, 'nsfw' | 'spoiler' | 'sendReplies' | 'images' | 'crosspostOf'> & {
    url: string;
    flairId: string;
    flairText: string;
    resubmit: boolean;
  };

/** Reddit's three ways to say no: inside an HTTP 200, as a 400 with a reason, or as a bare status. */
export type Refusal =
  | { shape: 'listed' | 'explained'; code: string; message: string; field: string | null; wait?: number }
  | { shape: 'bare'; status: 404 | 500; message: string };

export const listed = (code: string, message: string, field: string | null): Refusal => ({
  shape: 'listed',
  code,
  message,
  field,
});

export const tooLong = (field: string, text: string, max: number): Refusal | undefined =>
  [...text].length > max ? listed('TOO_LONG', `this is too long (max: ${max})`, field) : undefined;

export const blank = (field: string, text: string): Refusal | undefined =>
  text.trim() ? undefined : listed('NO_TEXT', 'we need something here', field);

function refuseAccess(subreddit: Subreddit, author: string): Refusal | undefined {
  const access = accessFor(subreddit, author);
  if (!subreddit.name) return listed('SUBREDDIT_REQUIRED', 'you must specify a subreddit', 'sr');
  if (access === 'missing') return listed('SUBREDDIT_NOEXIST', "that subreddit doesn't exist", 'sr');
  if (access === 'private' || access === 'banned') {
    return { shape: 'bare', status: 404, message: `that subreddit is ${access}` };
  }
  if (access === 'restricted' || isBannedFrom(subreddit, author)) {
    return listed('SUBREDDIT_NOTALLOWED', "you aren't allowed to post there.", 'sr');
  }
}

function refuseKind({ submissionType, ...subreddit }: Subreddit, kind: Post['kind']): Refusal | undefined {
  if (kind === 'self' && submissionType === 'link') {
    return listed('NO_SELFS', "that subreddit doesn't allow text posts", 'sr');
  }
  if (kind === 'image' && !subreddit.allowImages) {
    return listed('NO_IMAGES', "that subreddit doesn't allow images", 'sr');
  }
  if (kind === 'gallery' && !subreddit.allowGalleries) {
    return listed('GALLERIES_DISABLED', "Gallery posts aren't allowed in this subreddit", 'sr');
  }
  if (kind === 'crosspost' && !subreddit.allowCrossposts) {
    return listed('NO_CROSSPOSTS', "that subreddit doesn't allow crossposts", 'sr');
  }
  if (kind !== 'self' && submissionType === 'self') {
    return listed('NO_LINKS', 'that subreddit only allows text posts', 'sr');
  }
}

function refuseLink({ state }: Site, submission: Submission, url: string): Refusal | undefined {
  if (!submission.url) return listed('NO_URL', 'a url is required', 'url');
  if (!/^https?:\/\/\S+$/i.test(url) || !URL.canParse(url)) {
    return listed('BAD_URL', 'you should check that url', 'url');
  }
  const isSame = (post: Post) =>
    post.url === url && !post.deleted && sameName(post.subreddit, submission.subreddit);
  if (!submission.resubmit && [...state.posts.values()].some(isSame)) {
    return listed('ALREADY_SUB', 'that link has already been submitted', 'url');
  }
}

function refuseCrosspost({ state }: Site, subreddit: Subreddit, name: string | null): Refusal | undefined {
  const original = name?.startsWith('t3_') ? findPost(state, name) : undefined;
  if (!original || original.deleted) {
    return listed('INVALID_CROSSPOST_THING', 'that post cannot be crossposted', 'crosspost_thing');
  }
  const source = subredditNamed(state, original.subreddit);
  if (source.access === 'private') {
    return listed('PRIVATE_SUBREDDIT_CROSSPOST', 'posts of a private subreddit cannot be crossposted', 'sr');
  }
  if (source.nsfw && !subreddit.nsfw) {
    return listed(
      'OVER18_SUBREDDIT_CROSSPOST',
      'posts of an adult subreddit cannot be crossposted here',
      'sr',
    );
  }
}

function refuseHaste({ state, settings, clock }: Site, author: string): Refusal | undefined {
  if (!settings.postInterval) return undefined;
  const latest = [...state.posts.values()].findLast((post) => sameName(post.author, author));
  const wait = latest ? latest.createdAt + settings.postInterval - clock.now() : 0;
  if (wait <= 0) return undefined;
  // Reddit's wording rounds down.
  const [count, unit] =
    wait < MINUTE ? [Math.floor(wait / SECOND), 'second'] : [Math.floor(wait / MINUTE), 'minute'];
  const message = `you are doing that too much. try again in ${count} ${unit}${count === 1 ? '' : 's'}.`;
  return { shape: 'listed', code: 'RATELIMIT', message, field: 'ratelimit', wait };
}

/** The post that a submission would make, or why Reddit would refuse it. */
export function review(site: Site, submission: Submission) {
  const { flairId, flairText, resubmit: _, ...fields } = submission;
  const { kind, author } = submission;
  const subreddit = subredditNamed(site.state, submission.subreddit);
  const link = /^[a-z][a-z0-9+.-]*:(?!\d)/i.test(submission.url)
    ? submission.url
    : `http://${submission.url}`;
  const template = subreddit.flairs.find((flair) => flair.id === flairId && !flair.modOnly);
  const post = {
    ...fields,
    title: tidyTitle(submission.title),
    url: kind === 'link' ? link : null,
    nsfw: submission.nsfw || subreddit.nsfw,
    flair: template ? { id: template.id, text: (template.editable && flairText) || template.text } : null,
  };

  const refusal =
    refuseAccess(subreddit, author) ??
    blank('title', post.title) ??
    tooLong('title', post.title, 300) ??
    tooLong('text', post.text, 40_000) ??
    tooLong('flair_text', flairText, 64) ??
    refuseKind(subreddit, kind) ??
    (kind === 'link' ? refuseLink(site, submission, link) : undefined) ??
    (kind === 'crosspost' ? refuseCrosspost(site, subreddit, post.crosspostOf) : undefined) ??
    refuseHaste(site, author);
  if (refusal) return refusal;
  if (flairId && !template) return { shape: 'bare', status: 500, message: 'no such flair' } satisfies Refusal;

  const [breach] = breaches(site, subreddit, post);
  if (!breach) return post;
  const [code, message, field] = breach;
  return { shape: 'explained', code: `SUBMIT_VALIDATION_${code}`, message, field } satisfies Refusal;
}
