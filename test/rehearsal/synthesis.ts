import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createAssembly } from '../../infra/aws/assembly.ts';
import { buildFunctions, buildWebApp } from '../../infra/aws/build.ts';
import { readTemplate } from './cloud/template.ts';

/** Builds as a deploy does, but outside the project, where a bundle cannot lean on node_modules. */
export async function prepareSynthesis({ withWebApp = true } = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'reprise-rehearsal-'));
  const built = { bundles: join(folder, 'functions'), web: join(folder, 'web') };
  mkdirSync(built.web);
  writeFileSync(join(built.web, 'index.html'), '');
  await Promise.all([buildFunctions(built.bundles), withWebApp && buildWebApp(built.web)]);
  return {
    folder,
    /** Answers a function that gives the template, after any `edit` of its JSON. */
    synthesise(config) {
      const directory = mkdtempSync(join(folder, 'cdk.out-'));
      const { app, stack } = createAssembly(config, built, directory);
      app.synth();
      return (edit = undefined) =>
        readTemplate({ directory, stackName: stack.stackName, region: config.region }, edit);
    },
    remove: () => rmSync(folder, { recursive: true, force: true }),
  };
}
