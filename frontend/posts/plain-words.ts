import { onUsersClock } from '../time/local-time.ts';
import { count } from '../ui/count.ts';

const amount = (digits: string) => Number(digits).toLocaleString('en');
const points = (digits: string) => count(Number(digits), 'point');
const votes = (digits: string) => count(Number(digits), 'vote');

const WORDINGS: [RegExp, (match: string, ...parts: string[]) => string][] = [
  [/^Post reached target score successfully\. /g, () => ''],
  [
    /Succeed because score (-?\d+) >= minimum score (\d+)/g,
    (_, score = '', goal = '') => `${points(score)}, so it met your goal of ${amount(goal)}.`,
  ],
  [
    /Succeed because total votes (\d+) >= minimum total votes (\d+)/g,
    (_, total = '', goal = '') => `${votes(total)}, so it met your goal of ${votes(goal)}.`,
  ],
  [/Succeed because has comments/g, () => 'It has comments, so it met your goal.'],
  [
    /Failed because score (-?\d+) < minimum score (\d+)/g,
    (_, score = '', goal = '') => `${points(score)}, so it missed your goal of ${amount(goal)}.`,
  ],
  [
    / and total votes (\d+) < minimum total votes (\d+)/g,
    (_, total = '', goal = '') => ` It had ${amount(total)} of the ${votes(goal)} that would also do.`,
  ],
  [/ and total votes are unknown/g, () => ' Its number of votes is not known.'],
  [/(?<=\.) and has no comments$/g, () => ' It had no comments.'],
  // Reddit's code, where its own words follow. Each comes after a full stop.
  [
    /(?<=^|[.!?] )(?:[A-Z][A-Z0-9]*(?:_[A-Z0-9]+)+|RATELIMIT): (\p{L})/gu,
    (_, first = '') => first.toUpperCase(),
  ],
];

/** What the API says of an attempt, for a person. The API's own texts stay, since scripts match them. */
export const plainWords = (said: string): string =>
  WORDINGS.reduce((text, [pattern, reword]) => text.replace(pattern, reword), onUsersClock(said));
