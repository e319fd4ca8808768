import type { TextRequirements } from '../facts.ts';
import { matchPatterns } from '../patterns.ts';
import { error, type Finding, warning } from './finding.ts';
import { count, listed } from './wording.ts';

type Noun = 'title' | 'text';

interface Passage {
  field: string;
  text: string;
}

const isWordCharacter = (character = '') => /[\p{L}\p{N}]/u.test(character);

function standsAlone(text: string, word: string): boolean {
  const joins = (one?: string, other?: string) => isWordCharacter(one) && isWordCharacter(other);
  for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + 1)) {
    if (!joins(text[at - 1], word[0]) && !joins(word.at(-1), text[at + word.length])) return true;
  }
  return false;
}

function* wordFindings(where: string, noun: Noun, rules: TextRequirements, { field, text }: Passage) {
  const lower = text.toLowerCase();
  const contains = (word: string) => lower.includes(word.toLowerCase());
  const banned = rules.bannedWords.filter(contains);
  const whole = banned.filter((word) => standsAlone(lower, word.toLowerCase()));
  if (whole.length > 0) {
    yield error(field, 'banned_word', `${where} does not allow ${listed(whole)} in the ${noun}.`);
  } else if (banned.length > 0) {
    // Reddit does not say whether part of a word counts.
    const message = `${where} does not allow ${listed(banned)} in the ${noun}. You have it inside a longer word, which may count.`;
    yield warning(field, 'banned_word', message);
  }
  const required = rules.requiredWords;
  if (required.length > 0 && !required.some(contains)) {
    const choice = `${required.length > 1 ? 'one of ' : ''}${listed(required)}`;
    yield error(field, 'required_word', `${where} wants ${choice} in the ${noun}.`);
  }
}

function* lengthFindings(where: string, noun: Noun, rules: TextRequirements, { field, text }: Passage) {
  const { length } = [...text];
  const { minLength, maxLength } = rules;
  const wants = (bound: string, limit: number) =>
    `${where} wants a ${noun} of ${bound} ${count(limit, 'character')}. This one has ${length}.`;
  if (minLength && length < minLength) yield error(field, 'too_short', wants('at least', minLength));
  if (maxLength && length > maxLength) yield error(field, 'too_long', wants('at most', maxLength));
}

function* patternFindings(where: string, noun: Noun, { patterns }: TextRequirements, passages: Passage[]) {
  if (patterns.length === 0) return;
  const verdicts = matchPatterns(
    patterns,
    passages.map(({ text }) => text),
  );
  const which = patterns.length > 1 ? 'one of the patterns' : 'the pattern';
  const demand = `${where} wants the ${noun} to match ${which} ${listed(patterns)}.`;
  for (const [index, { field }] of passages.entries()) {
    if (verdicts[index] === false)
      yield error(field, 'pattern', `${demand} Its rules may say what that means.`);
    else if (!verdicts[index])
      yield warning(field, 'pattern_unchecked', `${demand} Reprise could not test that.`);
  }
}

export const textFindings = (
  where: string,
  noun: Noun,
  rules: TextRequirements,
  passages: Passage[],
): Finding[] => [
  ...passages.flatMap((passage) => [
    ...lengthFindings(where, noun, rules, passage),
    ...wordFindings(where, noun, rules, passage),
  ]),
  ...patternFindings(where, noun, rules, passages),
];
