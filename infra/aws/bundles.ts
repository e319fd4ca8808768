import { build } from 'esbuild';
import { COLD_START_PLUGINS } from './cold-start.ts';

/** CommonJS dependencies call `require`, which an ES module does not have. */
const REQUIRE =
  "import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url);";

/** Bundles a handler with the SDK version that was tested. What it loads by `import()` stays in separate files. */
export async function bundleHandler(
  entry: string,
  outdir: string,
  plugins = COLD_START_PLUGINS,
): Promise<void> {
  await build({
    entryPoints: { index: entry },
    outdir,
    outExtension: { '.js': '.mjs' },
    bundle: true,
    splitting: true,
    minify: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    mainFields: ['module', 'main'],
    banner: { js: REQUIRE },
    plugins,
    logLevel: 'error',
  });
}
