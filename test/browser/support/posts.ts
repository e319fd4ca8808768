import { succeeded } from '../../support/client.ts';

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
