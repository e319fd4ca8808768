// Replays recorded Reddit traffic through the real client, and holds the practice Reddit to the same shapes.
// Usage: npx tsx test/conformance/reddit.ts [FOLDER]
//
// A case makes one `call`, is answered from the recordings in `replay`, and must get what `gives` describes.
// If it can `arrange` the same situation on the practice Reddit, the call is made there too.
// The call is `given` what `arrange` answers, or in a replay `asRecorded` where the ids have to match.
import assert from 'node:assert/strict';
import { DestinationError } from '../../functions/destinations/error.ts';
import { openReddit } from '../../functions/reddit/account.ts';
import { createChecks } from '../support/checks.ts';
import { startReprise } from '../support/reprise.ts';
import { assertGives } from './assert-gives.ts';
import { authorizing } from './reddit/authorizing.ts';
import { reading } from './reddit/reading.ts';
import { asReply, endpointOf, recordings } from './reddit/recordings.ts';
import { differences, missingFrom } from './reddit/shapes.ts';
import { writing } from './reddit/writing.ts';

let intercept;
const reprise = await startReprise({
  adjust: ({ sendHttp }) => ({ sendHttp: (request) => (intercept ?? sendHttp)(request, sendHttp) }),
});
const { services, clock, reddit } = reprise;

/** `name#post` is the first listing of a recorded thread, which is what `/api/info` gives for its post. */
function recorded(name) {
  const [file, part] = name.split('#');
  const { request, response } = recordings[file];
  if (!part) return { endpoint: endpointOf(request), response };
  return { endpoint: 'GET /api/info', response: { ...response, body: response.body[0] } };
}

async function perform({ call, arrange, asRecorded }, send) {
  intercept = undefined;
  reddit.world.settings.postInterval = 0;
  const user = await reprise.signUp({ connect: 'example_user' });
  const stage = {
    services,
    user,
    world: reddit.world,
    account: await openReddit(services, { userId: user.id }),
  };
  const given = asRecorded ?? (await arrange?.(stage));
  intercept = send;
  return call({ ...stage, given }).catch((error) => {
    if (!(error instanceof DestinationError)) throw error;
    return { ...error, message: error.message, wait: error.retryAt && error.retryAt - clock.now() };
  });
}

async function replay(example) {
  const left = example.replay.map(recorded);
  const result = await perform(example, async (request) => {
    const next = left.shift() ?? assert.fail(`${endpointOf(request)} is one call too many`);
    if (!example.anyEndpoint) assert.equal(endpointOf(request), next.endpoint);
    return asReply(next.response);
  });
  assert.equal(left.length, 0, 'the client made too few calls');
  assertGives(result, example.gives);
  return result;
}

async function rehearse(example, fromRecording) {
  const replies = [];
  const result = await perform({ ...example, asRecorded: undefined }, async (request, sendHttp) => {
    replies.push(await sendHttp(request));
    return replies.at(-1);
  });
  assert.equal(replies.length, example.replay.length, 'the number of calls differs');
  const found = example.replay.flatMap((name, index) => differences(replies[index], recorded(name).response));
  found.push(...missingFrom(result, fromRecording).map((path) => `the client got no ${path}`));
  assert.ok(found.length === 0, found.join('; '));
  assert.deepEqual([result?.trouble, result?.code], [fromRecording?.trouble, fromRecording?.code]);
}

const { check, report } = createChecks();
for (const example of [...authorizing, ...writing, ...reading]) {
  const title = example.replay.join(' + ');
  const result = await check(`The client, on ${title}`, () => replay(example));
  if (example.arrange) await check(`The practice Reddit, against ${title}`, () => rehearse(example, result));
}
await reprise.close();
report();
