import assert from 'node:assert/strict';

/** `expected` may leave fields out, and may hold patterns. */
export function assertGives(actual, expected, path = 'result') {
  if (expected instanceof RegExp) return assert.match(actual, expected);
  if (!expected || typeof expected !== 'object')
    return assert.equal(actual, expected, `${path} is ${actual}`);
  assert.ok(actual, `${path} is missing`);
  if (Array.isArray(expected))
    assert.equal(actual.length, expected.length, `${path} has ${actual.length} entries`);
  for (const [name, inner] of Object.entries(expected)) assertGives(actual[name], inner, `${path}.${name}`);
}
