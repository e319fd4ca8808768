import { afterAll, afterEach, beforeAll } from 'vitest';
import { succeeded } from '../support/client.ts';
import { startReprise } from '../support/reprise.ts';

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;
export const POSTS = '/api/scheduledPosts';
export const iso = (at) => new Date(at).toISOString();

export const GOAL = {
  resubmitOptionsActivated: true,
  noOfAttempts: 2,
  checkAfterInterval: 60,
  submitAfterInterval: 120,
  minScoreRequired: 5,
};

/** One server for a test file. Each test's posts are cancelled after it, so that its faults strike no other's. */
export function useReprise(options = {}) {
  const app = {};
  let made = [];
  let serial = 0;
  beforeAll(async () => {
    Object.assign(app, await startReprise(options));
  });
  afterAll(() => app.close());
  afterEach(async () => {
    app.reddit.faults.clear();
    app.failMail(0);
    Object.assign(app.reddit.world.settings, {
      listingLag: 0,
      rotateRefreshTokens: false,
      omitRefreshToken: false,
    });
    for (const { owner, id } of made)
      await app.services.table.delete({ pk: `USER#${owner.id}`, sk: `POST#${id}` });
    made = [];
    await app.advanceTo(Math.ceil((app.clock.now() + 11 * MINUTE) / MINUTE) * MINUTE);
  });

  app.inMinutes = (minutes) => iso(Math.floor(app.clock.now() / MINUTE + minutes) * MINUTE);
  app.body = (fields = {}) => ({
    title: `Article ${++serial}`,
    subreddit: 'practice',
    url: `https://example.com/${serial}`,
    date: app.inMinutes(10),
    ...fields,
  });

  /** Schedules a post, for a new connected user unless one is given, and answers with ways to follow it. */
  app.schedule = async (fields = {}, user = undefined) => {
    const owner = user ?? (await app.signUp({ connect: options.reddit !== false, confirm: true }));
    const { body } = await succeeded(owner.post(POSTS, app.body(fields)));
    made.push({ owner, id: body.id });
    const path = `${POSTS}/${body.id}`;
    const callsTo = (endpoint) =>
      app.reddit.requests.filter(
        (request) => request.path === endpoint && request.account === owner.redditName,
      );
    return {
      ...body,
      owner,
      path,
      dueAt: Date.parse(body.submissionDate),
      wakeUp: { kind: 'post', ownerId: owner.id, id: body.id, at: Date.parse(body.submissionDate) },
      read: async () => (await owner.get(path)).body,
      act: (action, report = {}) => owner.post(`${path}/${action}`, report),
      onReddit: () => app.reddit.world.posts().filter(({ author }) => author === owner.redditName),
      callsTo,
      subjects: () => app.mailsTo(owner.email).map(({ subject }) => subject),
    };
  };
  return app;
}
