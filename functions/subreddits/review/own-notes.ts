import { type Appearance, resubmissionDelays } from '../../posts/appearances.ts';
import { flairNamed } from '../../reddit/flairs.ts';
import type { Weekday } from '../../values/weekly-slots.ts';
import type { TimingRules } from '../noted-times.ts';
import type { Notes } from '../notes.ts';
import { isCommunity } from '../places.ts';
import { error, type Finding, otherPost, warning } from './finding.ts';
import type { Subject } from './subject.ts';
import { count, listed, prefixed } from './wording.ts';

const dayName = (day: Weekday) => day.charAt(0).toUpperCase() + day.slice(1);

export function notedFlairFindings({ flairs, isFlairRequired }: Notes, post: Subject): Finding[] {
  const where = prefixed(post.subreddit);
  const offer = flairs.length > 0 ? ` Choose from ${listed(flairs)}.` : '';
  if (post.flairId || isCommunity(post.subreddit)) return [];
  if (!post.flairText) {
    const message = `Your notes say that ${where} wants a flair on every post.${offer}`;
    return isFlairRequired ? [error('flairText', 'flair_required', message)] : [];
  }
  const offered = flairs.map((text) => ({ id: text, text, isEditable: false }));
  if (flairs.length === 0 || flairNamed(offered, post.flairText)) return [];
  return [
    warning(
      'flairText',
      'flair_unknown',
      `Your notes on ${where} have no flair “${post.flairText}”.${offer}`,
    ),
  ];
}

const NEIGHBOURS: Record<Appearance['kind'], string> = {
  past: 'This one went out too close to it:',
  planned: 'This one is planned too close to it:',
  possible: 'This one may be resubmitted too close to it:',
};

/** `others` are the user's other posts in the subreddit around that time. */
export function* notedTimeFindings(
  { minDaysBetween, weekdays, timezone }: Notes,
  rules: TimingRules,
  post: Subject,
  others: Appearance[],
): Generator<Finding> {
  const where = prefixed(post.subreddit);
  const gap = `Your notes ask for ${count(minDaysBetween, 'day')} between posts in ${where}.`;
  const days = new Intl.ListFormat('en').format(weekdays.map((day) => `${dayName(day)}s`));
  const onlyOn = `Your notes allow posts in ${where} only on ${days}${timezone ? ` in ${timezone}` : ''}.`;
  const delays = resubmissionDelays(post, post.noOfAttempts - 1);
  const { dueAt } = post;

  if (dueAt !== null) {
    const [nearest] = others
      .filter(({ at }) => rules.areTooClose(at, dueAt))
      .sort((a, b) => Math.abs(a.at - dueAt) - Math.abs(b.at - dueAt));
    if (nearest) {
      const finding = warning('date', 'too_soon', `${gap} ${NEIGHBOURS[nearest.kind]}`);
      yield { ...finding, post: otherPost(nearest.post, nearest.at) };
    }
    if (!rules.isAllowedDay(dueAt))
      yield warning('date', 'wrong_weekday', `${onlyOn} This is a ${dayName(rules.weekdayAt(dueAt))}.`);
    else if (delays.some((delay) => !rules.isAllowedDay(dueAt + delay)))
      yield warning(
        'submitAfterInterval',
        'wrong_weekday',
        `${onlyOn} A resubmission could fall on another day.`,
      );
  }
  const start = dueAt ?? 0;
  if (delays.some((delay) => rules.areTooClose(start, start + delay)))
    yield warning('submitAfterInterval', 'too_soon', `${gap} A resubmission would come sooner.`);
}
