import assert from 'node:assert/strict';
import { join } from 'node:path';
import { MINUTE, SECOND } from '../../../functions/platform/clock.ts';
import { bundleHandler } from '../../../infra/aws/bundles.ts';
import { bodyOf, inMinutes } from '../../rehearsal/people.ts';
import { percentile, withDeployments } from './deployment.ts';

const RUNS = 21;
const BARE_HANDLER = join(import.meta.dirname, 'bare-handler.ts');

function addBareHandler({ Resources }) {
  const step = Resources[Object.keys(Resources).find((id) => /^stepFunctionLambda[0-9A-F]{8}$/.test(id))];
  Resources.bare = {
    ...step,
    Properties: { ...step.Properties, FunctionName: 'bare', Code: { S3Key: 'bare' } },
  };
}

export const coldStarts = () =>
  withDeployments(async (deploy) => {
    const { cloud, writer } = await deploy({}, addBareHandler);
    await bundleHandler(BARE_HANDLER, cloud.template.assetFolder('bare'));
    const post = await writer.schedule('Cold', inMinutes(cloud, 600));
    const { wakeUp } = cloud.scheduler.pending().find(({ call }) => post.endsWith(call.wakeUp.id)).call;
    const callFor = (path) => ({ wakeUp: { ...wakeUp, id: path.split('/').at(-1), at: 0 } });
    // Posts that are overdue, since nothing calls for them.
    const overdue = [];
    const at = inMinutes(cloud, 4);
    for (let run = 0; run < RUNS; run++) overdue.push(await writer.schedule(`Due ${run}`, at + run * SECOND));
    cloud.rules.areOn = false;
    cloud.scheduler.removeAll();
    await cloud.passUntil(at + MINUTE);

    const firstCalls = {
      bare: () => cloud.lambda.invoke('bare', {}),
      firstScreen: () => bodyOf(writer.get('/api/start?withHome=true')),
      allRoutes: () => bodyOf(writer.get('/api/myFeeds')),
      idleStep: () => cloud.lambda.invoke('step', callFor(post)),
      submit: () => cloud.lambda.invoke('step', callFor(overdue.pop())),
    };

    // In turns, so that a busy spell of the machine weighs on all alike.
    const times = Object.fromEntries(Object.keys(firstCalls).map((name) => [name, []]));
    for (let run = 0; run < RUNS; run++) {
      for (const [name, call] of Object.entries(firstCalls)) {
        cloud.lambda.stopAll();
        await call();
        times[name].push(cloud.lambda.invocations.at(-1).realDuration);
      }
    }
    cloud.check();
    assert.equal(cloud.reddit.world.posts().filter(({ title }) => title.startsWith('Due ')).length, RUNS);

    const median = (name) => Math.round(percentile(times[name], 0.5));
    const spell = (name) => `${median(name)} ms, ${(median(name) / median('bare')).toFixed(2)} times`;
    const row = (name, figure, target, more = '') => ({
      figure,
      measured: spell(name) + more,
      baseline: `${median('bare')} ms for a bare handler, bundled the same way`,
      target: `${target} times`,
      holds: median(name) <= target * median('bare'),
    });
    return [
      row(
        'firstScreen',
        'Cold start of the one call that the first screen waits for, signed in',
        2,
        ` (a call that builds every route: ${spell('allRoutes')})`,
      ),
      row('idleStep', 'Cold start of a step that finds nothing due, and loads no more', 1.5),
      row('submit', 'Cold start of a step that submits a post, mails of it and arms its next step', 1.5),
    ];
  });
