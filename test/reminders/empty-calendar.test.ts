import ICAL from 'ical.js';
import { expect, onTestFinished, test } from 'vitest';
import { startReprise } from '../support/reprise.ts';

test('a calendar with no event still has a component, as RFC 5545 demands', async () => {
  const reprise = await startReprise();
  onTestFinished(() => reprise.close());
  const { url } = (await (await reprise.signUp()).post('/api/notifications/calendar')).body;
  const { body } = await reprise.anonymous.get(url);
  const [zone, ...more] = new ICAL.Component(ICAL.parse(body)).getAllSubcomponents();
  expect([zone.name, more]).toEqual(['vtimezone', []]);
  expect(new ICAL.Timezone(zone).utcOffset(ICAL.Time.now())).toBe(0);
  expect(body).toMatch(/\r\nEND:VCALENDAR\r\n$/);
});
