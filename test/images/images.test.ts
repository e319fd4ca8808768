import { readdir } from 'node:fs/promises';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { s3Files } from '../../functions/platform/aws/s3-files.ts';
import { DAY, HOUR } from '../../functions/platform/clock.ts';
import { succeeded } from '../support/client.ts';
import { startReprise } from '../support/reprise.ts';
import { startS3Server } from './s3-server.ts';
import { GIF, JPEG, png, send, upload, WEBP } from './samples.ts';

const MB = 2 ** 20;
const put = (url, body) => fetch(url, { method: 'PUT', body });

describe.each(['disk', 'S3'])('images kept on %s', (store) => {
  let reprise;
  let s3;
  beforeAll(async () => {
    s3 = store === 'S3' ? await startS3Server() : undefined;
    reprise = await startReprise({ adjust: () => s3 && { files: s3Files('media', s3.clientConfig) } });
  });
  afterAll(async () => {
    await reprise.close();
    s3?.close();
  });

  async function filesOf(user) {
    const keys = s3 ? [...s3.objects.keys()] : await readdir(reprise.dataDir, { recursive: true });
    return keys.filter((key) => key.includes(`${user.id}-`));
  }

  async function download(user, id, query = '') {
    const reply = await user.get(`/api/images/${id}/content${query}`);
    return reply.status === 302 ? reprise.anonymous.get(reply.headers.get('location')) : reply;
  }

  /** A session would end while weeks pass. */
  async function lastingUser() {
    const user = await reprise.signUp({ connect: true });
    const { token } = (await succeeded(user.post('/api/user/tokens', { name: 'test' }))).body;
    return { ...user, ...reprise.newClient({ authorization: `Bearer ${token}` }) };
  }

  const postWith = (user, images, more = { draft: true }) =>
    user.post('/api/scheduledPosts', { title: 'Look', subreddit: 'practice', images, ...more });

  // First, while no other user has a daily clean-up to sit through.
  test('each image is cleaned up when its time has come, and never while a post waits for it', async () => {
    const user = await lastingUser();
    const unfinished = await send(user, png());
    const [unused, posted, drafted] = [await upload(user), await upload(user), await upload(user)];
    await succeeded(postWith(user, [posted], { postNow: true }));
    const { body: draft } = await succeeded(postWith(user, [drafted]));
    const leftAfter = async (days) => {
      await reprise.advance(days * DAY);
      const files = (await filesOf(user)).join();
      return [unfinished, unused, posted, drafted].map(({ id }) => files.includes(id));
    };
    expect(await leftAfter(0.9)).toEqual([true, true, true, true]);
    expect(await leftAfter(6)).toEqual([false, true, true, true]);
    expect(await leftAfter(23)).toEqual([false, false, true, true]);
    expect(await leftAfter(2)).toEqual([false, false, false, true]);
    expect((await user.get('/api/images')).body).toMatchObject([{ postId: draft.id, keptUntil: null }]);
    await user.delete(`/api/scheduledPosts/${draft.id}`);
    expect(await leftAfter(3)).toEqual([false, false, false, false]);
    expect(reprise.timers.pending().filter(({ ownerId }) => ownerId === user.id)).toEqual([]);
  });

  test.each([
    ['image/png', png(), 'cat.png'],
    ['image/jpeg', JPEG, 'cat.jpg'],
    ['image/gif', GIF, 'cat.gif'],
    ['image/webp', WEBP, 'cat.webp'],
  ])('tells %s by its content, whatever its name, and gives it back unchanged', async (type, bytes, name) => {
    const user = await reprise.signUp();
    const image = await upload(user, bytes, 'cat.JPEG');
    expect(image).toMatchObject({ type, name, size: bytes.length, isComplete: true });
    const reply = await download(user, image.id);
    expect(reply.bytes).toEqual(bytes);
    expect(reply.headers.get('content-type')).toBe(type);
  });

  test.each([
    ['<svg xmlns="http://www.w3.org/2000/svg"><script>alert(1)</script></svg>', 'SVG'],
    ['\0\0\0\x18ftypheic\0\0\0\0mif1heic', 'HEIC'],
    ['RIFF\0\0\0\0WAVEfmt \0\0\0\0\0\0', 'not an image'],
    ['GIF89a', 'not an image'],
  ])('refuses and removes a file that only has the name of an image: %j', async (content, words) => {
    const user = await reprise.signUp();
    const { id } = await send(user, Buffer.from(content, 'latin1'));
    const reply = await user.post(`/api/images/${id}/complete`);
    expect([reply.status, reply.body.detail]).toEqual([415, expect.stringContaining(words)]);
    expect(await filesOf(user)).toEqual([]);
    expect((await user.get('/api/images/usage')).body.bytes).toBe(0);
  });

  test('an upload address takes only the stated size, and only for its own image', async () => {
    const user = await reprise.signUp();
    const start = async () => (await user.post('/api/images', { size: png().length })).body;
    const [one, other] = [await start(), await start()];
    expect((await put(one.uploadUrl, Buffer.concat([png(), png()]))).ok).toBe(false);
    expect((await put(one.uploadUrl.replace(one.id, other.id), png())).status).toBe(403);
    expect((await user.post(`/api/images/${one.id}/complete`)).body.code).toBe('not_uploaded');
    expect(await filesOf(user)).toEqual([]);
  });

  test('completing is harmless to repeat, and the file cannot be swapped afterwards', async () => {
    const user = await reprise.signUp();
    const { id, uploadUrl } = await send(user, png());
    const complete = () => user.post(`/api/images/${id}/complete`);
    expect((await Promise.all([complete(), complete()])).map(({ status }) => status)).toEqual([200, 200]);
    await put(uploadUrl, Buffer.alloc(png().length, '<'));
    expect((await complete()).status).toBe(200);
    expect((await download(user, id)).bytes).toEqual(png());
  });

  test('only the owner can see, complete, delete or post an image', async () => {
    const [owner, other] = [await reprise.signUp(), await reprise.signUp({ admin: true })];
    const { id } = await upload(owner);
    expect((await reprise.anonymous.get(`/api/images/${id}/content`)).status).toBe(401);
    expect((await download(other, id)).status).toBe(403);
    expect((await other.post(`/api/images/${id}/complete`)).status).toBe(403);
    expect((await other.delete(`/api/images/${id}`)).status).toBe(403);
    expect((await postWith(other, [{ id }])).body.errors).toMatchObject([{ field: 'images.0.id' }]);
    expect((await other.get('/api/images')).body).toEqual([]);
  });

  test('a name keeps its letters, and loses folders and line breaks', async () => {
    const user = await reprise.signUp();
    const image = await upload(user, png(), 'C:\\Bilder\\Größe "1"\r\n(猫).png');
    expect(image.name).toBe('Größe 1(猫).png');
    expect((await download(user, image.id, '?download=true')).headers.get('content-disposition')).toBe(
      `attachment; filename="Gr__e 1___.png"; filename*=UTF-8''Gr%C3%B6%C3%9Fe%201%28%E7%8C%AB%29.png`,
    );
  });

  test('deleting an account removes its files and no others', async () => {
    const [user, other] = [await reprise.signUp(), await reprise.signUp()];
    for (const owner of [user, user, user, other]) await upload(owner);
    await send(user, png());
    expect(await filesOf(user)).toHaveLength(4);
    await succeeded(user.post('/api/user/deletion', { password: user.password }));
    await reprise.advance(HOUR);
    expect(await filesOf(user)).toEqual([]);
    expect(await filesOf(other)).toHaveLength(1);
  });

  if (store === 'S3') return;

  test('takes 20 MB, and refuses a byte more or none before anything is sent', async () => {
    const user = await reprise.signUp();
    expect((await upload(user, Buffer.concat([png()], 20 * MB))).size).toBe(20 * MB);
    for (const size of [20 * MB + 1, 0, -1, 1.5, '9']) {
      expect((await user.post('/api/images', { size })).body.errors).toMatchObject([{ field: 'size' }]);
    }
  });

  test('an upload address ends after an hour', async () => {
    const { uploadUrl } = (await (await reprise.signUp()).post('/api/images', { size: png().length })).body;
    await reprise.advance(HOUR + 1);
    expect((await put(uploadUrl, png())).status).toBe(403);
  });

  test('the quota holds against uploads at once, frees up on delete, and spares admins', async () => {
    const [user, admin] = [await reprise.signUp(), await reprise.signUp({ admin: true })];
    const start = (who) => who.post('/api/images', { size: 20 * MB });
    const startMany = (who, length) => Promise.all(Array.from({ length }, () => start(who)));
    const [first] = await startMany(user, 50);
    expect((await startMany(user, 4)).filter(({ status }) => status === 201).length).toBeLessThanOrEqual(1);
    await start(user);
    expect((await start(user)).body.code).toBe('image_quota');
    expect((await user.get('/api/images/usage')).body).toMatchObject({ images: 51, maxBytes: 1024 * MB });
    await user.delete(`/api/images/${first.body.id}`);
    expect((await start(user)).status).toBe(201);
    expect((await startMany(admin, 53)).every(({ status }) => status === 201)).toBe(true);
  });

  test('a paused repeat holds on to its image', async () => {
    const user = await lastingUser();
    const image = await upload(user);
    const date = new Date(reprise.clock.now() + 100 * DAY).toISOString();
    const fields = { title: 'Weekly', subreddit: 'practice', images: [image], date, frequency: 'weekly' };
    const { body: repeat } = await succeeded(user.post('/api/repeats', fields));
    await succeeded(user.put(`/api/repeats/${repeat.id}`, { isPaused: true }));
    expect((await user.get('/api/images')).body).toMatchObject([{ repeatId: repeat.id, keptUntil: null }]);
    expect((await user.delete(`/api/images/${image.id}`)).status).toBe(409);
  });

  test('a post takes only finished images, each once, and holds on to them', async () => {
    const user = await reprise.signUp();
    const [image, unfinished] = [await upload(user), await send(user, png())];
    const { errors } = (await postWith(user, [image, unfinished, image, { id: '../x' }])).body;
    expect(errors.map(({ field }) => field)).toEqual(['images.1.id', 'images.2.id', 'images.3.id']);
    const { body: post } = await postWith(user, [image]);
    expect((await user.delete(`/api/images/${image.id}`)).body.code).toBe('image_in_use');
    await succeeded(user.put(`/api/scheduledPosts/${post.id}`, { images: null }));
    expect((await user.delete(`/api/images/${image.id}`)).status).toBe(204);
    expect((await download(user, image.id)).status).toBe(404);
  });
});
