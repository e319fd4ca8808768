import { afterAll, afterEach, beforeAll } from 'vitest';
import { MINUTE, SECOND } from '../../functions/platform/clock.ts';
import { succeeded } from '../support/client.ts';
import { startReprise } from '../support/reprise.ts';

export const RESUBMIT = {
  resubmitOptionsActivated: true,
  noOfAttempts: 3,
  checkAfterInterval: 60,
  submitAfterInterval: 60,
  minScoreRequired: 5,
};

/** One server for a test file, and `poster()` for a fresh user with a Reddit account. */
export function usePosters() {
  const app = { reprise: undefined, poster };
  beforeAll(async () => {
    app.reprise = await startReprise();
  });
  afterEach(() => {
    app.reprise.reddit.faults.clear();
    app.reprise.reddit.world.settings.listingLag = 0;
  });
  afterAll(() => app.reprise.close());

  async function poster() {
    const { reddit, clock, signUp, mailsTo, advance } = app.reprise;
    const user = await signUp({ connect: true, confirm: true });
    const inMinutes = (minutes) => new Date(clock.now() + minutes * MINUTE).toISOString();
    const read = async ({ id }) => (await succeeded(user.get(`/api/scheduledPosts/${id}`))).body;
    return {
      ...user,
      read,
      inMinutes,
      /** Schedules a post, lets its time come, and answers with what became of it. */
      async publish(fields) {
        const post = { title: 'A fine title', subreddit: 'practice', date: inMinutes(1), ...fields };
        const { body } = await succeeded(user.post('/api/scheduledPosts', post));
        await advance(MINUTE + 5 * SECOND);
        return read(body);
      },
      onReddit: () => reddit.world.posts().filter(({ author }) => author === user.redditName),
      callsTo: (path) =>
        reddit.requests.filter((call) => call.account === user.redditName && call.path === path),
      mails: () => mailsTo(user.email),
    };
  }
  return app;
}
