import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { s3Files } from '../../functions/platform/aws/s3-files.ts';
import { reminderLink } from '../../functions/reminders/link.ts';
import { succeeded } from '../support/client.ts';
import { startReprise } from '../support/reprise.ts';
import { startS3Server } from './s3-server.ts';
import { png, send, upload } from './samples.ts';

describe.each(['disk', 'S3'])('the addresses of images kept on %s', (store) => {
  let reprise, s3, user, image;
  beforeAll(async () => {
    s3 = store === 'S3' ? await startS3Server() : undefined;
    reprise = await startReprise({ adjust: () => s3 && { files: s3Files('media', s3.clientConfig) } });
    user = await reprise.signUp();
    image = await upload(user);
  });
  afterAll(async () => {
    await reprise.close();
    s3?.close();
  });

  test('lead straight to the files, and leave out what is unfinished, unknown or another’s', async () => {
    const others = [await send(user, png()), await upload(await reprise.signUp()), { id: 'nonsense' }];
    const ids = [image, ...others, image].map(({ id }) => id);
    const { body } = await user.get(`/api/images/addresses?ids=${ids.join(', ')}`);
    expect(body.map(({ id }) => id)).toEqual([image.id]);
    const { status, headers } = await user.get(body[0].url);
    expect([status, headers.get('content-type')]).toEqual([200, 'image/png']);
  });

  test('are given for at most 100 at a time', async () => {
    const { body } = await user.get(`/api/images/addresses?ids=${Array(101).fill('a')}`);
    expect(body.errors).toEqual([{ field: 'ids', message: 'Ask for at most 100 at a time.' }]);
  });

  test('are open to a reminder’s link, for that post’s images alone', async () => {
    await upload(user);
    const fields = { title: 'Look', subreddit: 'practice', images: [image], draft: true };
    const { body: post } = await succeeded(user.post('/api/scheduledPosts', fields));
    const { token } = reminderLink(reprise.services, post, { owner: user });
    const { body } = await reprise.anonymous.get(`/api/reminders/${token}/images`);
    expect(body.map(({ id }) => id)).toEqual([image.id]);
    expect((await reprise.anonymous.get(body[0].url)).status).toBe(200);
  });
});
