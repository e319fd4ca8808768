import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const ROOT = join(import.meta.dirname, '../../..');

/** Builds the web app into a folder of its own, so that runs at the same time cannot disturb each other. */
export function buildApp() {
  const folder = mkdtempSync(join(tmpdir(), 'reprise-web-'));
  const vite = join(ROOT, 'node_modules/vite/bin/vite.js');
  // A process of its own, since the test runner's NODE_ENV would give React's development build.
  execFileSync(process.execPath, [vite, 'build', '--outDir', folder, '--logLevel', 'error'], {
    cwd: ROOT,
    env: { ...process.env, NODE_ENV: 'production' },
    stdio: 'inherit',
  });
  return { folder, remove: () => rmSync(folder, { recursive: true, force: true }) };
}

/** Vitest runs this once, before the browser tests. */
export function setup(project) {
  const { folder, remove } = buildApp();
  project.provide('webFolder', folder);
  return remove;
}
