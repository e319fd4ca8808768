import { afterAll, beforeAll, expect, it, vi } from 'vitest';
import { viewerAddress } from '../../functions/platform/aws/cloudfront.ts';
import { watchParameter } from '../../functions/platform/aws/secrets.ts';
import { MINUTE } from '../../functions/platform/clock.ts';
import { createLog } from '../../functions/platform/log.ts';
import { json, refusal } from '../rehearsal/cloud/replies.ts';
import { serve } from '../rehearsal/cloud/serve.ts';
import { manualClock } from '../support/clock.ts';

let store;
let reply;
beforeAll(async () => {
  store = await serve(() => reply, expect.fail);
  const loopback = {
    ENDPOINT_URL: store.url,
    REGION: 'us-east-1',
    ACCESS_KEY_ID: 'test',
    SECRET_ACCESS_KEY: 'test',
  };
  for (const [name, value] of Object.entries({ ...loopback, PROFILE: undefined }))
    vi.stubEnv(`AWS_${name}`, value);
});
afterAll(() => {
  vi.unstubAllEnvs();
  return store.close();
});

it('never takes a parameter that cannot be read for one that is absent', async () => {
  const clock = manualClock();
  const read = watchParameter({ clock, log: createLog(clock, () => {}) }, '/sample', (value) => value);
  const readLater = async (next) => {
    reply = next;
    await clock.sleep(5 * MINUTE);
    return read();
  };
  const denied = refusal(400, 'AccessDeniedException', 'No');

  await expect(readLater(denied)).rejects.toThrow('No');
  expect(await readLater(json({ Parameter: { Value: 'set' } }))).toBe('set');
  expect(await readLater(denied)).toBe('set');
  expect(await readLater(refusal(400, 'ParameterNotFound', ''))).toBeUndefined();
});

it.each([
  ['198.51.100.10:46532', '198.51.100.10'],
  ['2001:db8:0:0:0:0:0:1:46532', '2001:db8:0:0:0:0:0:1'],
  [undefined, 'unknown'],
])('reads the viewer’s address from %s', (header, address) => {
  expect(viewerAddress(header)).toBe(address);
});
