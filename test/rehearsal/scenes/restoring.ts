import assert from 'node:assert/strict';
import { MINUTE, toIso } from '../../../functions/platform/clock.ts';
import { bodyOf, callThatSent, inMinutes, theOneOnReddit } from '../people.ts';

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
    assert.equal(
      callThatSent(cloud, revived, theOneOnReddit(cloud, 'Cancelled after the backup')).isEarly,
      true,
    );
  },
};
