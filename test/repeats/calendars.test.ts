import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { DAY, toIso } from '../../functions/platform/clock.ts';
import { fillIn } from '../../functions/repeats/placeholders.ts';
import { occurrencesAfter } from '../../functions/repeats/rule.ts';
import { slotInstants } from '../../functions/values/weekly-slots.ts';

const timezone = 'America/New_York';
const rule = (fields) => ({
  frequency: 'daily',
  interval: 1,
  weekdays: [],
  endDate: null,
  timezone,
  ...fields,
});

function first(count, items) {
  const taken = [];
  for (const item of items) if (taken.push(item) === count) break;
  return taken;
}
const brief = (instant) => toIso(instant).slice(0, 16);
const instants = (count, fields) =>
  first(count, occurrencesAfter(rule(fields), 0)).map(({ at }) => brief(at));
const days = (count, fields) => first(count, occurrencesAfter(rule(fields), 0)).map(({ day }) => day);

describe('a repeat', () => {
  it.each([
    [
      'keeps 09:00 when the clocks go forward',
      '2027-03-13 09:00',
      ['2027-03-13T14:00', '2027-03-14T13:00', '2027-03-15T13:00'],
    ],
    [
      'sends a skipped 02:30 once',
      '2027-03-13 02:30',
      ['2027-03-13T07:30', '2027-03-14T07:30', '2027-03-15T06:30'],
    ],
    [
      'sends a doubled 01:30 once',
      '2027-11-06 01:30',
      ['2027-11-06T05:30', '2027-11-07T05:30', '2027-11-08T06:30'],
    ],
  ])('%s', (_, date, expected) => {
    expect(instants(3, { date })).toEqual(expected);
  });

  it('puts the 31st on the last day of a shorter month, and comes back to it', () => {
    expect(days(5, { frequency: 'monthly', date: '2027-12-31 09:00' })).toEqual([
      '2027-12-31',
      '2028-01-31',
      '2028-02-29',
      '2028-03-31',
      '2028-04-30',
    ]);
  });

  it('takes the chosen weekdays of every other week, from its first day to its last', () => {
    const fields = {
      frequency: 'weekly',
      interval: 2,
      weekdays: ['friday', 'monday'],
      date: '2027-01-06 09:00',
      endDate: '2027-02-01',
    };
    expect(days(9, fields)).toEqual(['2027-01-08', '2027-01-18', '2027-01-22', '2027-02-01']);
  });

  it('has the same occurrences from whichever time it is asked', () => {
    const rules = fc.record({
      frequency: fc.constantFrom('daily', 'weekly', 'monthly'),
      interval: fc.integer({ min: 1, max: 3 }),
      weekdays: fc.subarray(['monday', 'thursday', 'sunday']),
      date: fc.constantFrom('2027-01-31 00:00', '2027-03-07 02:30', '2027-08-29 00:30', '2027-10-30 23:45'),
      timezone: fc.constantFrom(timezone, 'America/Santiago', 'Australia/Lord_Howe', '-08:00'),
    });
    const property = fc.property(rules, fc.nat(10), (fields, index) => {
      const all = first(12, occurrencesAfter(rule(fields), 0));
      expect(occurrencesAfter(rule(fields), all[index].at).next().value).toEqual(all[index + 1]);
    });
    fc.assert(property, { seed: 9, numRuns: 60 });
  });

  it('fills in its day and leaves other braces alone', () => {
    expect(
      fillIn('{date} {{Weekday}}, { longDate }: {day} {month} {year} {other} {constructor}', '2027-03-01'),
    ).toBe('2027-03-01 Monday, March 1, 2027: 1 March 2027 {other} {constructor}');
  });
});

describe('weekly slots', () => {
  const sunday = (time) => ({ weekday: 'sunday', time });

  it('merge where the clocks make two of them one, and stay in order', () => {
    const slots = [sunday('03:30'), sunday('02:30'), sunday('03:00')];
    expect(first(3, slotInstants(slots, timezone, Date.parse('2027-03-13'))).map(brief)).toEqual([
      '2027-03-14T07:00',
      '2027-03-14T07:30',
      '2027-03-21T06:30',
    ]);
  });

  it('start strictly after the given time', () => {
    const at = Date.parse('2027-01-03T09:00Z');
    expect(first(1, slotInstants([sunday('09:00')], 'UTC', at))).toEqual([at + 7 * DAY]);
  });
});
