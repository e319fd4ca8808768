import assert from 'node:assert/strict';
import { DAY, HOUR, MINUTE, toIso } from '../../../functions/platform/clock.ts';
import { startBlog } from '../../feeds/blog.ts';
import { watchAlarms } from '../cloud/alarms.ts';
import { bodyOf, inMinutes, onReddit, theOneOnReddit } from '../people.ts';

export const timedRuns = {
  async 'The hourly rules mail a reply once, and post a feed’s new article'({ cloud, writer, site }) {
    await bodyOf(writer.put('/api/user/preference', { sendEmailReplies: true }));
    cloud.reddit.world.addReply(theOneOnReddit(cloud, 'Right away').id, {
      author: 'reader',
      body: 'Well put',
    });
    const blog = startBlog(site, cloud.clock);
    const autoPost = { mode: 'schedule', subreddit: 'practice' };
    await bodyOf(writer.post('/api/myFeeds', { name: 'Blog', url: blog.url, autoPost }));
    blog.publish('Fresh from the feed');
    await cloud.pass(2 * HOUR + 10 * MINUTE);

    const mails = (await writer.mails()).filter(({ body }) => body.text.includes('Well put'));
    assert.deepEqual(
      mails.map(({ subject }) => subject),
      ['New Post Replies'],
    );
    theOneOnReddit(cloud, 'Fresh from the feed');
    assert.deepEqual(onReddit(cloud, 'Old 0'), []);
  },

  async 'The sweep sends what Scheduler lost, and reports it as overdue'({ cloud, writer }) {
    const alarms = watchAlarms(cloud);
    cloud.scheduler.habits.losesCalls = true;
    cloud.rules.areOn = false;
    const at = inMinutes(cloud, 4);
    const [{ id }] = await bodyOf(writer.get('/api/images'));
    await writer.schedule('Lost call', at, { url: undefined, images: [{ id }] });
    await cloud.passUntil(at + 16 * MINUTE);
    assert.deepEqual(onReddit(cloud, 'Lost call'), []);
    cloud.rules.areOn = true;
    await cloud.pass(20 * MINUTE);
    cloud.scheduler.habits.losesCalls = false;
    theOneOnReddit(cloud, 'Lost call');
    assert.deepEqual(alarms(), ['overdue']);
  },

  async 'A grant that was revoked on Reddit gets one mail about reconnecting'({ cloud, writer }) {
    cloud.reddit.world.revokeGrants('writer');
    await cloud.pass(HOUR + MINUTE);
    assert.equal((await writer.mails()).filter(({ subject }) => /connect/i.test(subject)).length, 1);
    await writer.connect();
  },

  async 'Days later, a repeat has posted and an abandoned upload is gone'({ cloud, writer }) {
    const { uploadUrl } = await bodyOf(writer.post('/api/images', { name: 'abandoned.png', size: 3 }));
    await fetch(uploadUrl, { method: 'PUT', body: 'abc' });
    const files = cloud.s3.objects.size;
    const thread = { title: 'Daily thread', subreddit: 'practice', text: 'Talk here.', frequency: 'daily' };
    const repeat = await bodyOf(
      writer.post('/api/repeats', { ...thread, date: toIso(inMinutes(cloud, 30)) }),
    );
    // The steps must manage without the sweep.
    cloud.rules.areOn = false;
    await cloud.pass(2 * DAY + HOUR);
    cloud.rules.areOn = true;
    await bodyOf(writer.delete(`/api/repeats/${repeat.id}`));
    assert.equal(onReddit(cloud, 'Daily thread').length, 3);
    assert.equal(cloud.s3.objects.size, files - 1);
  },
};
