import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

const COMMIT = '3a35945';
const ROOT = resolve(import.meta.dirname, '../..');

/** False in a shallow clone or an unpacked archive. */
export const hasFirstRelease = () => spawnSync('git', ['cat-file', '-e', COMMIT], { cwd: ROOT }).status === 0;

/** Its command line, built by its own script from the repository's history, on today's packages. */
export async function buildFirstRelease() {
  const folder = join(ROOT, `node_modules/.cache/reprise-${COMMIT}-${process.pid}`);
  mkdirSync(join(folder, 'dist/web'), { recursive: true });
  const parts = ['package.json', 'functions', 'infra', 'scripts'];
  execFileSync('git', ['archive', '--output', join(folder, 'source.tar'), COMMIT, ...parts], { cwd: ROOT });
  execFileSync('tar', ['-xf', 'source.tar'], { cwd: folder });
  const { bundleCli } = await import(pathToFileURL(join(folder, 'scripts/bundle-cli.ts')).href);
  await bundleCli(join(folder, 'dist'));
  return { cli: join(folder, 'dist/cli.js'), remove: () => rmSync(folder, { recursive: true }) };
}
