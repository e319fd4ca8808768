import { describe, expect, test } from 'vitest';
import { expectAccessible, press, screenshot, see, useBrowser, WIDTHS } from './support/browser.ts';
import { addPost, field, postsOf } from './support/posts.ts';

// The clock stays at Monday 2027-01-11 12:00 UTC. New York's clocks go forward on 14 March.
const app = useBrowser();

async function planner(date) {
  const user = await app.reprise.signUp();
  await user.put('/api/user/preference', { timezone: 'America/New_York' });
  await user.put('/api/queue', { slots: [{ weekday: 'friday', time: '17:30' }] });
  await addPost(user, { title: 'Movable', date });
  return { user, dateNow: async () => (await postsOf(user)).find(({ title }) => title === 'Movable').date };
}

const chip = (scope) => scope.getByRole('link', { name: /\d\d:\d\d Movable/ });
const day = (page, name) => page.getByRole('listitem', { name });

describe.each(WIDTHS)('the calendar on a $width', ({ phone }) => {
  test('shows posts and free slots on the days of the user’s zone, and moves a post that is pressed', async () => {
    const { user, dateNow } = await planner('2027-01-12 22:00');
    const repeat = {
      title: 'Thread {date}',
      subreddit: 'practice',
      date: '2027-01-13 08:00',
      frequency: 'weekly',
    };
    await user.post('/api/repeats', repeat);
    const page = await app.open(user, '/calendar', { phone });
    await chip(day(page, 'Tuesday 12 January')).waitFor();
    await see(day(page, 'Friday 15 January'), '17:30 Free slot');
    await screenshot(page, 'week');
    await page.getByRole('radio', { name: 'Month' }).check();
    const choose = (name) => phone && page.getByRole('button', { name }).click();
    await choose('Wednesday 27 January, 1 post');
    await see(day(page, 'Wednesday 27 January'), 'Thread 2027-01-27');
    await expectAccessible(page);

    await choose('Tuesday 12 January');
    await chip(page).click();
    await field(page, 'New date').fill('2027-01-28');
    await screenshot(page, 'move');
    await press(page, 'Move');
    await choose('Thursday 28 January, 1 post');
    await chip(day(page, 'Thursday 28 January')).waitFor();
    expect(await dateNow()).toBe('2027-01-28 22:00');
  });
});

test('dragging keeps the local time across a clock change, takes a slot’s time, and can be undone', async () => {
  const { user, dateNow } = await planner('2027-03-10 09:00');
  const page = await app.open(user, '/calendar?view=month&day=2027-03-01');
  await chip(page).dragTo(day(page, 'Tuesday 16 March'));
  await see(page, 'Moved to Tue 16 Mar at 09:00');
  await expect.poll(dateNow).toBe('2027-03-16 09:00');
  await chip(page).dragTo(day(page, 'Friday 19 March').getByText('Free slot'));
  await see(page, 'Moved to Fri 19 Mar at 17:30');
  await press(page, 'Undo');
  await expect.poll(dateNow).toBe('2027-03-16 09:00');
});

test('arrow keys move a post only on Enter, also into the next week, and never into the past', async () => {
  const { user, dateNow } = await planner('2027-01-17 09:00');
  const page = await app.open(user, '/calendar');
  const type = async (...keys) => {
    for (const key of keys) await page.locator('.chip:focus').press(key);
  };
  await chip(page).focus();
  await type('ArrowLeft', 'Escape', 'ArrowRight', 'ArrowUp');
  await see(page, 'Move to Mon 18 Jan 08:00?');
  expect(await dateNow()).toBe('2027-01-17 09:00');
  await type('Enter');
  await see(page, 'Moved to Mon 18 Jan at 08:00');

  await type(...Array(8).fill('ArrowLeft'), 'Enter');
  await see(page, 'Yesterday 08:00 has passed. Pick another time.');
  expect(await dateNow()).toBe('2027-01-18 08:00');
});

test('a post that is dropped on an earlier day asks for another time', async () => {
  const page = await app.open((await planner('2027-01-13 06:00')).user, '/calendar');
  await page.getByRole('radio', { name: 'Month' }).check();
  await chip(page).dragTo(day(page, 'Friday 8 January'));
  await see(page, 'Fri 8 Jan 06:00 has passed.');
});

test.each(WIDTHS)(
  'a post that is dropped on a time that has passed asks for another, on a $width',
  async ({ phone }) => {
    const { user, dateNow } = await planner('2027-01-13 06:00');
    const page = await app.open(user, '/calendar', { phone });
    await chip(page).dragTo(day(page, 'Monday 11 January'));
    await see(page, 'Today 06:00 has passed.');
    await press(page, 'Move');
    await expect.poll(dateNow).toMatch(/^2027-01-11 07:(15|30)/);
  },
);
