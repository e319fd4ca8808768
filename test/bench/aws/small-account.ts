import assert from 'node:assert/strict';
import { DAY, HOUR, MINUTE, SECOND } from '../../../functions/platform/clock.ts';
import { png } from '../../images/samples.ts';
import { NEW_ACCOUNT_MEMORY } from '../../rehearsal/cloud/lambda.ts';
import { bodyOf, inMinutes, scheduleMany, theOneOnReddit, uploadImage } from '../../rehearsal/people.ts';
import { PASSWORD } from '../../support/client.ts';
import { withDeployments } from './deployment.ts';

const MEGABYTE = 2 ** 20;
const ROWS = 1000;
/** As the web app sends it. */
const PARTS = 8;
const GALLERIES = 8;
const API_LIMIT = 29 * SECOND;

/** The longest call of a function during `work`, and its peak memory. Running out of either is a fault. */
async function strain({ cloud }, name, work) {
  const before = cloud.lambda.invocations.length;
  await work();
  cloud.check();
  const calls = cloud.lambda.invocations
    .slice(before)
    .filter(({ definition }) => definition.Ref.endsWith(name));
  const most = (field) => Math.max(...calls.map((call) => call[field]));
  return { duration: most('duration'), memory: Math.round(most('rss') / MEGABYTE) };
}

const spell = ({ duration, memory }) => `${(duration / SECOND).toFixed(1)} s, ${memory} MB`;

async function importRows({ cloud, writer }, limit) {
  const times = Array.from({ length: ROWS }, (_, index) => inMinutes(cloud, 0) + 2 * DAY + index * HOUR);
  await scheduleMany(cloud, writer, 'Imported', times, limit);
  const { headers } = await writer.get('/api/scheduledPosts?search=Imported');
  assert.equal(headers.get('x-total-count'), `${ROWS}`);
}

async function sendGalleries({ cloud, writer }) {
  const bytes = Buffer.concat([png()], 20 * MEGABYTE);
  const images = [await uploadImage(writer, bytes), await uploadImage(writer, bytes)];
  const at = inMinutes(cloud, 4);
  const titles = Array.from({ length: GALLERIES }, (_, index) => `Gallery ${index}`);
  for (const title of titles) await writer.schedule(title, at, { url: undefined, images });
  await cloud.passUntil(at + 3 * MINUTE);
  for (const title of titles) assert.ok(theOneOnReddit(cloud, title).createdAt >= at);
}

async function measure(stage) {
  const { writer } = stage;
  const signIn = () => bodyOf(writer.post('/api/session', { username: 'writer', password: PASSWORD }));
  return {
    signIn: await strain(stage, 'api', signIn),
    galleries: await strain(stage, 'step', () => sendGalleries(stage)),
    rows: await strain(stage, 'api', () => importRows(stage, ROWS / PARTS)),
  };
}

/** The heaviest work, with the least memory that an account allows, and the share of a processor that it buys. */
export const smallAccount = () =>
  withDeployments(async (deploy) => {
    // Uploads go from this process, which does not trust the gateway's certificate.
    const options = { rationsProcessors: true, isSecure: false };
    const small = await measure(await deploy({ maxMemory: NEW_ACCOUNT_MEMORY }, undefined, options));
    const usual = await measure(await deploy({}, undefined, options));
    const scripted = await deploy();
    const whole = await strain(scripted, 'api', () => importRows(scripted, ROWS));
    const requests = scripted.cloud.lambda.invocations.filter(({ event }) =>
      event.rawPath?.endsWith('/import'),
    );

    const timed = (figure, name, limit) => ({
      figure: `With 512 MB: ${figure}`,
      measured: spell(small[name]),
      baseline: `${spell(usual[name])} with the default memory`,
      target: `${limit / SECOND} s, 512 MB`,
      holds: small[name].duration <= limit && small[name].memory <= NEW_ACCOUNT_MEMORY,
    });
    return [
      timed('signing in', 'signIn', 3 * SECOND),
      timed('the longest request of the app’s import of 1,000 rows', 'rows', API_LIMIT),
      timed(`waiting for ${GALLERIES} posts with two images of 20 MB each`, 'galleries', 300 * SECOND),
      {
        figure: 'An import of 1,000 rows at once, on a partition that takes 1,000 write units a second',
        measured: `${spell(whole)}; requests: ${requests.length}; writes throttled: ${scripted.cloud.dynamodb.counts.throttled}`,
        target: 'all stored by one request',
        holds: requests.length === 1,
      },
    ];
  });
