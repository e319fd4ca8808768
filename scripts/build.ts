import { resolve } from 'node:path';
import { build as buildWebApp } from 'vite';
import { bundleCli } from './bundle-cli.ts';

await bundleCli(resolve('dist'));
await buildWebApp({ logLevel: 'warn' });
