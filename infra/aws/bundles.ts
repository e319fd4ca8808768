import { mkdir, writeFile } from 'node:fs/promises';
import { isBuiltin } from 'node:module';
import { basename, join } from 'node:path';
import { build, type Plugin } from 'esbuild';

export const ROOT = join(import.meta.dirname, '../..');

/** CommonJS dependencies call `require`, which an ES module does not have. */
const REQUIRE =
  "import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url);";

/**
 * An `import` statement evaluates all the lazy exports of one of Node's modules: `node:http` loads a whole
 * WebSocket client. `require` gives the same exports, each when it is used.
 */
const requireBuiltins: Plugin = {
  name: 'require-builtins',
  setup(bundler) {
    bundler.onResolve({ filter: /^(node:)?[a-z0-9_/]+$/ }, ({ path, kind }) =>
      isBuiltin(path) && kind === 'import-statement' ? { path, namespace: 'builtin' } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: 'builtin' }, ({ path }) => ({
      contents: `module.exports = require('${path}');`,
    }));
  },
};

/** Bundles a handler with the SDK version that was tested. What it loads by `import()` stays in separate files. */
export async function bundleHandler(entry: string, outdir: string): Promise<void> {
  const { outputFiles } = await build({
    entryPoints: { index: entry },
    // Built as if into the project's root, so that source maps name files from there, alike on every machine.
    absWorkingDir: ROOT,
    outdir: ROOT,
    write: false,
    outExtension: { '.js': '.mjs' },
    bundle: true,
    splitting: true,
    minify: true,
    sourcemap: 'external',
    sourcesContent: false,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    mainFields: ['module', 'main'],
    banner: { js: REQUIRE },
    plugins: [requireBuiltins],
    logLevel: 'error',
  });
  await mkdir(outdir, { recursive: true });
  await Promise.all(
    outputFiles.map(({ path, contents }) => writeFile(join(outdir, basename(path)), contents)),
  );
}
