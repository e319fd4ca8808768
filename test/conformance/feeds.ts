// Reads a folder of real feeds and compares each with its expected.json.
// Usage: npx tsx test/conformance/feeds.ts [FOLDER]
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { readFeed } from '../../functions/feeds/reading/read-feed.ts';

const folder = process.argv[2] ?? '../shared/feeds';
const cases = Object.entries(JSON.parse(readFileSync(join(folder, 'expected.json'), 'utf8')));

async function summarise(file) {
  const { entries } = await readFeed(readFileSync(join(folder, file)));
  const { title, link, publishDate } = entries[0] ?? {};
  return { entries: entries.length, first: { title, link, published: publishDate } };
}

let failed = 0;
for (const [file, { entries, first }] of cases) {
  const actual = await summarise(file).catch(String);
  if (isDeepStrictEqual(actual, { entries, first })) continue;
  failed += 1;
  console.log(
    `${file}\n  expected ${JSON.stringify({ entries, first })}\n  actual   ${JSON.stringify(actual)}`,
  );
}
console.log(`${cases.length - failed} passed, ${failed} failed`);
process.exitCode = failed > 0 || cases.length === 0 ? 1 : 0;
