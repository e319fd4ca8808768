import { join } from 'node:path';
import { bundleHandler } from '../../../infra/aws/bundles.ts';
import { bodyOf, inMinutes } from '../../rehearsal/people.ts';
import { percentile, withDeployments } from './deployment.ts';

const RUNS = 21;
const TARGET = 1.5;
const BARE_HANDLER = join(import.meta.dirname, 'bare-handler.ts');

/** The bare handler twice: as esbuild bundles it by itself, and with the plugins that our bundles get. */
const BASELINES = { bare: [], tuned: undefined };

function addBaselines({ Resources }) {
  const step = Resources[Object.keys(Resources).find((id) => /^stepFunctionLambda[0-9A-F]{8}$/.test(id))];
  for (const name of Object.keys(BASELINES)) {
    Resources[name] = {
      ...step,
      Properties: { ...step.Properties, FunctionName: name, Code: { S3Key: name } },
    };
  }
}

export const coldStarts = () =>
  withDeployments(async (deploy) => {
    const { cloud, writer } = await deploy({}, addBaselines);
    for (const [name, plugins] of Object.entries(BASELINES)) {
      await bundleHandler(BARE_HANDLER, cloud.template.assetFolder(name), plugins);
    }
    const post = await writer.schedule('Cold', inMinutes(cloud, 600));
    const { wakeUp } = cloud.scheduler.pending().find(({ call }) => post.endsWith(call.wakeUp.id)).call;
    const firstCalls = {
      bare: () => cloud.lambda.invoke('bare', {}),
      tuned: () => cloud.lambda.invoke('tuned', {}),
      api: () => bodyOf(writer.get(post)),
      step: () => cloud.lambda.invoke('step', { wakeUp: { ...wakeUp, at: 0 } }),
    };

    // In turns, so that a busy spell of the machine weighs on all alike.
    const times = { bare: [], tuned: [], api: [], step: [] };
    for (let run = 0; run < RUNS; run++) {
      for (const [name, call] of Object.entries(firstCalls)) {
        cloud.lambda.stopAll();
        await call();
        times[name].push(cloud.lambda.invocations.at(-1).realDuration);
      }
    }
    cloud.check();

    const median = (name) => Math.round(percentile(times[name], 0.5));
    const row = (name, figure) => ({
      figure,
      measured: `${median(name)} ms, ${(median(name) / median('bare')).toFixed(2)} times`,
      baseline: `${median('bare')} ms for a bare handler (${median('tuned')} ms with our bundler plugins)`,
      target: `${TARGET} times`,
      holds: median(name) <= TARGET * median('bare'),
    });
    return [
      row('api', 'Cold start of the API bundle: import, secrets, sign-in check, read a post'),
      row('step', 'Cold start of the step bundle: import, secrets, read a post and its owner'),
    ];
  });
