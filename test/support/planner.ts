import { MINUTE } from '../../functions/platform/clock.ts';
import { buildPost } from '../../functions/posts/build.ts';
import { createPosts } from '../../functions/posts/create.ts';
import { users } from '../../functions/users/user.ts';
import { succeeded } from './client.ts';

export const bodyOf = async (pending) => (await succeeded(pending)).body;

/** Calls with an API token, which outlasts the weeks that these tests jump. */
export async function signUpIn(reprise, timezone, options = {}) {
  const user = await reprise.signUp(options);
  await succeeded(user.put('/api/user/preference', { timezone }));
  const { token } = await bodyOf(user.post('/api/user/tokens', { name: 'test' }));
  return { ...user, ...reprise.newClient({ authorization: `Bearer ${token}` }) };
}

export const postsOf = (user) =>
  bodyOf(user.get('/api/scheduledPosts?size=100&sort=submissionDate&sortDir=asc'));

const LAST_OUTCOMES = { succeeded: 'succeeded', missedGoal: 'missed', removed: 'removed', posted: 'live' };

/** Stores finished posts. Each is `{ subreddit, state, attempts: [[instant, score], ...] }`. */
export async function addHistory({ services }, { id }, finished) {
  const user = await users.get(services.table, { id });
  const built = finished.map(({ subreddit, state, attempts }, index) => {
    const title = `Sample post ${index + 1}`;
    const asAttempt = ([instant, score], number) => {
      const at = new Date(instant).getTime();
      return {
        ...{
          number: number + 1,
          content: 'Submitted to Reddit',
          delivery: 'reminder',
          title,
          subreddit,
          url: null,
        },
        ...{ plannedAt: at, startedAt: at, submittedAt: at },
        outcome: number < attempts.length - 1 ? 'deleted' : LAST_OUTCOMES[state],
        checked: { at: at + 60 * MINUTE, score, totalVotes: null, comments: 0 },
      };
    };
    const draft = buildPost(services, user, { title, subreddit, draft: true });
    const made = attempts.map(asAttempt);
    return { ...draft, state, attempts: made, dueAt: made.at(-1).plannedAt };
  });
  await createPosts(services, user, built);
}
