import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { bundleHandler, ROOT } from '../../infra/aws/bundles.ts';

const folder = mkdtempSync(join(tmpdir(), 'reprise-bundle-'));
afterAll(() => rmSync(folder, { recursive: true }));

const run = (file) => execFileSync(process.execPath, [file], { encoding: 'utf8' });

async function bundled(name, source) {
  const entry = join(folder, `${name}.mjs`);
  writeFileSync(entry, source);
  await bundleHandler(entry, join(folder, name));
  return { entry, bundle: join(folder, name, 'index.mjs') };
}

it('gives every way of importing one of Node’s modules the meaning that it has unbundled', async () => {
  const { entry, bundle } = await bundled(
    'imports',
    `import path, { posix } from 'node:path';
     import Emitter, { once } from 'events';
     import * as url from 'node:url';
     const { gzipSync, default: zlib } = await import('node:zlib');
     console.log(path.posix === posix, new Emitter().emit('x'), Emitter.once === once);
     console.log(url.URL === URL, url.default.URL === URL, typeof gzipSync, zlib.gzipSync === gzipSync);`,
  );
  expect(run(bundle)).toBe(run(entry));
});

it('points a logged stack at the source’s lines', async () => {
  const { bundle } = await bundled(
    'stack',
    `import { readableStacks } from ${JSON.stringify(join(ROOT, 'functions/platform/aws/readable-stacks.ts'))};
     import { toIso } from ${JSON.stringify(join(ROOT, 'functions/platform/clock.ts'))};
     try {
       toIso(Number.NaN);
     } catch (error) {
       console.log(readableStacks(JSON.stringify({ error: error.stack })));
     }`,
  );
  expect(JSON.parse(run(bundle)).error).toMatch(
    /at functions\/platform\/clock\.ts:\d+:\d+\n +at \S+stack\.mjs:4:8\n/,
  );
});
