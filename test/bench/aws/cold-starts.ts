import { join } from 'node:path';
import { bundleHandler } from '../../../infra/aws/bundles.ts';
import { bodyOf, inMinutes } from '../../rehearsal/people.ts';
import { percentile, withDeployments } from './deployment.ts';

const RUNS = 21;
const TARGET = 1.5;

function addBareFunction({ Resources }) {
  const step = Resources[Object.keys(Resources).find((id) => /^stepFunctionLambda[0-9A-F]{8}$/.test(id))];
  Resources.Bare = {
    ...step,
    Properties: { ...step.Properties, FunctionName: 'bare', Code: { S3Key: 'bare' } },
  };
}

export const coldStarts = () =>
  withDeployments(async (deploy) => {
    const { cloud, writer } = await deploy({}, addBareFunction);
    await bundleHandler(join(import.meta.dirname, 'bare-handler.ts'), cloud.template.assetFolder('bare'));
    const post = await writer.schedule('Cold', inMinutes(cloud, 600));
    const { wakeUp } = cloud.scheduler.pending().find(({ call }) => post.endsWith(call.wakeUp.id)).call;
    const firstCalls = {
      bare: () => cloud.lambda.invoke('bare', {}),
      api: () => bodyOf(writer.get(post)),
      step: () => cloud.lambda.invoke('step', { wakeUp: { ...wakeUp, at: 0 } }),
    };

    // In turns, so that a busy spell of the machine weighs on all three alike.
    const times = { bare: [], api: [], step: [] };
    for (let run = 0; run < RUNS; run++) {
      for (const [name, call] of Object.entries(firstCalls)) {
        cloud.lambda.stopAll();
        await call();
        times[name].push(cloud.lambda.invocations.at(-1).realDuration);
      }
    }
    cloud.check();

    const bare = percentile(times.bare, 0.5);
    const row = (figure, time) => ({
      figure,
      measured: `${time.toFixed(0)} ms, ${(time / bare).toFixed(2)} times`,
      baseline: `${bare.toFixed(0)} ms for a bare handler`,
      target: `${TARGET} times`,
      holds: time <= TARGET * bare,
    });
    return [
      row(
        'Cold start of the API bundle: import, secrets, sign-in check, read a post',
        percentile(times.api, 0.5),
      ),
      row(
        'Cold start of the step bundle: import, secrets, read a post and its owner',
        percentile(times.step, 0.5),
      ),
    ];
  });
