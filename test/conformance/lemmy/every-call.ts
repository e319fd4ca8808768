import assert from 'node:assert/strict';
import { png } from '../../images/samples.ts';

const SEND_BY = Number.POSITIVE_INFINITY;

/** Goes once through all that a `Destination` does, with every optional field in use. */
export async function makeEveryCall({ url, host, world }, connect) {
  world.person('alice', { hidesRead: true });
  world.community('practice', { moderators: [world.person('bob').name] });
  for (let count = 0; count < 60; count++) world.addPost('bob', 'practice', { title: 'An older post' });
  world.remove(world.addPost('alice', 'practice', { title: 'A removed post' }).id);
  const { destination, disconnect } = await connect(url);
  const content = { subreddit: `practice@${host}`, title: 'A title', text: 'A text', nsfw: true };
  const image = { name: 'a.png', type: 'image/png', bytes: png(), caption: 'A caption' };

  assert.equal((await destination.search('prac')).length, 1);
  assert.equal((await destination.lookUp(content.subreddit)).obstacle, undefined);
  assert.ok((await destination.topPostTimes(content.subreddit)).length > 0);
  const { id } = await (await destination.prepare(content, (upload) => upload(image))).submit(SEND_BY);
  assert.ok((await destination.listOwn(0, content)).posts.some((post) => post.id === id));
  await destination.comment(id, 'A first comment', SEND_BY);
  assert.deepEqual(await destination.commenters(id), ['alice']);
  await destination.delete(id);
  await disconnect();
}
