import { isBuiltin } from 'node:module';
import { build, type Plugin } from 'esbuild';

/** CommonJS dependencies call `require`, which an ES module does not have. */
const REQUIRE =
  "import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url);";

/**
 * An `import` of one of Node's modules evaluates all its lazy exports: `node:http` loads a whole WebSocket
 * client, which takes longer than all of Reprise's own code. `require` leaves them alone.
 */
const requireBuiltins: Plugin = {
  name: 'require-builtins',
  setup(bundler) {
    bundler.onResolve({ filter: /^(node:)?[a-z0-9_/]+$/ }, ({ path, kind }) =>
      isBuiltin(path) && kind !== 'require-call' ? { path, namespace: 'builtin' } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: 'builtin' }, ({ path }) => ({
      contents: `module.exports = require('${path}');`,
    }));
  },
};

/** Bundles a handler with the SDK version that was tested. What it loads by `import()` stays in separate files. */
export async function bundleHandler(entry: string, outdir: string) {
  const { metafile } = await build({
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
    plugins: [requireBuiltins],
    metafile: true,
    logLevel: 'error',
  });
  return metafile;
}
