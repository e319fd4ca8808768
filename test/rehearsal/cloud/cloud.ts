import { readFileSync } from 'node:fs';
import { startPracticeReddit } from '../../../infra/practice-reddit/server.ts';
import { START } from '../../support/clock.ts';
import { createClock } from './clock.ts';
import { answerViewer } from './cloudfront.ts';
import { startDynamoDb } from './dynamodb.ts';
import { startGateway } from './gateway.ts';
import { createIam } from './iam.ts';
import { createLambda } from './lambda.ts';
import { startRules } from './rules.ts';
import { startS3 } from './s3.ts';
import { createScheduler } from './scheduler.ts';
import { createParameterStore, createSecretsManager } from './secret-stores.ts';
import { serve } from './serve.ts';
import { startSes } from './ses.ts';

const REDDIT_APP = { clientId: 'rehearsal-client', clientSecret: 'rehearsal-secret' };

/**
 * "Deploys" a template on loopback: its real bundles, each in its own processes, among stand-ins for AWS and
 * Reddit. Whatever would go wrong on AWS is a fault, and `check` and `pass` throw the first. With a
 * `certificateFile`, which holds its key too, the functions reach AWS over TLS.
 */
export async function startCloud(
  template,
  { nodePath = process.execPath, allowHosts = [], telegramUrl, certificateFile } = {},
) {
  const faults = [];
  let expected;
  const fault = (message) => void (expected?.pattern.test(message) ? expected.seen : faults).push(message);
  const world = { template, nodePath, fault };
  const clock = createClock(START, () => world.lambda.syncClocks());
  world.clock = clock;
  world.iam = createIam(world);
  world.lambda = createLambda(world);

  const [dynamodb, ses, s3] = await Promise.all([startDynamoDb(world), startSes(world), startS3()]);
  const stores = { ssm: createParameterStore(world), secretsmanager: createSecretsManager(world) };
  const services = { dynamodb, ses, s3, scheduler: createScheduler(world), ...stores };
  const gateway = await startGateway(world, services, certificateFile && readFileSync(certificateFile));
  const site = await serve((request) => answerViewer(world, request), fault);
  const redirectUri = template.output('RedditRedirectUri');
  const reddit = await startPracticeReddit({ clock, ...REDDIT_APP, redirectUri });
  world.loopback = {
    AWS_ENDPOINT_URL: gateway.url,
    NODE_EXTRA_CA_CERTS: certificateFile,
    REDDIT_AUTH_URL: reddit.url,
    REDDIT_API_URL: reddit.url,
    TELEGRAM_API_URL: telegramUrl ?? reddit.url,
    FETCH_ALLOW_HOSTS: allowHosts.join(','),
  };

  function check() {
    if (faults.length > 0) throw new Error(faults[0]);
  }

  const counts = { mostWaiting: 0 };
  function isBusy() {
    check();
    if (world.lambda.isBusy()) return true;
    counts.mostWaiting = Math.max(counts.mostWaiting, world.lambda.waiting().length);
    return false;
  }
  const passUntil = (instant) => clock.runUntil(() => instant, isBusy);

  return Object.assign(world, services, {
    url: site.url,
    answerViewer: (request) => answerViewer(world, request),
    counts,
    calls: gateway.calls,
    rules: startRules(world),
    reddit,
    check,
    /** During `act`, something must go wrong that matches `pattern`. */
    async expectingFault(pattern, act) {
      expected = { pattern, seen: [] };
      await act();
      if (expected.seen.length === 0) throw new Error(`Nothing went wrong that matches ${pattern}.`);
      expected = undefined;
    },
    passUntil,
    pass: (duration) => passUntil(clock.now() + duration),
    /** Lets time pass for as long as a request takes, for one in which the function sleeps. */
    async during(request) {
      let endedAt;
      const end = () => {
        endedAt = clock.now();
      };
      request.then(end, end);
      await clock.runUntil(
        () => endedAt ?? Number.POSITIVE_INFINITY,
        () =>
          isBusy() ||
          (!endedAt && !world.lambda.waiting().some(({ definition }) => definition.Ref.endsWith('-api'))),
      );
      return request;
    },
    /** What the operator's one command does. */
    setRedditCredentials(value = `${REDDIT_APP.clientId}:${REDDIT_APP.clientSecret}`) {
      stores.ssm.parameters.set(world.template.output('RedditParameter'), value);
    },
    /** Deploys another template of the same environment. */
    upgrade(next) {
      world.template = next;
      world.iam.forgetVerdicts();
      world.lambda.stopAll();
    },
    async close() {
      world.lambda.stopAll();
      for (const server of [site, gateway, dynamodb, ses, s3]) server.close();
      await reddit.close();
    },
  });
}
