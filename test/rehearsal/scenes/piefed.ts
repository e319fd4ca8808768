import assert from 'node:assert/strict';
import { MINUTE } from '../../../functions/platform/clock.ts';
import { PRACTICE_PASSWORD } from '../../../infra/practice-lemmy/world.ts';
import { png } from '../../images/samples.ts';
import { bodyOf, inMinutes, uploadImage } from '../people.ts';
import { GOAL } from './posting.ts';

export const piefed = {
  async 'An image goes to PieFed, is found after a lost reply, misses, and succeeds the second time'({
    cloud,
    writer,
    practice: { url, world, faults },
  }) {
    const credentials = { server: url, username: world.person('writer').name, password: PRACTICE_PASSWORD };
    const connection = await bodyOf(writer.post('/api/connections', credentials));
    const at = inMinutes(cloud, 4);
    const fields = { ...GOAL, connectionId: connection.id, url: undefined };
    const post = await writer.schedule('Federated', at, {
      ...fields,
      images: [await uploadImage(writer, png())],
    });
    faults.add({ path: 'POST /api/alpha/post', when: 'after', answer: 'drop' });

    await cloud.expectingFault(/did not help/, () => cloud.passUntil(at + MINUTE));
    await cloud.passUntil(at + 19 * MINUTE);
    assert.deepEqual(
      world.posts().map(({ isDeleted }) => isDeleted),
      [true, false],
    );
    world.setScore(world.posts()[1].id, 9);
    await cloud.pass(12 * MINUTE);
    assert.equal(await writer.stateOf(post), 'succeeded');
    await bodyOf(writer.delete(post));
    await bodyOf(writer.delete(`/api/connections/${connection.id}`));
  },
};
