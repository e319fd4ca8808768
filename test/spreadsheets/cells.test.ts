import fc from 'fast-check';
import { expect, it } from 'vitest';
import { guardFormula, unguardFormula } from '../../functions/spreadsheets/formulas.ts';
import { readFlag, readWholeNumber } from '../../functions/spreadsheets/reading/cells.ts';
import * as dates from '../../functions/spreadsheets/reading/dates.ts';

const readDate = (typed, time, order) => dates.readDate(typed, time, { order, year: 2027 }).date;
const settleOrder = (cells) => dates.settleOrder(cells, 2027);
const { readTime } = dates;

it.each([
  '2027-01-31 09:00',
  '2027-01-31T09:00:00',
  '2027/1/31 9:00',
  '31.01.2027 09:00',
  '31. 1. 2027, 9.00 Uhr',
  '31/01/27 09:00',
  '1/31/2027 9:00:00 AM',
  '1/31/27 9am',
  'Jan 31, 2027 9:00\u202fAM',
  'Sunday, January 31st, 2027 at 9 a.m.',
  '31-Jan-27 09:00',
  '31 janvier 2027 9h00',
  '31. Januar 2027 09:00',
  '31 de enero de 2027 9:00',
  '2027年1月31日 9:00',
  '20270131 09:00',
  'dimanche 31 janv. 2027 à 9 h 00',
  'So., 31. Jän 27 09.00.00',
  '31-01-27 9:00',
  '\u200e1/\u200e31/\u200e2027 9:00 a. m.',
  '2027年1月31日(日) 午前9時00分',
  '46418.375',
  '46418,375',
])('reads the date and time in "%s"', (typed) => {
  expect(readDate(typed, undefined, undefined)).toBe('2027-01-31 09:00');
});

it.each([
  '31.01.2027',
  '31.01.27',
  '31. 01. 27',
  '2027. 01. 31.',
  'Jan 31, 2027',
  '46418',
  '2027-01-31 00:00:00',
  '2027-01-31 14:30',
])('joins "%s" with the time column', (typed) => {
  expect(readDate(typed, readTime('2:30 PM'), undefined)).toBe('2027-01-31 14:30');
});

it.each([
  ['12:00 AM', '00:00:00'],
  ['12:15 pm', '12:15:00'],
  ['noon', '12:00:00'],
  ['0930', '09:30:00'],
  ['0.375', '09:00:00'],
  ['1899-12-30 18:05:00', '18:05:00'],
  ['09:00:30.000Z', '09:00:30Z'],
  ['09:00:00-05:00', '09:00:00-05:00'],
  ['9:00 GMT+1', '09:00:00+01:00'],
])('reads the time "%s"', (typed, time) => {
  expect(readTime(typed).clock).toBe(time);
});

it.each(['9', '25:00', '13:00 PM', '9:60', '9:00 sharp', '9am-10am', '9:00-10:00', '0.25', 'morning'])(
  'refuses the time "%s"',
  (typed) => {
    expect(() => readTime(typed)).toThrow('09:00 or 9:00 AM');
  },
);

it.each([
  ['01/02/2027 09:00', undefined, 'could be 2027-02-01 or 2027-01-02'],
  ['01.02.2027 09:00', undefined, 'dateOrder'],
  ['31/01/2027 09:00', 'mdy', 'no date with the month first'],
  ['27-01-31 09:00', undefined, 'or ymd for the year'],
  ['27/01/31 09:00', undefined, 'or ymd for the year'],
  ['Monday, 31 January 2027 09:00', undefined, 'another weekday'],
  ['31 jui 2027 09:00', undefined, 'Write the date as'],
  ['31 January 2027 09:00 or later', undefined, 'Write the date as'],
  ['2027-02-29 09:00', undefined, 'not a day on the calendar'],
  ['Jan 31 09:00', undefined, 'Write the date as'],
  ['2027-01-31', undefined, 'time of day is missing'],
])('does not guess at "%s"', (typed, order, message) => {
  expect(() => readDate(typed, undefined, order)).toThrow(message);
});

it.each('en-US en-GB de fr es pt-BR it nl sv da nb fi pl cs hu ro tr ru uk el id ca ja zh ko'.split(' '))(
  'reads every month and weekday as %s writes them',
  (locale) => {
    for (const dateStyle of ['full', 'long', 'medium'] as const) {
      const { format } = new Intl.DateTimeFormat(locale, { dateStyle, timeStyle: 'short', timeZone: 'UTC' });
      for (let month = 0; month < 12; month++) {
        const instant = new Date(Date.UTC(2027, month, 25, 2 * month, 30));
        const written = format(instant);
        let read;
        expect(() => {
          read = readDate(written, undefined, undefined);
        }, written).not.toThrow();
        expect(read, written).toBe(instant.toISOString().slice(0, 16).replace('T', ' '));
      }
    }
  },
);

it('lets other rows settle the order only when they agree', () => {
  expect(settleOrder(['01/02/2027', '13/02/2027', 'soon'])).toBe('dmy');
  expect(settleOrder(['01/02/2027', '2/13/2027 9:00'])).toBe('mdy');
  expect(settleOrder(['01/02/2027', '2027-02-13', '13 Feb 2027', '05/05/2027'])).toBeUndefined();
  expect(settleOrder(['13/02/2027', '02/13/2027'])).toBeUndefined();
});

it('reads numbers and flags as spreadsheets write them', () => {
  const numbers = ['1500', '1,500', '1.500', '1\u00a0500', '1500.0', '1.500,00', '1.5E+03', '１５００'];
  expect(new Set(numbers.map(readWholeNumber))).toEqual(new Set([1500]));
  for (const typed of ['1.5', '5.000', 'n/a', '#REF!', 'about 5', 'Infinity', '0x10'])
    expect(() => readWholeNumber(typed)).toThrow();
  expect(
    ['Yes', 'TRUE', '1', '1.0E+00', 'ИСТИНА', 'no', 'FAŁSZ', '0'].map(readFlag).map(Number).join(''),
  ).toBe('11111000');
  expect(() => readFlag('10')).toThrow('yes or no');
});

it('guards every formula, in a way that can be undone', () => {
  const texts = fc.string({ unit: fc.constantFrom(..."'=+-@ \ta") });
  const property = fc.property(texts, (text) => {
    expect(guardFormula(text)).not.toMatch(/^\s*[=+\-@]|^\t/);
    expect(unguardFormula(guardFormula(text))).toBe(text);
  });
  fc.assert(property, { seed: 9, numRuns: 300 });
});
