import { succeeded } from '../../support/client.ts';
import { press } from './browser.ts';

export const POSTS = '/api/scheduledPosts';

export const GOAL = {
  resubmitOptionsActivated: true,
  noOfAttempts: 3,
  minScoreRequired: 5,
  checkAfterInterval: 120,
  submitAfterInterval: 1320,
};

export async function addPost(user, fields = {}) {
  const post = { title: 'A post', subreddit: 'practice', text: 'Words', date: '2028-03-01 09:00', ...fields };
  return (await succeeded(user.post(POSTS, post))).body;
}

export const postsOf = async (user) => (await user.get(`${POSTS}?size=100`)).body;

export const field = (scope, label) =>
  scope.getByLabel(label, { exact: true }).and(scope.locator(':not([type=radio])'));

/** Follows a reminder's link to the practice Reddit, and posts there. Answers with the post's address. */
export async function postOnReddit(page) {
  const [reddit] = await Promise.all([page.context().waitForEvent('page'), press(page, 'Open Reddit')]);
  await reddit.getByRole('button', { name: 'Post', exact: true }).click();
  await reddit.waitForURL(/\/comments\//);
  const address = reddit.url();
  await reddit.close();
  return address;
}
