import assert from 'node:assert/strict';
import { MINUTE, toIso } from '../../../functions/platform/clock.ts';
import { png } from '../../images/samples.ts';
import { bodyOf, inMinutes, theOneOnReddit, uploadImage, wasWaitedFor } from '../people.ts';

export const restoring = {
  async 'After a restore, a post that went out since the backup is not sent again'({
    cloud,
    writer,
    templateWith,
  }) {
    const [soon, later] = [inMinutes(cloud, 4), inMinutes(cloud, 45)];
    const sent = await writer.schedule('Sent after the backup', soon);
    const revived = await writer.schedule('Cancelled after the backup', later);
    const restore = { table: 'restored', backupTime: toIso(cloud.clock.now()) };
    await cloud.dynamodb.restore(restore.table, await cloud.dynamodb.items());
    const template = templateWith({ restore });

    await bodyOf(writer.delete(revived));
    await cloud.passUntil(soon + 2 * MINUTE);
    theOneOnReddit(cloud, 'Sent after the backup');
    cloud.upgrade(template);
    assert.equal((await writer.get(sent)).body.code, 'restoring');

    await cloud.passUntil(later + 2 * MINUTE);
    theOneOnReddit(cloud, 'Sent after the backup');
    assert.match(await writer.stateOf(sent), /^(posted|needsAttention)$/);
    assert.ok(wasWaitedFor(cloud, later, theOneOnReddit(cloud, 'Cancelled after the backup')));
  },

  async 'A new stack carries on with the table, images and secret of one that was destroyed'({
    cloud,
    writer,
    templateWith,
  }) {
    const image = await uploadImage(writer, png());
    const at = inMinutes(cloud, 20);
    await writer.schedule('Inherited', at, { url: undefined, images: [image] });
    const [table, mediaBucket, rootSecret] = ['TableName', 'MediaBucket', 'RootSecret'].map(
      cloud.template.output,
    );
    const template = templateWith({ retained: { table, mediaBucket, rootSecret } });
    for (const type of ['AWS::DynamoDB::Table', 'AWS::SecretsManager::Secret'])
      assert.deepEqual(template.all(type), []);

    cloud.scheduler.removeAll();
    cloud.upgrade(template);
    await cloud.passUntil(at + 2 * MINUTE);
    assert.ok(wasWaitedFor(cloud, at, theOneOnReddit(cloud, 'Inherited')));
    const [{ url }] = await bodyOf(writer.get(`/api/images/addresses?ids=${image.id}`));
    assert.ok(url.includes(mediaBucket));
  },
};
