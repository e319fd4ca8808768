import { rmSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { DAY } from '../../functions/platform/clock.ts';
import { png } from '../images/samples.ts';
import { PASSWORD } from '../support/client.ts';
import { manualClock } from '../support/clock.ts';
import { startReprise } from '../support/reprise.ts';
import { operationsOf, sampleNames, unpackSample } from './sample.ts';

test('there is a sample of each format', () => {
  expect(sampleNames()).toEqual(expect.arrayContaining(['format-1.json.gz', 'format-2.json.gz']));
});

describe.each(sampleNames())('what was stored in %s', (name) => {
  let sample;
  let reprise;
  let user;
  beforeAll(async () => {
    sample = unpackSample(name);
    reprise = await startReprise({ folder: sample.folder, clock: manualClock(sample.now) });
    user = reprise.newClient({ cookie: sample.cookies.map((pair) => pair.join('=')).join('; ') });
  });
  afterAll(async () => {
    await reprise.close();
    rmSync(sample.folder, { recursive: true });
  });

  test('reads as it did, and no route has gone', async () => {
    const answers = JSON.parse(
      JSON.stringify(sample.answers).replaceAll(sample.url, reprise.url),
      (name, value) =>
        // A post may offer more than it did, and never less.
        name === 'actions' ? expect.arrayContaining(value) : value,
    );
    for (const [path, answer] of answers) expect((await user.get(path)).body, path).toMatchObject(answer);
    expect((await user.get(sample.paths.image)).bytes).toEqual(Buffer.from(png()));
    expect(await operationsOf(user)).toEqual(expect.arrayContaining(sample.operations));
  });

  test('carries on with its pending steps and its Reddit connection', async () => {
    await reprise.advance(4 * DAY);
    expect((await user.get(sample.paths.scheduled)).body.state).toBe('posted');
    expect((await user.get(sample.paths.watching)).body.state).toBe('missedGoal');
    const submits = reprise.reddit.requests.filter(({ path }) => path === '/api/submit');
    expect(submits.map(({ form }) => form.title)).toEqual([
      'Still watched',
      'With an image',
      expect.stringMatching(/^Weekly thread/),
    ]);
  });

  test('still takes the password, the API token and the calendar address', async () => {
    const script = reprise.newClient({ authorization: `Bearer ${sample.apiToken}` });
    expect((await script.get(sample.paths.scheduled)).status).toBe(200);
    expect((await reprise.anonymous.get(sample.paths.calendar)).body).toContain('BEGIN:VCALENDAR');
    const signIn = { username: 'writer', password: PASSWORD, takeOver: true };
    expect((await reprise.anonymous.post('/api/session', signIn)).status).toBe(200);
  });
});
