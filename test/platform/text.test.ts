import { expect, test } from 'vitest';
import { shorten } from '../../functions/platform/text.ts';

test.each([
  ['fits!', 'fits!'],
  ['too long', 'too…'],
  ['ab🎉🎉', 'ab🎉…'],
  ['abc🎉🎉', 'abc…'],
])('shortens %s to five units as %s', (text, expected) => {
  expect(shorten(text, 5)).toBe(expected);
});
