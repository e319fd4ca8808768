import assert from 'node:assert/strict';
import { MINUTE } from '../../../functions/platform/clock.ts';
import { connectAssistant } from '../../app/assistant.ts';
import { bodyOf, onReddit } from '../people.ts';

export const assistant = {
  async 'An assistant makes a draft over MCP, and can get nothing posted'({ cloud, writer }) {
    const { id, token } = await bodyOf(
      writer.post('/api/user/tokens', { name: 'Assistant', scope: 'drafts' }),
    );
    const post = { title: 'From an assistant', subreddit: 'practice', text: 'Sample text.' };
    for (const mode of ['legacy', 'auto']) {
      const { client, tools, call } = await connectAssistant(cloud.url, token, mode);
      assert.ok((await tools()).some(({ name }) => name === 'create_post'));
      const draft = await call('create_post', post);
      assert.equal(await writer.stateOf(`/api/scheduledPosts/${draft.id}`), 'draft');
      assert.match((await call('edit_post', { id: draft.id, postNow: true })).error, /only work on drafts/);
      assert.match((await call('create_post', { ...post, postNow: true })).error, /only work on drafts/);
      await cloud.pass(MINUTE);
      assert.deepEqual(await call('delete_post', { id: draft.id }), { isDeleted: true });
      await client.close();
    }
    assert.deepEqual(onReddit(cloud, post.title), []);
    await bodyOf(writer.delete(`/api/user/tokens/${id}`));
  },
};
