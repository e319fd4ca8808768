import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { parseCount } from '../../frontend/reminders/typed-count.ts';
import { DAY, HOUR, MINUTE } from '../../functions/platform/clock.ts';
import { BLANK_FIELDS } from '../../functions/posts/fields.ts';
import { formLink } from '../../functions/reddit/form-link.ts';
import { users } from '../../functions/users/user.ts';
import { png } from '../images/samples.ts';
import { fallDue, linkIn, reminderApiIn, schedule } from '../notifications/support.ts';
import { GOAL } from '../posts/setup.ts';
import { startReprise } from '../support/reprise.ts';

let reprise, phone;

beforeAll(async () => {
  reprise = await startReprise({ reddit: false });
  phone = reprise.anonymous;
});
afterAll(() => reprise.close());

async function reminded(fields = {}, owner = undefined) {
  const user = owner ?? (await reprise.signUp({ confirm: true }));
  const post = await fallDue(reprise, user, fields);
  const mails = () => reprise.mailsTo(user.email);
  const mail = mails().at(-1);
  const stored = async () => (await user.get(`/api/scheduledPosts/${post.id}`)).body;
  return { user, post, mail, mails, stored, api: reminderApiIn(mail.text) };
}

const formIn = (mail) => Object.fromEntries(new URL(linkIn(mail.text, '/submit?')).searchParams);

describe('the filled-in link', () => {
  test('is in the mail itself, with an awkward title intact, beside what to set by hand', async () => {
    const title = 'C++ & C# at 100% (really?) 🎉 a+b=c';
    const url = 'https://example.com/a_(b)?x=1&y=%20#top';
    const { mail } = await reminded({
      title,
      url,
      nsfw: true,
      spoiler: true,
      flairText: 'News',
      firstComment: 'Ask\nme',
    });
    expect(linkIn(mail.text, '/submit?')).toMatch(/^https:\/\/www\.reddit\.com\/r\/test\/submit\?/);
    expect(formIn(mail)).toEqual({ type: 'LINK', resubmit: 'true', title, url });
    expect(mail.subject).toBe(`Time to post in r/test: ${title}`);
    for (const part of ['flair “News”', 'NSFW', 'spoiler', 'Ask\nme']) expect(mail.text).toContain(part);
  });

  test('carries any title and text through a plain-text mail', () => {
    const words = fc.string({ unit: 'grapheme', minLength: 1, maxLength: 30 });
    const marks = fc.string({ minLength: 1, maxLength: 30 });
    const property = fc.property(fc.oneof(words, marks), fc.oneof(words, marks), (title, text) => {
      const post = { ...BLANK_FIELDS, subreddit: 'test', attempts: [], title, text };
      const mail = { text: `See ${formLink('https://www.reddit.com', post).submitUrl}.` };
      expect(formIn(mail)).toEqual({ type: 'TEXT', selftext: 'true', title, text });
    });
    fc.assert(property, { seed: 5, numRuns: 300 });
  });

  test('leaves out a text that is too long, says so, and hands the text over whole', async () => {
    const text = `${'A long line.\n'.repeat(1000)}The end`;
    const { mail, api } = await reminded({ title: '🎉'.repeat(300), text });
    expect(formIn(mail)).toEqual({ type: 'TEXT', selftext: 'true', title: '🎉'.repeat(300) });
    expect(mail.text).toContain(text);
    expect((await phone.get(api)).body).toMatchObject({
      text,
      leftOut: ['text'],
      byHand: [expect.stringContaining('too long')],
    });
  });

  test('leads to a profile’s own form, and links a crosspost to its original', async () => {
    const { mail } = await reminded({ subreddit: 'u/sample_writer', crosspostOf: 't3_abc123' });
    expect(linkIn(mail.text, '/submit?')).toContain('/user/sample_writer/submit?');
    expect(formIn(mail).url).toBe('https://www.reddit.com/comments/abc123/');
  });
});

describe('the signed link', () => {
  test('needs no session, starts none, and changes nothing when it is followed', async () => {
    const { api, stored, user } = await reminded();
    const before = await stored();
    const page = await phone.get(api);
    for (const action of ['posted', 'skip', 'snooze'])
      expect((await phone.get(`${api}/${action}`)).status).toBe(405);
    expect(page.body).toMatchObject({ awaiting: 'post', title: 'My story', attemptNumber: 1 });
    expect(JSON.stringify(page.body)).not.toContain(user.email);
    expect(phone.cookies.size).toBe(0);
    expect(await stored()).toEqual(before);
  });

  test('carries a post through posted, miss, second reminder and success', async () => {
    const { api, mails, stored } = await reminded({ ...GOAL, laterTitles: ['Second title'] });
    const first = 'https://www.reddit.com/r/test/comments/abc123/my_story/';
    await phone.post(`${api}/posted`, { url: `${first}?utm_source=share`, attemptNumber: 1 });
    await reprise.advance(HOUR);
    expect(mails().at(-1).subject).toBe('How did it do in r/test? My story');

    const missed = await phone.post(`${reminderApiIn(mails().at(-1).text)}/score`, { score: 2 });
    expect(missed.body).toMatchObject({ state: 'scheduled', mustDelete: true, lookUrl: first });
    expect(missed.body.status).toContain('Failed because score 2 < minimum score 5');
    await reprise.advance(2 * HOUR);
    expect(mails().at(-2).text).toContain(`to delete it:\n${first}`);
    expect(mails().at(-1).text).toContain(`if it is still up:\n${first}`);
    expect(formIn(mails().at(-1)).title).toBe('Second title');

    expect((await phone.post(`${api}/posted`, { attemptNumber: 1 })).body.code).toBe('stale_attempt');
    await phone.post(`${api}/posted`, { attemptNumber: 2 });
    await reprise.advance(HOUR);
    await phone.post(`${api}/score`, { score: 6, attemptNumber: 2 });
    expect(await stored()).toMatchObject({
      state: 'succeeded',
      status: expect.stringContaining('score 6 >= minimum score 5'),
    });
  });

  test('refuses a bad answer by naming its field, and a second answer', async () => {
    const { api, stored } = await reminded(GOAL);
    const refused = await phone.post(`${api}/posted`, { url: 'https://example.com/my-article' });
    expect([refused.status, refused.body.errors[0].field]).toEqual([400, 'url']);
    expect((await phone.post(`${api}/snooze`, { minutes: 0 })).body.errors[0].field).toBe('minutes');
    const both = await Promise.all([phone.post(`${api}/posted`), phone.post(`${api}/posted`)]);
    expect(both.map(({ status }) => status).sort()).toEqual([200, 409]);
    await phone.post(`${api}/removed`);
    expect((await stored()).state).toBe('removed');
  });

  test('cannot skip a post that is not yet due', async () => {
    const user = await reprise.signUp();
    const { id } = await schedule(reprise, user);
    const { token } = (await user.get(`/api/scheduledPosts/${id}/reminder`)).body;
    expect((await phone.post(`/api/reminders/${token}/skip`)).status).toBe(409);
  });

  test('gives the images of its own post, and no other', async () => {
    const user = await reprise.signUp({ confirm: true });
    const bytes = png();
    const upload = async () => {
      const { id, uploadUrl } = (await user.post('/api/images', { name: 'a.png', size: bytes.length })).body;
      await user.put(uploadUrl, bytes);
      await user.post(`/api/images/${id}/complete`);
      return id;
    };
    const [own, other] = [await upload(), await upload()];
    const { api } = await reminded({ images: [{ id: own }] }, user);
    expect((await phone.get(`${api}/images/${own}`)).bytes).toEqual(Buffer.from(bytes));
    expect((await phone.get(`${api}/images/${other}`)).status).toBe(404);
  });

  test('stops working when cut short, moved to another post, or its post or account is gone', async () => {
    const [one, two] = [await reminded(), await reminded()];
    const spliced = [...one.api.split('~').slice(0, 2), two.api.split('~')[2]].join('~');
    const unsubscribe = `/api/reminders/${linkIn(one.mail.text, '/unsubscribe/').split('/').pop()}`;
    for (const bad of [one.api.slice(0, -1), spliced, unsubscribe])
      expect((await phone.get(bad)).body.code).toBe('invalid_link');
    await one.user.delete(`/api/scheduledPosts/${one.post.id}`);
    await users.change(reprise.services.table, two.user, (user) => ({ ...user, isDisabled: true }));
    expect([(await phone.get(one.api)).status, (await phone.post(`${two.api}/skip`)).status]).toEqual([
      404, 403,
    ]);
  });
});

describe('an unanswered reminder', () => {
  test('is repeated once, and then waits in the list even after its link has expired', async () => {
    const { user, post, api, mails } = await reminded();
    await reprise.advance(13 * DAY);
    expect(mails().map(({ subject }) => subject.split(' in ')[0])).toEqual(['Time to post', 'Still to post']);
    expect((await phone.get(api)).status).toBe(200);
    await user.get('/api/session');
    await reprise.advance(2 * DAY);
    expect((await phone.post(`${api}/posted`)).status).toBe(410);
    const { body } = await user.get('/api/reminders');
    expect(body).toMatchObject([{ id: post.id, awaiting: 'post' }]);
    expect((await phone.post(`/api/reminders/${body[0].token}/skip`)).body.state).toBe('skipped');
    expect((await user.get('/api/reminders')).body).toEqual([]);
  });

  test('keeps quiet while it is snoozed', async () => {
    const { api, mails } = await reminded();
    await phone.post(`${api}/snooze`, { minutes: 180 });
    await reprise.advance(179 * MINUTE);
    expect(mails()).toHaveLength(1);
    await reprise.advance(MINUTE);
    expect(mails()).toHaveLength(2);
  });
});

test.each([
  ['0', 0],
  [' 12 ', 12],
  ['１２', 12],
  ['-3', -3],
  ['1,234', 1234],
  ['1.234', 1234],
  ['1 234', 1234],
  ['1.2K', 1200],
  ['1,2 k', 1200],
  ['', Number.NaN],
  ['1.2', Number.NaN],
  ['Vote', Number.NaN],
])('a score typed as %j reads as %d', (typed, score) => {
  expect(parseCount(typed)).toBe(score);
});
