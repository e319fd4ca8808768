import ICAL from 'ical.js';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { HOUR, MINUTE, toIso } from '../../functions/platform/clock.ts';
import { fallDue, linkIn, reminderApiIn, schedule } from '../notifications/support.ts';
import { GOAL } from '../posts/setup.ts';
import { startReprise } from '../support/reprise.ts';

let reprise;

beforeAll(async () => {
  reprise = await startReprise();
});
afterAll(() => reprise.close());

async function subscriber(options = {}) {
  const user = await reprise.signUp(options);
  const { url } = (await user.post('/api/notifications/calendar')).body;
  const events = async () => {
    const calendar = new ICAL.Component(ICAL.parse((await reprise.anonymous.get(url)).body));
    return calendar.getAllSubcomponents('vevent').map((event) => new ICAL.Event(event));
  };
  return { user, url, events };
}

const startOf = (event) => event.startDate.toJSDate().toISOString();

test('has an event, an alarm and the filled-in link for each scheduled post, and none for a draft', async () => {
  const { user, url, events } = await subscriber({ connect: true });
  const title = `Commas, semi;colons, back\\slashes \\n & ${'日本語🎉'.repeat(20)}`;
  const text = 'One\nEND:VEVENT\nTwo';
  await schedule(reprise, user, {
    title,
    text,
    delivery: 'reminder',
    date: '2027-07-01 09:30',
    timezone: 'Europe/Berlin',
  });
  await schedule(reprise, user, { title: 'By itself', date: '2027-08-01 10:00' });
  await schedule(reprise, user, { date: undefined, draft: true });
  await schedule(reprise, await reprise.signUp());

  const [byHand, automatic, ...more] = await events();
  expect([byHand.summary, startOf(byHand), more]).toEqual([
    `Post in r/test: ${title}`,
    '2027-07-01T07:30:00.000Z',
    [],
  ]);
  const link = linkIn(byHand.description, '/submit?');
  expect(Object.fromEntries(new URL(link).searchParams)).toMatchObject({ title, text });
  expect(byHand.component.getFirstPropertyValue('url')).toBe(link);
  expect(automatic.description).toMatch(/^Reprise submits this by itself.*\/submit\?/s);
  for (const { component } of [byHand, automatic]) {
    const alarm = component.getFirstSubcomponent('valarm');
    expect(alarm.getFirstPropertyValue('action')).toBe('DISPLAY');
    expect(Math.abs(alarm.getFirstPropertyValue('trigger').toSeconds())).toBe(0);
  }

  const { headers, body } = await reprise.anonymous.get(url);
  expect(body.match(/^END:VALARM\r\nEND:VEVENT/gm)).toHaveLength(2);
  expect(headers.get('content-type')).toBe('text/calendar; charset=utf-8');
  expect(body.split('\r\n').filter((line) => Buffer.byteLength(line) > 75 || line.includes('\n'))).toEqual(
    [],
  );
});

test('an event moves with its post, and goes when the post is deleted', async () => {
  const { user, events } = await subscriber();
  const { id } = await schedule(reprise, user);
  const [before] = await events();
  await user.put(`/api/scheduledPosts/${id}`, { date: '2027-09-01 08:00' });
  const [after] = await events();
  expect([after.uid, startOf(after)]).toEqual([before.uid, '2027-09-01T08:00:00.000Z']);
  expect(after.summary, 'with no Reddit account connected').toBe('Post in r/test: My story');
  expect(after.sequence).toBeGreaterThan(before.sequence);
  await user.delete(`/api/scheduledPosts/${id}`);
  expect(await events()).toEqual([]);
});

test('alone, it carries a user with no mail and no push from posting to the score', async () => {
  const { user, events } = await subscriber();
  await fallDue(reprise, user, { delivery: 'reminder', ...GOAL });
  await reprise.advance(10 * MINUTE);
  await reprise.anonymous.post(`${reminderApiIn((await events())[0].description)}/posted`);
  const [check] = await events();
  expect([check.summary, startOf(check)]).toEqual([
    'Check the score in r/test: My story',
    toIso(reprise.clock.now() + HOUR),
  ]);
  await reprise.advance(HOUR);
  const scored = await reprise.anonymous.post(`${reminderApiIn(check.description)}/score`, { score: 9 });
  expect([scored.body.state, await events(), reprise.mailsTo(user.email)]).toEqual(['succeeded', [], []]);
});

test('an owner who posts ahead of time can say so, and Reprise then sends no second copy', async () => {
  const { user, events } = await subscriber({ connect: true });
  await schedule(reprise, user);
  const api = reminderApiIn((await events())[0].description);
  expect((await reprise.anonymous.post(`${api}/posted`)).status).toBe(409);
  expect((await reprise.anonymous.post(`${api}/posted`, { early: true })).body.state).toBe('posted');
  await reprise.advance(2 * MINUTE);
  expect(reprise.reddit.world.posts().filter(({ author }) => author === user.redditName)).toEqual([]);
});

test.each(['post', 'delete'])(
  'a %s to its settings revokes the address and the links in it',
  async (method) => {
    const { user, url, events } = await subscriber();
    await schedule(reprise, user);
    const api = reminderApiIn((await events())[0].description);
    expect((await user.get('/api/notifications')).body.calendarUrl).toBe(url);
    await user[method]('/api/notifications/calendar');
    expect([(await reprise.anonymous.get(url)).status, (await reprise.anonymous.get(api)).status]).toEqual([
      404, 410,
    ]);
  },
);
