import { afterEach, expect, test } from 'vitest';
import { addImage } from '../app/belongings.ts';
import { HOUR, MINUTE, useReprise } from '../posts/setup.ts';

const app = useReprise();
const setClockFast = (clockLag) => Object.assign(app.reddit.world.settings, { clockLag });
afterEach(() => setClockFast(0));

async function withLostReply() {
  const post = await app.schedule();
  await post.owner.put('/api/user/preference', { resendIfNotFound: true });
  app.reddit.faults.add({ path: '/api/submit', answer: 'drop', when: 'after' });
  return post;
}

test('a clock that is off is logged, and the admin is told once', async () => {
  const admin = await app.signUp({ admin: true, confirm: true });
  await app.schedule();
  await app.advance(HOUR);
  expect(app.mailsTo(admin.email)).toEqual([]);
  setClockFast(3 * MINUTE);
  await app.schedule();
  await app.advance(26 * HOUR);
  expect(app.mailsTo(admin.email)).toMatchObject([{ subject: 'This server’s clock is 3 minutes fast' }]);
  expect(JSON.stringify(app.logs)).toContain('clock is 3 minutes fast');
});

test.each([3, -3, 300])(
  'with a clock %d minutes fast, a post whose reply was lost is found',
  async (minutes) => {
    setClockFast(minutes * MINUTE);
    const post = await withLostReply();
    await app.advance(HOUR);
    expect([(await post.read()).state, post.onReddit().length]).toEqual(['posted', 1]);
  },
);

/** No reply then shows that it was ever wrong. */
const setRightAtTheFirstLook = () =>
  app.reddit.faults.add({ path: /submitted$/, answer: () => void setClockFast(0) });

test('a clock that is set right after the submit leads to a question, not to a second post', async () => {
  setClockFast(3 * MINUTE);
  const post = await withLostReply();
  setRightAtTheFirstLook();
  await app.advance(HOUR);
  expect([(await post.read()).attention, post.onReddit().length]).toEqual(['unclear', 1]);
});

test('an image is known by its asset id, whatever the clocks say', async () => {
  const owner = await app.signUp({ connect: true });
  const { id } = await addImage(owner);
  setClockFast(3 * MINUTE);
  const post = await app.schedule({ url: undefined, images: [{ id }] }, owner);
  setRightAtTheFirstLook();
  await app.advance(HOUR);
  expect([(await post.read()).state, post.onReddit().length]).toEqual(['posted', 1]);
});
