import { domainToASCII } from 'node:url';
import { DAY, MINUTE } from '../../platform/clock.ts';
import type { Requirements } from '../facts.ts';
import { error, type Finding, warning } from './finding.ts';
import type { Subject } from './subject.ts';
import { textFindings } from './text.ts';
import { count, listed } from './wording.ts';

type Check = (where: string, rules: Requirements, post: Subject) => Iterable<Finding>;

const titleFindings: Check = (where, rules, post) => {
  const later = post.resubmitOptionsActivated ? post.laterTitles.slice(0, post.noOfAttempts - 1) : [];
  const titles = [
    { field: 'title', text: post.title },
    ...later.map((text, index) => ({ field: `laterTitles.${index}`, text })),
  ];
  // Reddit collapses the spaces in a title before it judges it.
  const passages = titles
    .filter(({ text }) => text)
    .map((title) => ({ ...title, text: title.text.replace(/\s+/g, ' ') }));
  return textFindings(where, 'title', rules.title, passages);
};

const bodyFindings: Check = (where, { body, bodyPolicy }, { kind, text }) => {
  if (bodyPolicy === 'notAllowed') {
    return text ? [error('text', 'body_not_allowed', `${where} does not allow body text. Remove it.`)] : [];
  }
  if (bodyPolicy === 'required' && !text) {
    // Whether Reddit asks this of other kinds is unknown.
    return [
      (kind === 'text' ? error : warning)('text', 'body_required', `${where} wants body text. Add some.`),
    ];
  }
  return text || kind === 'text'
    ? textFindings(where, 'text', body, [{ field: 'text', text: text ?? '' }])
    : [];
};

/** Moderators list domains as they please: with a scheme, `www.` or capitals. */
const bareDomain = (domain: string) =>
  domainToASCII(domain.trim().replace(/^(https?:\/\/)?(\*\.|\.)?(www\.)?|\.?\/?$/gi, ''));

const linkFindings: Check = function* (where, { allowedDomains, bannedDomains, repostDays }, post) {
  if (!post.url) return;
  const host = bareDomain(new URL(post.url).hostname);
  const isHost = (domain: string) => `.${host}`.endsWith(`.${bareDomain(domain)}`);
  if (bannedDomains.some(isHost))
    yield error('url', 'domain_banned', `${where} does not allow links to ${host}.`);
  if (allowedDomains.length > 0 && !allowedDomains.some(isHost)) {
    yield error('url', 'domain_not_listed', `${where} allows links only to ${listed(allowedDomains)}.`);
  }
  const isResubmitted = post.resubmitOptionsActivated && post.noOfAttempts > 1;
  const gap = (post.checkAfterInterval + post.submitAfterInterval) * MINUTE;
  if (repostDays && isResubmitted && gap < repostDays * DAY) {
    const message = `${where} takes a link only once in ${count(repostDays, 'day')}, so it may refuse your second attempt after the first is deleted. Wait longer, or make one attempt.`;
    yield warning('submitAfterInterval', 'repost_age', message);
  }
};

const galleryFindings: Check = function* (where, { gallery }, { images }) {
  if (images.length < 2) return;
  const { minImages, maxImages, captions } = gallery;
  const wants = (code: string, what: string) => error('images', code, `${where} wants ${what} in a gallery.`);
  if (minImages && images.length < minImages) yield wants('too_few_images', `at least ${minImages} images`);
  if (maxImages && images.length > maxImages) yield wants('too_many_images', `at most ${maxImages} images`);
  if (captions === 'required' && images.some(({ caption }) => !caption)) {
    yield wants('captions_required', 'a caption on every image');
  }
  if (captions === 'notAllowed' && images.some(({ caption }) => caption)) {
    yield wants('captions_not_allowed', 'no captions');
  }
};

export const requirementFindings: Check = (...input) =>
  [titleFindings, bodyFindings, linkFindings, galleryFindings].flatMap((check) => [...check(...input)]);
