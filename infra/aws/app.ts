import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildFunctions, buildWebApp } from './build.ts';
import { ConfigError, readConfig } from './config.ts';
import { environments } from './environments.ts';

// The CDK command sets both variables. `npm run synth` runs this file without it, and so asks AWS nothing.
const context = JSON.parse(process.env.CDK_CONTEXT_JSON ?? '{}');
const outdir = process.env.CDK_OUTDIR ?? 'cdk.out';

const scratch = await mkdtemp(join(tmpdir(), 'reprise-build-'));
try {
  const config = readConfig(environments, context.env ?? process.argv[2] ?? 'dev');
  const built = { bundles: join(scratch, 'functions'), web: join(scratch, 'web') };
  const [{ createAssembly }] = await Promise.all([
    import('./assembly.ts'),
    buildFunctions(built.bundles),
    buildWebApp(built.web),
  ]);
  const { app, stack } = createAssembly(config, built, outdir);
  app.synth();
  if (!process.env.CDK_OUTDIR) console.log(`Wrote ${join(outdir, stack.templateFile)}`);
} catch (error) {
  if (!(error instanceof ConfigError)) throw error;
  console.error(error.message);
  process.exitCode = 1;
} finally {
  await rm(scratch, { recursive: true, force: true });
}
