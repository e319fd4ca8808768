// Replays recorded PieFed traffic through the real client, and holds the client's requests and the practice
// server's replies to the OpenAPI documents of Lemmy 0.19, Lemmy 1.0 and PieFed. No socket is opened to any of them.
// Usage: npx tsx test/conformance/lemmy.ts [FOLDER]
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { DestinationError } from '../../functions/destinations/error.ts';
import { openDestination } from '../../functions/lemmy/destination.ts';
import { signIn, signOut } from '../../functions/lemmy/sign-in.ts';
import { Problem } from '../../functions/platform/problem.ts';
import { createPracticeLemmy } from '../../infra/practice-lemmy/app.ts';
import { Refusal } from '../../infra/practice-lemmy/refusals.ts';
import { PRACTICE_PASSWORD } from '../../infra/practice-lemmy/world.ts';
import { fetcherFor } from '../lemmy/fetcher.ts';
import { createChecks } from '../support/checks.ts';
import { startReprise } from '../support/reprise.ts';
import { assertGives } from './assert-gives.ts';
import { CASES, NEVER_ASKED, RECORDED_SERVER, REFUSALS, SIGN_IN } from './lemmy/cases.ts';
import { readDocument } from './lemmy/document.ts';
import { makeEveryCall } from './lemmy/every-call.ts';

const folder = process.argv[2] ?? '../shared/lemmy/data';
const recorded = join(folder, 'piefed-1.6.27/recordings');
const recordings = Object.fromEntries(
  readdirSync(recorded).map((file) => [
    basename(file, '.json'),
    JSON.parse(readFileSync(join(recorded, file), 'utf8')),
  ]),
);

let handle;
const reprise = await startReprise({ adjust: () => ({ fetcher: fetcherFor((request) => handle(request)) }) });
const { services, clock } = reprise;
const { check, report } = createChecks();

async function connect(server, password = PRACTICE_PASSWORD) {
  const { id: ownerId } = await reprise.signUp();
  const { connection } = await signIn(services, ownerId, { server, username: 'alice', password });
  const holder = { ownerId, connection };
  const destination = await openDestination(services, holder);
  return { connection, destination, disconnect: () => signOut(services, holder) };
}

/** Answers each call with the next recording, which must be of the same endpoint. */
async function replaying(names, work) {
  const left = names.map((name) => recordings[name]);
  handle = async ({ method, url }) => {
    const endpoint = `${method} ${new URL(url).pathname}`;
    const { request, response } = left.shift() ?? assert.fail(`${endpoint} is one call too many`);
    assert.equal(endpoint, `${request.method} ${request.path.split('?')[0]}`);
    const { body, ...head } = response;
    return new Response(typeof body === 'string' ? body : JSON.stringify(body), head);
  };
  const result = await work().catch((error) => {
    if (!(error instanceof DestinationError || error instanceof Problem)) throw error;
    return { ...error, message: error.message };
  });
  assert.equal(left.length, 0, 'the client made too few calls');
  return result;
}

for (const { replay, call, gives } of CASES) {
  await check(`The client, on ${replay.join(' + ')}`, async () => {
    // Past any wait that an earlier case was told.
    clock.set(clock.now() + 3_600_000);
    const connectAgain = () => connect(RECORDED_SERVER);
    const account = await replaying(SIGN_IN, connectAgain);
    assertGives(await replaying(replay, () => call({ ...account, connectAgain })), gives);
  });
}

await check('Every recording is replayed, or is of a call that the client never makes', () => {
  const known = [...CASES.flatMap(({ replay }) => replay), ...NEVER_ASKED];
  assert.deepEqual(
    Object.keys(recordings).filter((name) => !known.includes(name)),
    [],
  );
});

for (const [kind, name] of Object.entries(REFUSALS)) {
  await check(`The practice PieFed, against ${name}`, () => {
    const { status, body } = recordings[name].response;
    assert.deepEqual(new Refusal(kind).answerOf('piefed'), { status, body });
  });
}

for (const [software, file, prefix] of [
  ['lemmy0', 'lemmy-0.19/openapi.yaml', '/api/v3'],
  ['lemmy1', 'lemmy-1.0/openapi.json', ''],
  ['piefed', 'piefed-1.6.27/openapi.json', ''],
]) {
  const document = readDocument(join(folder, file), prefix);
  const practice = createPracticeLemmy({ clock, software, origin: 'https://practice.test' });
  const exchanges = [];
  handle = async (request) => {
    const response = await practice.handle(request);
    const exchange = { ...practice.requests.at(-1), reply: await response.clone().json() };
    if (exchange.path.startsWith('/api/')) exchanges.push(exchange);
    return response;
  };
  await check(`Every call can be made to ${software}`, () => makeEveryCall(practice, connect));
  for (const exchange of exchanges) {
    const endpoint = `${exchange.method} ${exchange.path}`;
    await check(`The client’s ${endpoint}`, () => assert.deepEqual(document.faultsOfRequest(exchange), []));
    await check(`The practice reply to ${endpoint}`, () =>
      assert.deepEqual(document.faultsOfReply(exchange), []),
    );
  }
  await check(`The document of ${software} can find fault`, () => {
    const submit = exchanges.find(({ body }) => body.community_id);
    const listing = exchanges.find(({ query }) => query.sort);
    for (const wrong of [
      { ...submit, body: { ...submit.body, community_id: 'one' } },
      { ...submit, body: { ...submit.body, invented: true } },
      { ...listing, query: { ...listing.query, sort: 'Invented' } },
      { ...listing, path: `${listing.path}/invented` },
    ])
      assert.notDeepEqual(document.faultsOfRequest(wrong), []);
    assert.notDeepEqual(document.faultsOfReply({ ...submit, reply: { post_view: {} } }), []);
  });
}
await reprise.close();
report();
