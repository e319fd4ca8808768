import { readFile } from 'node:fs/promises';
import { isBuiltin } from 'node:module';
import type { Plugin } from 'esbuild';

/**
 * An `import` of one of Node's modules evaluates all its lazy exports: `node:http` loads a whole WebSocket
 * client. `require` leaves them alone.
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

/** Lambda puts its credentials in the environment. The SDK's other sources only split the bundle into many files. */
const environmentCredentials: Plugin = {
  name: 'environment-credentials',
  setup(bundler) {
    bundler.onLoad({ filter: /credential-provider-node.dist-es.index\.js$/ }, () => ({
      contents: "export { fromEnv as defaultProvider } from '@aws-sdk/credential-provider-env';",
    }));
  },
};

/** The SSM client would bring a class for each of its 140 errors. Without them an error still has its name. */
const plainSsmErrors: Plugin = {
  name: 'plain-ssm-errors',
  setup(bundler) {
    bundler.onLoad({ filter: /client-ssm.dist-es.schemas.schemas_0\.js$/ }, async ({ path }) => ({
      contents: (await readFile(path, 'utf8')).replace(/^n0_registry\.registerError\(.*$/gm, ''),
    }));
  },
};

export const COLD_START_PLUGINS = [requireBuiltins, environmentCredentials, plainSsmErrors];
