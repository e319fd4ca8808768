import { DAY, HOUR, MINUTE, SECOND } from '../../../functions/platform/clock.ts';
import { sizeOf } from '../../rehearsal/cloud/table-units.ts';
import { bodyOf, inMinutes } from '../../rehearsal/people.ts';
import { withDeployments } from './deployment.ts';

const MONTH = 730 * HOUR;
const SAMPLE_POSTS = 20;
const MILLION = 1e6;
const GIGABYTE = 2 ** 30;

/** US dollars: the list prices of us-east-1 in autumn 2026, with no free allowance. */
const PRICE = {
  invocation: 0.2 / MILLION,
  gigabyteSecond: 0.0000133334,
  schedule: 1 / MILLION,
  apiRequest: 1 / MILLION,
  edgeRequest: 1 / MILLION,
  readUnit: 0.125 / MILLION,
  writeUnit: 0.625 / MILLION,
  /** With point-in-time recovery. */
  storedGigabyte: 0.45,
  mail: 0.16 / 1000,
  secret: 0.4,
  secretCall: 0.05 / 10_000,
  kmsCall: 0.03 / 10_000,
  alarm: 0.1,
  loggedGigabyte: 0.53,
  servedGigabyte: 0.085,
};

/** What AWS gives every account each month, for good, in dollars at those prices. Credits that run out are left out. */
const ALWAYS_FREE = {
  Lambda: 400_000 * PRICE.gigabyteSecond,
  'Lambda requests': MILLION * PRICE.invocation,
  Scheduler: 14 * MILLION * PRICE.schedule,
  alarms: 10 * PRICE.alarm,
  logs: 5 * PRICE.loggedGigabyte,
  KMS: 20_000 * PRICE.kmsCall,
  CloudFront: 10 * MILLION * PRICE.edgeRequest,
};

/** Loopback and this machine's cores flatter Lambda, so each invocation is billed this on top of its time here. */
const ALLOWANCE = 500;
/** The lines that Lambda itself logs for an invocation. */
const REPORT_BYTES = 400;

const sum = (items, costOf) => items.reduce((total, item) => total + costOf(item), 0);
const dollars = (amount) => `$${amount.toFixed(2)}`;

/** Answers a function that gives the cost, by service, of all that has happened since it was last called. */
function createBill(cloud) {
  return () => {
    const [calls, invocations, logs] = [cloud.calls, cloud.lambda.invocations, cloud.lambda.logs].map(
      (list) => list.splice(0),
    );
    const { fired } = cloud.scheduler.counts;
    cloud.scheduler.counts.fired = 0;
    const tableUnits = calls.flatMap(({ reply }) => reply.units ?? []);
    const requests = invocations.filter(({ event }) => event.routeKey);
    const gigabyteSeconds = ({ definition, duration }) =>
      ((definition.MemorySize / 1024) * (duration + ALLOWANCE)) / SECOND;
    return {
      Lambda: sum(invocations, gigabyteSeconds) * PRICE.gigabyteSecond,
      'Lambda requests': invocations.length * PRICE.invocation,
      SES: calls.filter(({ action }) => action === 'ses:SendEmail').length * PRICE.mail,
      DynamoDB: sum(tableUnits, ({ reads, writes }) => reads * PRICE.readUnit + writes * PRICE.writeUnit),
      // As if every invocation were a cold start that read the secret and the encrypted parameter.
      secrets: invocations.length * PRICE.secretCall,
      KMS: invocations.length * PRICE.kmsCall,
      Scheduler: fired * PRICE.schedule,
      'HTTP API': requests.length * PRICE.apiRequest,
      CloudFront: sum(
        requests,
        ({ result }) => PRICE.edgeRequest + (result.body.length / GIGABYTE) * PRICE.servedGigabyte,
      ),
      logs:
        ((JSON.stringify(logs).length + invocations.length * REPORT_BYTES) / GIGABYTE) * PRICE.loggedGigabyte,
    };
  };
}

/** Adds bills up, each times its factor. */
const combine = (...terms) =>
  terms.reduce((total, [bill, factor]) => {
    for (const [service, cost] of Object.entries(bill))
      total[service] = (total[service] ?? 0) + cost * factor;
    return total;
  }, {});

const lessAlwaysFree = (bill) =>
  Object.fromEntries(
    Object.entries(bill).map(([service, cost]) => [service, Math.max(0, cost - (ALWAYS_FREE[service] ?? 0))]),
  );

/** An alarm is billed for each metric that it reads. */
const metricsOf = ({ Metrics }) => Metrics?.filter(({ MetricStat }) => MetricStat).length ?? 1;

function row(figure, bill, target) {
  const parts = Object.entries(bill).sort((a, b) => b[1] - a[1]);
  const total = sum(parts, ([, cost]) => cost);
  const largest = parts
    .filter(([, cost]) => cost >= 0.005)
    .map(([service, cost]) => `${service} ${dollars(cost)}`);
  return {
    figure,
    measured: `${dollars(total)}: ${largest.join(', ')}`,
    target: dollars(target),
    holds: total <= target,
  };
}

export const cost = () =>
  withDeployments(async (deploy) => {
    const { cloud, writer, site } = await deploy();
    const bill = createBill(cloud);
    bill();
    await cloud.pass(6 * HOUR);
    const fixed = {
      secrets: cloud.template.all('AWS::SecretsManager::Secret').length * PRICE.secret,
      alarms: sum(cloud.template.all('AWS::CloudWatch::Alarm'), metricsOf) * PRICE.alarm,
    };
    const idle = combine([fixed, 1], [bill(), MONTH / (6 * HOUR)]);

    // Each post is written, listed, has its link tried, is waited for, submitted, mailed about, looked at twice, and read.
    cloud.rules.areOn = false;
    const posts = [];
    for (let index = 0; index < SAMPLE_POSTS; index++) {
      posts.push(
        await writer.schedule(
          `A sample post about something worth reading, number ${index}`,
          inMinutes(cloud, 20),
          { url: site.serve(`/articles/${index}`, 'An article') },
        ),
      );
      await bodyOf(writer.get('/api/scheduledPosts'));
      await cloud.pass(22 * MINUTE);
    }
    await cloud.pass(2 * DAY);
    for (const post of posts) await bodyOf(writer.get(post));
    // An item's index entries are together about as large again, twice over.
    const stored = {
      DynamoDB: ((3 * sum(await cloud.dynamodb.items(), sizeOf)) / GIGABYTE) * PRICE.storedGigabyte,
    };
    const scale = 1000 / SAMPLE_POSTS;
    const busy = combine([idle, 1], [bill(), scale], [stored, scale]);
    return [
      row('Monthly AWS cost at list prices, idle', idle, 1.5),
      row('Monthly AWS cost at list prices, 1,000 posts', busy, 2.5),
      row('Monthly AWS cost with the always-free allowance, 1,000 posts', lessAlwaysFree(busy), 1),
    ];
  });
