import assert from 'node:assert/strict';
import { MINUTE, SECOND, toIso } from '../../functions/platform/clock.ts';
import { connectReddit, createClient, registerAndSignIn, succeeded } from '../support/client.ts';

export const visitor = (cloud) => createClient(cloud.url);

export const bodyOf = async (request) => (await succeeded(request)).body;

/** The token of the newest link to `path` that was mailed to an address. */
export async function mailedToken(cloud, address, path) {
  const link = new RegExp(`${cloud.template.output('SiteUrl')}${path}\\?token=([\\w~%-]+)`);
  const mails = await cloud.ses.mailsTo(address);
  const token = mails.flatMap(({ body }) => link.exec(body.text)?.[1] ?? []).at(-1);
  assert.ok(token, `${address} got no link to ${path}.`);
  return decodeURIComponent(token);
}

export async function signUpFirstAdmin(cloud, email) {
  const admin = visitor(cloud);
  const invitation = await mailedToken(cloud, email, '/invitation');
  await registerAndSignIn(admin, 'operator', { email, invitation });
  return admin;
}

/** Someone who was invited, has signed up and has confirmed their address. */
export async function signUp(cloud, admin, username) {
  const { url } = await bodyOf(admin.post('/api/admin/invitations', {}));
  const client = visitor(cloud);
  const { email } = await registerAndSignIn(client, username, {
    invitation: new URL(url).searchParams.get('token'),
  });
  await cloud.pass(SECOND);
  await succeeded(
    client.post('/api/users/confirmation', { token: await mailedToken(cloud, email, '/confirm') }),
  );
  return {
    ...client,
    email,
    connect: () => connectReddit(client, cloud.reddit, username),
    mails: () => cloud.ses.mailsTo(email),
    /** Schedules a link post, and answers with its path. */
    async schedule(title, at, fields = {}) {
      const post = { title, subreddit: 'practice', url: `https://example.com/${encodeURIComponent(title)}` };
      const { id } = await bodyOf(
        client.post('/api/scheduledPosts', { ...post, date: at && toIso(at), ...fields }),
      );
      return `/api/scheduledPosts/${id}`;
    },
    stateOf: async (path) => (await bodyOf(client.get(path))).state,
  };
}

/** A whole minute, at least `minutes` from now. */
export const inMinutes = (cloud, minutes) => (Math.ceil(cloud.clock.now() / MINUTE) + minutes) * MINUTE;

export const onReddit = (cloud, title) => cloud.reddit.world.posts().filter((post) => post.title === title);

export function theOneOnReddit(cloud, title) {
  const found = onReddit(cloud, title);
  assert.equal(found.length, 1, `Reddit has "${title}" ${found.length} times.`);
  return found[0];
}

/** Whether a waiter sent what was due `at`. It tells waiting from waking late without timing anything. */
export const wasWaitedFor = (cloud, at, { createdAt }) =>
  cloud.lambda.invocations.some(
    ({ event, startedAt, duration }) =>
      event.isEarly && startedAt < at && at <= createdAt && createdAt <= startedAt + duration,
  );

/** Imports a post for each of `times`, at most `limit` in a request, and answers with their titles. */
export async function scheduleMany(cloud, writer, label, times, limit = times.length) {
  const titles = times.map((_, index) => `${label} ${index}`);
  const rows = times.map((at, index) => `${titles[index]},practice,${toIso(at)},Words of ${titles[index]}`);
  const file = ['title,subreddit,date,text', ...rows].join('\n');
  for (;;) {
    const path = `/api/scheduledPosts/import?limit=${limit}`;
    const reply = await cloud.during(writer.post(path, file, { 'content-type': 'text/csv' }));
    if (reply.body.code !== 'import_unfinished' && (await bodyOf(reply)).remaining === 0) return titles;
  }
}

export async function uploadImage(writer, bytes) {
  const { id, uploadUrl } = await bodyOf(
    writer.post('/api/images', { name: 'sample.png', size: bytes.length }),
  );
  assert.equal((await fetch(uploadUrl, { method: 'PUT', body: bytes })).status, 200);
  await bodyOf(writer.post(`/api/images/${id}/complete`));
  return { id };
}
