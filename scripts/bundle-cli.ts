import { chmod, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { build } from 'esbuild';

/** Writes `cli.js` and its chunks. Packages stay outside: the database has a native part. */
export async function bundleCli(folder: string): Promise<void> {
  await rm(join(folder, 'chunks'), { recursive: true, force: true });
  await build({
    absWorkingDir: join(import.meta.dirname, '..'),
    entryPoints: ['infra/local/cli.ts'],
    outdir: folder,
    chunkNames: 'chunks/[name]-[hash]',
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    packages: 'external',
  });
  await chmod(join(folder, 'cli.js'), 0o755);
}
