import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { HOUR, MINUTE, SECOND, toIso } from '../../functions/platform/clock.ts';
import { GOAL } from '../posts/setup.ts';
import { succeeded } from '../support/client.ts';
import { manualClock } from '../support/clock.ts';
import { startReprise } from '../support/reprise.ts';
import { fallDue } from './support.ts';
import { startTelegram } from './telegram-server.ts';

const CHANNELS = '/api/notifications/channels';
const LINK = 'https://www.reddit.com/r/test/comments/abc123/my_story/';
const clock = manualClock();
let reprise, telegram;

const start = (settings = {}) =>
  startReprise({ reddit: false, clock, env: { TELEGRAM_API_URL: telegram.url }, settings });

beforeAll(async () => {
  telegram = await startTelegram(clock);
  reprise = await start();
});
afterAll(() => Promise.all([reprise.close(), telegram.close()]));

async function poll() {
  clock.set(clock.now() + 20 * SECOND);
  await reprise.tendChannels();
}

async function withBot(app = reprise) {
  const [user, bot] = [await app.signUp(), telegram.newBot()];
  const pasted = `Use this token to access the HTTP API:\n${bot.token}\nKeep your token secure`;
  const { body: channel } = await succeeded(user.post(CHANNELS, { kind: 'telegram', botToken: pasted }));
  const read = async ({ id }) => (await user.get(`/api/scheduledPosts/${id}`)).body;
  const view = async () => (await user.get(CHANNELS)).body[0];
  const start = `/start ${new URL(channel.pairUrl).searchParams.get('start')}`;
  return { ...user, bot, channel, read, view, start, chat: telegram.chatWith(bot, 7) };
}

async function paired() {
  const user = await withBot();
  user.chat.write(user.start);
  await poll();
  return user;
}

test('pairs with the first private chat that brings the code, and obeys that chat only', async () => {
  const user = await withBot();
  expect(user.channel.pairUrl).toMatch(/^https:\/\/t\.me\/sample_bot\?start=\w{32}$/);
  const stranger = telegram.chatWith(user.bot, 8);
  stranger.write('/start guess');
  telegram.chatWith(user.bot, -9, 'group').write(user.start);
  user.chat.write(user.start);
  stranger.write(user.start);
  await poll();
  expect(user.bot.sent).toMatchObject([{ chat_id: 7, text: expect.stringContaining('A test from Reprise') }]);
  user.chat.press(user.bot.sent[0], 'It arrived');
  await poll();
  expect(await user.view()).toMatchObject({ pairUrl: null, hasArrived: true });

  const post = await fallDue(reprise, user);
  stranger.press(user.bot.sent[1], 'I posted it');
  stranger.write(LINK, user.bot.sent[1]);
  await poll();
  expect([(await user.read(post)).state, user.bot.sent.length]).toEqual(['awaitingOwner', 2]);
  expect(JSON.stringify([await user.view(), reprise.logs, await reprise.rows()])).not.toContain('SAMPLE-bot');
});

test('a token that Telegram does not know, or that is no token, is refused by name', async () => {
  const user = await reprise.signUp();
  for (const botToken of ['0:unknown', '@sample_bot'])
    expect((await user.post(CHANNELS, { kind: 'telegram', botToken })).body.errors).toMatchObject([
      { field: 'botToken' },
    ]);
});

test('a reminder keeps markup as text, has the text to copy, and takes a press, a link and a score', async () => {
  const user = await paired();
  const post = await fallDue(reprise, user, { ...GOAL, title: '<b>*Hi*</b>', text: '🎉 `code`' });
  const reminder = user.bot.sent.at(-1);
  const { offset, length } = reminder.entities.find(({ type }) => type === 'pre');
  expect([reminder.parse_mode, reminder.text.slice(offset, offset + length)]).toEqual([
    undefined,
    '🎉 `code`',
  ]);
  expect(reminder.text).toContain('<b>*Hi*</b>');
  expect(reminder.buttons[0].url).toContain('/r/test/submit?');

  user.chat.press(reminder, 'I posted it');
  user.chat.press(reminder, 'I posted it');
  user.chat.write(`Here: ${LINK}.`, reminder);
  await poll();
  expect(user.bot.acknowledged).toEqual(['Marked as posted.', expect.stringContaining('answered already')]);
  expect(await user.read(post)).toMatchObject({ state: 'watching', postRedditUrl: LINK });

  await reprise.advance(HOUR);
  user.chat.write('about 12 or so');
  await poll();
  expect(user.bot.sent.at(-1).text).toContain('Reply to a reminder');
  user.chat.write('1.2k');
  await poll();
  expect(await user.read(post)).toMatchObject({ state: 'succeeded', score: 1200 });
});

test('a number answers the daily question, when only one score is missing', async () => {
  const user = await paired();
  const post = await fallDue(reprise, user);
  await user.post(`/api/scheduledPosts/${post.id}/posted`);
  await reprise.advance(25 * HOUR);
  expect(user.bot.sent.at(-1).text).toContain('How did your post do?');
  user.chat.write('12', user.bot.sent.at(-1));
  await poll();
  expect((await user.read(post)).score).toBe(12);
});

test('with two reminders waiting, a bare link is asked about, and a reply counts at its own time', async () => {
  const user = await paired();
  const [first, second] = [await fallDue(reprise, user), await fallDue(reprise, user, { title: 'Other' })];
  user.chat.write(LINK);
  user.chat.write(LINK, user.bot.sent[1]);
  const writtenAt = toIso(clock.now());
  clock.set(clock.now() + 30 * MINUTE);
  await poll();
  expect(user.bot.sent.at(-2).text).toContain('Which post');
  expect([await user.read(first), await user.read(second)]).toMatchObject([
    { state: 'posted', submissionDate: writtenAt },
    { state: 'awaitingOwner' },
  ]);
});

test('a text too long for one message arrives whole, in silent parts', async () => {
  const user = await paired();
  const text = '🎉 line\n'.repeat(1200).trim();
  const post = await fallDue(reprise, user, { text });
  const [, reminder, ...parts] = user.bot.sent;
  expect(reminder.buttons.map((button) => button.text)).toContain('I posted it');
  expect(parts.map((part) => part.disable_notification && part.text).join('')).toBe(text);
  user.chat.write(LINK, parts.at(-1));
  await poll();
  expect((await user.read(post)).postRedditUrl).toBe(LINK);
});

test('retry_after is obeyed, and a blocked bot is shown as failing at once', async () => {
  const user = await paired();
  user.bot.fault = telegram.refusal(429, 'Too Many Requests', { retry_after: 600 });
  await fallDue(reprise, user);
  user.bot.fault = undefined;
  await reprise.advance(9 * MINUTE);
  expect(user.bot.sent).toHaveLength(1);
  await reprise.advance(MINUTE);
  expect(user.bot.sent).toHaveLength(2);

  user.bot.fault = telegram.refusal(403, 'Forbidden: bot was blocked by the user');
  await fallDue(reprise, user);
  expect(await user.view()).toMatchObject({ isFailing: true, lastError: expect.stringContaining('blocked') });
});

test('on AWS it is a webhook with a secret, and an update that comes twice counts once', async () => {
  const app = await start({ isLocal: false });
  onTestFinished(() => app.close());
  const user = await withBot(app);
  const { url, secret_token: secret } = user.bot.webhook;
  const bring = (update, given = secret) =>
    app.anonymous.post(url, update, { 'X-Telegram-Bot-Api-Secret-Token': given });
  expect((await bring(user.chat.write(user.start), 'guess')).status).toBe(404);
  expect(user.bot.sent).toEqual([]);
  await bring(user.chat.write(user.start));
  expect((await bring({ update_id: 1, poll: {} })).status).toBe(204);

  const post = await fallDue(app, user);
  const reply = user.chat.write(LINK);
  await bring(reply);
  expect((await user.post(`/api/scheduledPosts/${post.id}/undo`)).body.state).toBe('awaitingOwner');
  await bring(reply);
  expect((await user.read(post)).state).toBe('awaitingOwner');
});

test('a bare link after a press goes to that post, unless another waits', async () => {
  const user = await paired();
  const [first, second] = [await fallDue(reprise, user), await fallDue(reprise, user, { title: 'Other' })];
  user.chat.press(user.bot.sent[1], 'I posted it');
  user.chat.write(LINK);
  await poll();
  expect([user.bot.sent.at(-1).text, (await user.read(second)).state]).toEqual([
    expect.stringContaining('Which post'),
    'awaitingOwner',
  ]);
  await user.post(`/api/scheduledPosts/${second.id}/skip`);
  user.chat.write(LINK);
  await poll();
  expect((await user.read(first)).postRedditUrl).toBe(LINK);
});

test('a number is asked about when it could answer the daily question or a check', async () => {
  const user = await paired();
  const posts = [await fallDue(reprise, user), await fallDue(reprise, user, GOAL)];
  for (const { id } of posts) await user.post(`/api/scheduledPosts/${id}/posted`);
  await reprise.advance(25 * HOUR);
  user.chat.write('3');
  await poll();
  expect(user.bot.sent.at(-1).text).toContain('Which post');
  expect((await user.read(posts[1])).awaiting).toBe('score');
});

test('a reply to a message about one post never scores another', async () => {
  const user = await paired();
  const posts = [
    await fallDue(reprise, user, GOAL),
    await fallDue(reprise, user, { ...GOAL, title: 'Other' }),
  ];
  for (const { id } of posts) await user.post(`/api/scheduledPosts/${id}/posted`);
  await reprise.advance(HOUR);
  user.chat.write(
    '25',
    user.bot.sent.findLast(({ text }) => text.includes('“My story”')),
  );
  await poll();
  user.chat.write('250', user.bot.sent.at(-1));
  await poll();
  expect(user.bot.sent.at(-1).text).toContain('Which post');
  expect(await Promise.all(posts.map(user.read))).toMatchObject([{ score: 25 }, { score: null }]);
});
