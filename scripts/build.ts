import { chmod, rm } from 'node:fs/promises';
import { build as bundle } from 'esbuild';
import { build as buildWebApp } from 'vite';

await rm('dist/chunks', { recursive: true, force: true });
await bundle({
  entryPoints: ['infra/local/cli.ts'],
  outdir: 'dist',
  chunkNames: 'chunks/[name]-[hash]',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  packages: 'external',
});
await chmod('dist/cli.js', 0o755);
await buildWebApp({ logLevel: 'warn' });
