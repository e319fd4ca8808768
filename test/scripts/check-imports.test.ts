import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';

const ROOT = join(import.meta.dirname, '../..');

function checkProjectOf(files: Record<string, string>) {
  const cwd = mkdtempSync(join(tmpdir(), 'reprise-imports-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  for (const [path, source] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    writeFileSync(join(cwd, path), source);
  }
  const command = [join(ROOT, 'node_modules/tsx/dist/cli.mjs'), join(ROOT, 'scripts/check-imports.ts')];
  return spawnSync(process.execPath, command, { cwd, encoding: 'utf8' });
}

test('imports that run down the layers pass', () => {
  const { status, stdout } = checkProjectOf({ 'functions/posts/a.ts': "import { b } from '../users/b.ts';" });
  expect([status, stdout]).toEqual([0, 'All 1 imports follow the rules.\n']);
});

test('an upward import, an unlisted folder and each kind of circle fail', () => {
  const { status, stdout } = checkProjectOf({
    'functions/users/typed.ts': "import type { A } from '../posts/a.ts';",
    'frontend/ui/lazy.tsx': "const page = () => import('../home/page.tsx');",
    'functions/misc/a.ts': "import { b } from '../users/b.ts';",
    'functions/queue/a.ts': "import { b } from './b.ts';",
    'functions/queue/b.ts': "import type { A } from './a.ts';",
    'functions/feeds/one/a.ts': "import { a } from '../two/a.ts';",
    'functions/feeds/two/b.ts': "export { b } from '../one/b.ts';",
  });
  expect(status).toBe(1);
  expect(stdout.trim().split('\n').sort()).toEqual([
    'A circle: functions/feeds/one → functions/feeds/two → functions/feeds/one',
    'A circle: functions/queue/a.ts → functions/queue/b.ts → functions/queue/a.ts',
    'frontend/ui/lazy.tsx imports frontend/home/page.tsx, but home is above ui.',
    'functions/misc has no place in scripts/imports/layers.ts.',
    'functions/users/typed.ts imports functions/posts/a.ts, but posts is above users.',
  ]);
});

test('a new network needs no line here, and the steps may not know it', () => {
  const { stdout } = checkProjectOf({
    'functions/third/network.ts': "import type { Network } from '../destinations/network.ts';",
    'functions/networks.ts': "import { third } from './third/network.ts';",
    'functions/publishing/steps/a.ts': "import { third } from '../../third/network.ts';",
  });
  expect(stdout).toBe(
    'functions/publishing/steps/a.ts imports functions/third/network.ts, but the lifecycle and its steps know no network.\n',
  );
});
