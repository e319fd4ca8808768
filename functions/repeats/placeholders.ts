const inWords = (options: Intl.DateTimeFormatOptions) => (day: string) =>
  new Date(`${day}T00:00Z`).toLocaleDateString('en-US', { ...options, timeZone: 'UTC' });

const PLACEHOLDERS = new Map<string, (day: string) => string>([
  ['date', (day) => day],
  ['longdate', inWords({ dateStyle: 'long' })],
  ['weekday', inWords({ weekday: 'long' })],
  ['day', inWords({ day: 'numeric' })],
  ['month', inWords({ month: 'long' })],
  ['year', (day) => day.slice(0, 4)],
]);

/** A day with the longest weekday, month and number, for checking that a text will always fit. */
export const WORDIEST_DAY = '2027-09-22';

/** Puts the occurrence's day in place of `{date}` and its kin. Other braces are the user's own text. */
export const fillIn = (template: string, day: string): string =>
  template.replace(
    /\{\{ ?(\w+) ?\}\}|\{ ?(\w+) ?\}/g,
    (typed, doubled, single) => PLACEHOLDERS.get((doubled ?? single).toLowerCase())?.(day) ?? typed,
  );
