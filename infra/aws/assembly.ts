import { App, Validations } from 'aws-cdk-lib';
import { AwsSolutionsChecks } from 'cdk-nag';
import settings from '../../cdk.json' with { type: 'json' };
import type { Config } from './config.ts';
import { type Built, createStack } from './stack.ts';

/** The stack, in an app whose `synth` fails on any finding of cdk-nag or of the template validator. */
export function createAssembly(config: Config, built: Built, outdir: string) {
  // The CDK command passes these flags too, but `npm run synth` and the tests do without it.
  const app = new App({ outdir, context: settings.context, autoSynth: false });
  Validations.of(app).addPlugins(new AwsSolutionsChecks(app));
  return { app, stack: createStack(app, config, built) };
}
