import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { DAY, HOUR, MINUTE, SECOND } from '../../functions/platform/clock.ts';
import { MailInDoubt, MailQuotaSpent } from '../../functions/platform/mailer.ts';
import { collect, queryAll, userPartition } from '../../functions/platform/table/table.ts';
import { mailReplies } from '../../functions/replies/hourly-run.ts';
import { startReprise } from '../support/reprise.ts';

let reprise;
const joined = [];

beforeAll(async () => {
  reprise = await startReprise();
});
afterAll(() => reprise.close());

afterEach(async () => {
  reprise.reddit.faults.clear();
  reprise.reddit.world.settings.quota = 1000;
  for (const user of joined.splice(0)) await user.put('/api/user/preference', { sendEmailReplies: false });
  await reprise.advance(2 * HOUR);
  await run();
});

const run = (time = 14 * MINUTE, services = reprise.services) =>
  mailReplies(services, reprise.clock.now() + time);
const inboxCalls = () => reprise.reddit.requests.filter(({ path }) => path.startsWith('/message/'));

async function reader({ title = 'My story', ...options } = {}) {
  const user = await reprise.signUp({ confirm: true, connect: true, ...options });
  await user.put('/api/user/preference', { sendEmailReplies: true });
  joined.push(user);
  const { world } = reprise.reddit;
  const post = world.createPost({ author: user.redditName, subreddit: 'test', title });
  return {
    ...user,
    post,
    gets: (body, author = 'commenter') => world.addReply(post.id, { author, body }),
    mails: () => reprise.mailsTo(user.email),
  };
}

async function readersWithAReply(count) {
  const all = [];
  while (all.length < count) all.push(await reader());
  for (const user of all) user.gets('Hello');
  return all;
}

test('mails unread post replies with a link each, marks nothing read and stores no text', async () => {
  const user = await reader({ title: 'Tom & <i>Jerry</i>' });
  user.gets('Already seen');
  reprise.reddit.world.readInbox(user.redditName);
  const first = user.gets('Nice <script>one</script>\n\nSecond line', 'alpha');
  user.gets('Me too', 'beta');
  reprise.reddit.world.sendMessage(user.redditName, {
    author: 'gamma',
    subject: 'post reply',
    body: 'Private',
  });
  await run();

  const [mail, ...more] = user.mails();
  expect([mail.subject, more]).toEqual(['New Post Replies', []]);
  expect(mail.text).toContain('You have 2 unread post replies');
  expect(mail.text).toContain(
    'alpha replied on your post Tom & <i>Jerry</i> : Nice <script>one</script> Second line',
  );
  expect(mail.text).toMatch(
    new RegExp(`https://www.reddit.com/r/test/comments/${user.post.id}/.*${first.id}`),
  );
  expect(mail.text).toContain('https://www.reddit.com/message/unread');
  expect(mail.html).toContain('Tom &amp; &lt;i&gt;Jerry&lt;/i&gt; : Nice &lt;script&gt;');
  expect(inboxCalls().at(-1).query.mark).toBe('false');
  expect(reprise.reddit.requests.map(({ path }) => path)).not.toContain('/api/read_message');

  const rows = await collect(queryAll(reprise.services.table, { partition: userPartition(user.id) }));
  expect(JSON.stringify(rows)).toContain(first.name);
  expect(JSON.stringify([rows, reprise.logs])).not.toMatch(/Second line|alpha/);
});

test('never mails a reply twice: not in two runs at once, not hours later, not after switching off and on', async () => {
  const user = await reader();
  user.gets('First');
  await Promise.all([run(), run()]);
  user.gets('Second');
  for (const wait of [0, HOUR, 5 * HOUR]) {
    await reprise.advance(wait);
    await run();
  }
  await user.put('/api/notifications', { email: { replies: false } });
  await reprise.advance(2 * HOUR);
  await run();
  await user.put('/api/notifications', { email: { replies: true } });
  user.gets('Third');
  await run();
  await run();
  expect(user.mails().map(({ text }) => text.match(/(?<= : )\w+/g))).toEqual([
    ['First'],
    ['Second'],
    ['Third'],
  ]);
});

test('pages past one listing, shows the first 20, and later reads one page again', async () => {
  const user = await reader();
  for (let index = 0; index < 230; index++) user.gets(`Reply ${index}`);
  await reprise.advance(3 * HOUR);
  await run();
  const [{ text }] = user.mails();
  expect(text).toContain('You have 230 unread post replies');
  expect(text.match(/replied on your post/g)).toHaveLength(20);

  const before = inboxCalls().length;
  await run();
  expect([inboxCalls().length - before, user.mails().length]).toEqual([1, 1]);
});

test('a first look leaves out an old backlog', async () => {
  const user = await reader();
  for (let index = 0; index < 50; index++) user.gets('Old');
  await reprise.advance(8 * DAY);
  user.gets('New');
  await run();
  expect(user.mails().map(({ text }) => text.split('\n')[0])).toEqual(['You have 1 unread post reply.']);
});

test('asks Reddit nothing for users who are unconfirmed, unconnected, or unsubscribed in one click', async () => {
  const leaver = await reader();
  leaver.gets('Hello');
  await run();
  const address = leaver.mails()[0].headers['List-Unsubscribe'].slice(1, -1);
  await reprise.anonymous.post(address, 'List-Unsubscribe=One-Click');
  expect((await leaver.get('/api/user/preference')).body.sendEmailReplies).toBe(false);

  await reader({ confirm: false });
  await reader({ connect: false });
  const before = inboxCalls().length;
  expect(await run()).toMatchObject({ skipped: 3, mailed: 0, failed: 0 });
  expect(inboxCalls()).toHaveLength(before);
});

test('one user’s failure stops nobody else, and the next run makes up for it', async () => {
  const all = await readersWithAReply(4);
  reprise.reddit.faults.add({ path: '/message/selfreply', answer: { status: 503, body: '<html>' } });
  reprise.failMail(1);
  expect(await run()).toMatchObject({ failed: 2, mailed: 2 });
  await run();
  expect(all.map((user) => user.mails().length)).toEqual([1, 1, 1, 1]);
});

test('does not mail a reply again when the first mail may have gone out', async () => {
  const [user] = await readersWithAReply(1);
  const send = async (mail) => {
    await reprise.services.mailer.send(mail);
    throw new MailInDoubt('Timed out');
  };
  expect(await run(MINUTE, { ...reprise.services, mailer: { send } })).toMatchObject({ failed: 1 });
  await run();
  expect(user.mails()).toHaveLength(1);
});

test('takes one user a second, and carries on where it stopped', async () => {
  const all = await readersWithAReply(5);
  expect(await run(2 * SECOND)).toMatchObject({ mailed: 2, left: 3 });
  expect(await run(2 * SECOND)).toMatchObject({ mailed: 2, quiet: 0 });
  expect(await run(2 * SECOND)).toMatchObject({ mailed: 1, quiet: 1 });
  expect(all.map((user) => user.mails().length)).toEqual([1, 1, 1, 1, 1]);
});

test('leaves a part of Reddit’s quota for posts, and waits for the next window if there is time', async () => {
  await readersWithAReply(5);
  await reprise.advanceTo(Math.ceil((reprise.clock.now() + 1) / HOUR) * HOUR);
  reprise.reddit.world.settings.quota = 4;
  expect(await run(5 * MINUTE)).toMatchObject({ mailed: 3, failed: 0, left: 2 });
  expect(await run(14 * MINUTE)).toMatchObject({ mailed: 2, failed: 0 });
});

test('a 429 is waited out, and costs nobody their turn', async () => {
  await readersWithAReply(2);
  reprise.reddit.faults.add({
    path: '/message/selfreply',
    answer: { status: 429, headers: { 'retry-after': '90' } },
  });
  const startedAt = reprise.clock.now();
  expect(await run()).toMatchObject({ mailed: 2, failed: 0 });
  expect(reprise.clock.now() - startedAt).toBeGreaterThanOrEqual(90 * SECOND);
});

test('stops when the mail service takes no more, and loses no reply', async () => {
  const all = await readersWithAReply(3);
  const mailer = { send: () => Promise.reject(new MailQuotaSpent('No more today.')) };
  expect(await run(HOUR, { ...reprise.services, mailer })).toMatchObject({ failed: 1, left: 2 });
  await run();
  expect(all.map((user) => user.mails().length)).toEqual([1, 1, 1]);
});

test('a revoked grant brings one request to reconnect, however many runs meet it', async () => {
  const user = await reader();
  reprise.reddit.world.revokeGrants(user.redditName);
  for (let hour = 0; hour < 3; hour++) {
    await run();
    await reprise.advance(HOUR);
  }
  expect(user.mails().map(({ subject }) => subject)).toEqual(['Reconnect your Reddit account']);
});
