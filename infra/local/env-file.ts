import { isOneSlipApart } from '../../functions/http/near-misses.ts';

/** What other programs call our settings, without their underscores. */
const OTHER_NAMES: Record<string, RegExp> = {
  PUBLIC_URL: /^(BASE|SITE|APP|ROOT|EXTERNAL)?UR[LI]$|^(DOMAIN|ORIGIN)$/,
  DATA_DIR: /^(DATA|DATABASE|DB)(DIR|DIRECTORY|FOLDER|PATH)?$/,
  SMTP_URL: /^(SMTP|E?MAIL)(HOST|SERVER|PORT|USER|USERNAME|PASS|PASSWORD|UR[LI])$/,
  MAIL_FROM: /^(EMAIL|SMTP)?FROM(EMAIL|ADDRESS)?$/,
  REDDIT_CLIENT_ID: /^(REDDIT)?(CLIENT|APP)?ID$/,
  REDDIT_CLIENT_SECRET: /^(REDDIT)?(CLIENT|APP)?SECRET$/,
};

/** `NAME=value`, as a shell, cmd or PowerShell would set it, or as an item of a compose file. */
const ASSIGNMENT = /^(?:export\s+|set\s+|\$env:|-\s+)?([\w.-]+)\s*(?:=|:(?=\s))(.*)$/i;
const WRAPPED_BY_CMD = /^set\s+"(\w+)=(.*)"$/i;
const CLOSING_QUOTES: Record<string, string> = {
  '"': '"',
  "'": "'",
  '`': '`',
  '“': '”“',
  '„': '“”',
  '‘': '’',
};
const COPIED_ALONG = /[\u200b\u2060\ufeff]/g;

const bare = (name: string) => name.toUpperCase().replace(/[_.-]/g, '');

function suggestionFor(typed: string, names: string[]): string | undefined {
  const name = bare(typed).replace(/^REPRISE/, '');
  return (
    names.find((known) => bare(known) === name) ??
    names.find((known) => OTHER_NAMES[known]?.test(name)) ??
    names.find((known) => isOneSlipApart(name, bare(known)))
  );
}

/** A backslash escapes nothing: no setting holds a line break, and Windows paths are full of `\n` and `\r`. */
function readValue(raw: string): { value: string; doubt?: string } {
  const text = raw.trim();
  const closers = CLOSING_QUOTES[text.charAt(0)];
  const quoted = closers && new RegExp(`^.(.*?)[${closers}]\\s*;?\\s*(#.*)?$`).exec(text);
  if (quoted) return { value: quoted[1] ?? '' };
  // In an address, a # before the @ is part of the password.
  const [, value = '', comment] = /^((?:\w+:\/\/\S*@)?[^#]*)(#.*)?$/.exec(text) ?? [];
  if (closers && ![...closers].some((closer) => text.includes(closer, 1))) {
    return {
      value: value.trim(),
      doubt: 'has a quote that is not closed, which was taken as part of the value',
    };
  }
  const isCut = comment !== undefined && /\S$/.test(value);
  return {
    value: value.trim(),
    ...(isCut && { doubt: 'was read up to its #. If that belongs to the value, put the value in quotes' }),
  };
}

/** Reads the settings among `names`. Each line that is not used as written gets a notice, which quotes none of it. */
export function parseEnvFile(text: string, names: string[]) {
  const found = new Map<string, { value: string; line: number; isExact: boolean }>();
  const notices: string[] = [];

  for (const [index, raw] of text
    .replace(COPIED_ALONG, '')
    .split(/\r\n?|\n/)
    .entries()) {
    const [content, line] = [raw.trim(), index + 1];
    if (/^(#|;|\/\/|::|rem\s|@echo\s|$)/i.test(content)) continue;
    const note = (words: string) => notices.push(`line ${line} ${words}`);
    const [, typed, rest = ''] = ASSIGNMENT.exec(content.replace(WRAPPED_BY_CMD, '$1="$2"')) ?? [];
    if (!typed) {
      note('is ignored. Write it as NAME=value.');
      continue;
    }
    const name = names.find((known) => bare(known) === bare(typed));
    if (!name) {
      const meant = suggestionFor(typed, names);
      note(`is ignored: Reprise has no such setting.${meant ? ` Did you mean ${meant}?` : ''}`);
      continue;
    }
    const { value, doubt } = readValue(rest);
    if (doubt) note(`(${name}) ${doubt}.`);
    // The first release read only exact names, so those keep the upper hand.
    const [earlier, current] = [
      found.get(name),
      { value, line, isExact: content.replace(/^export\s+/, '').startsWith(name) },
    ];
    const winner = earlier?.isExact && !current.isExact ? earlier : current;
    if (earlier && earlier.value !== value)
      note(`sets ${name}, as line ${earlier.line} does. Line ${winner.line} counts.`);
    found.set(name, winner);
  }
  return { values: Object.fromEntries([...found].map(([name, { value }]) => [name, value])), notices };
}
