import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { withImageFile } from '../../functions/images/in-memory.ts';
import { startReprise } from '../support/reprise.ts';
import { png, upload } from './samples.ts';

test('no more than 20 MB of images are in memory at once, and a failure gives its room back', async () => {
  const reprise = await startReprise({ reddit: false });
  onTestFinished(() => reprise.close());
  const user = await reprise.signUp();
  const { id } = await upload(user, Buffer.concat([png()], 8 * 2 ** 20));
  let [lent, most] = [0, 0];
  const { files } = reprise.services;
  const services = { ...reprise.services, files: { ...files, read: async () => png() } };
  async function failSlowly() {
    most = Math.max(most, ++lent);
    for (let turn = 0; turn < 50; turn++) await nextTurn();
    lent--;
    throw new Error('Refused');
  }
  const outcomes = await Promise.allSettled(
    Array.from({ length: 5 }, () => withImageFile(services, user.id, id, failSlowly)),
  );
  expect(outcomes.map(({ reason }) => reason.message)).toEqual(Array(5).fill('Refused'));
  expect(most).toBe(2);
});
