import { runInNewContext } from 'node:vm';

const TIME_LIMIT_MS = 200;

/** Moderators write Python patterns. These are the spellings that JavaScript has under another name. */
const SPELLINGS: Record<string, string> = {
  '\\A': '(?<![^])',
  '\\Z': '(?![^])',
  '(?P<': '(?<',
  '{,': '{0,',
};
const TOKEN = /\\.|\[\^?\]?(?:\\.|[^\]\\])*\]|\(\?P<|\(\?P=(\w+)\)|\(\?#[^)]*\)|\{,(?=\d+\})/gs;
const FLAGS = /^(\^?)\(\?([imsu]+)\)/;

function translate(python: string): RegExp {
  const [, , flags = ''] = FLAGS.exec(python) ?? [];
  const source = python.replace(FLAGS, '$1').replace(TOKEN, (token, group: string | undefined) => {
    if (group) return `\\k<${group}>`;
    if (token.startsWith('(?#')) return '';
    // In Python a `]` that opens a set belongs to it.
    return SPELLINGS[token] ?? token.replace(/^(\[\^?)\]/, '$1\\]');
  });
  return new RegExp(source, flags.replace('u', ''));
}

/** Where the two languages part: JavaScript's `\w` knows only ASCII, and it sees an emoji as two characters. */
const mayDiffer = (python: string, text: string) =>
  /\\[pPUN]/.test(python) || (/\P{ASCII}/u.test(text) && /\\[wbds]|\P{ASCII}|\{/iu.test(python));

function matchesAny(patterns: readonly string[], text: string): boolean | undefined {
  const verdicts = patterns.map((python) => {
    try {
      return translate(python).test(text) || (mayDiffer(python, text) ? undefined : false);
    } catch {
      return undefined;
    }
  });
  return verdicts.includes(true) || (verdicts.includes(undefined) ? undefined : false);
}

/**
 * For each text, whether it matches one of a subreddit's patterns, or `undefined` if we cannot tell. A
 * pattern can backtrack for years, so V8 is told when to stop. A linear engine would refuse the look-aheads
 * that moderators are fond of.
 */
export function matchPatterns(
  patterns: readonly string[],
  texts: readonly string[],
): (boolean | undefined)[] {
  const verdicts: (boolean | undefined)[] = texts.map(() => undefined);
  const run = () => {
    for (const [index, text] of texts.entries()) verdicts[index] = matchesAny(patterns, text);
  };
  try {
    runInNewContext('run()', { run }, { timeout: TIME_LIMIT_MS });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
  }
  return verdicts;
}
