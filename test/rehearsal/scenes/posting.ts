import assert from 'node:assert/strict';
import { MINUTE, SECOND, toIso } from '../../../functions/platform/clock.ts';
import { png } from '../../images/samples.ts';
import { bodyOf, inMinutes, onReddit, theOneOnReddit, wasWaitedFor } from '../people.ts';

export const GOAL = {
  resubmitOptionsActivated: true,
  noOfAttempts: 2,
  checkAfterInterval: 10,
  submitAfterInterval: 5,
  minScoreRequired: 5,
};

export const reminding = {
  async 'A reminder is mailed at its time, with Reddit’s form filled in'({ cloud, writer }) {
    const at = inMinutes(cloud, 4);
    const post = await writer.schedule('Tea & biscuits', at);
    const reminders = async () =>
      (await writer.mails()).filter(({ body }) => body.text.includes('/r/practice/submit'));
    await cloud.passUntil(at - 5 * SECOND);
    assert.equal((await reminders()).length, 0);
    await cloud.passUntil(at + 70 * SECOND);
    assert.equal((await reminders()).length, 1);
    assert.equal(await writer.stateOf(post), 'awaitingOwner');
    assert.equal((await bodyOf(writer.post(`${post}/posted`, {}))).state, 'posted');
  },
};

export const posting = {
  async 'A post is submitted, misses its goal, is deleted and resubmitted, and succeeds'({ cloud, writer }) {
    const at = inMinutes(cloud, 4);
    const post = await writer.schedule('Second time lucky', at, GOAL);
    await cloud.passUntil(at + 2 * MINUTE);
    const first = theOneOnReddit(cloud, 'Second time lucky');
    assert.ok(wasWaitedFor(cloud, at, first));

    await cloud.passUntil(at + 19 * MINUTE);
    const both = onReddit(cloud, 'Second time lucky');
    assert.deepEqual(
      both.map(({ deleted }) => deleted),
      [true, false],
    );
    cloud.reddit.world.setVotes(both[1].id, { score: 9 });
    await cloud.pass(12 * MINUTE);
    assert.equal(await writer.stateOf(post), 'succeeded');
    assert.ok((await writer.mails()).some(({ body }) => body.text.includes(both[1].id)));
  },

  async '"Post now" goes out without a schedule'({ cloud, writer }) {
    await writer.schedule('Right away', undefined, { postNow: true });
    await cloud.pass(2 * SECOND);
    theOneOnReddit(cloud, 'Right away');
  },

  async 'An edit or a cancel during the wait still counts'({ cloud, writer }) {
    const at = inMinutes(cloud, 4);
    const [edited, cancelled] = [await writer.schedule('Typo', at), await writer.schedule('Regret', at)];
    // The clock runs on while the requests do, so leave them time.
    await cloud.passUntil(at - 9 * SECOND);
    await Promise.all([bodyOf(writer.put(edited, { title: 'No typo' })), bodyOf(writer.delete(cancelled))]);
    await cloud.passUntil(at + 2 * MINUTE);
    assert.ok(wasWaitedFor(cloud, at, theOneOnReddit(cloud, 'No typo')));
    assert.deepEqual([...onReddit(cloud, 'Typo'), ...onReddit(cloud, 'Regret')], []);
  },

  async 'Moving or cancelling a post removes its schedules'({ cloud, writer }) {
    const post = await writer.schedule('Moved', inMinutes(cloud, 500));
    const times = () =>
      cloud.scheduler.pending().flatMap(({ call }) => (post.endsWith(call.wakeUp.id) ? call.wakeUp.at : []));
    const far = Date.UTC(3000, 0);
    await bodyOf(writer.put(post, { date: toIso(far) }));
    assert.deepEqual(times(), [far, far]);
    await bodyOf(writer.delete(post));
    assert.deepEqual(times(), []);
  },

  async 'An image goes from the browser to S3, and from there to Reddit'({ cloud, writer }) {
    const bytes = png();
    const { id, uploadUrl } = await bodyOf(
      writer.post('/api/images', { name: 'sample.png', size: bytes.length }),
    );
    assert.equal((await writer.post(`/api/images/${id}/complete`)).status, 409);
    assert.equal((await fetch(uploadUrl, { method: 'PUT', body: bytes })).status, 200);
    await bodyOf(writer.post(`/api/images/${id}/complete`));
    const download = await fetch((await writer.get(`/api/images/${id}/content`)).headers.get('location'));
    assert.deepEqual(Buffer.from(await download.arrayBuffer()), bytes);

    const at = inMinutes(cloud, 1);
    const post = await writer.schedule('A picture', at, { url: undefined, images: [{ id }] });
    await cloud.passUntil(at + 5 * MINUTE);
    assert.equal(theOneOnReddit(cloud, 'A picture').kind, 'image');
    assert.equal(await writer.stateOf(post), 'posted');
  },
};
