import { createLemmyModel } from './lemmy-model.ts';
import { createRedditModel } from './reddit-model.ts';

const NETWORKS = [...Array(7).fill('reddit'), 'lemmy0', 'lemmy1', 'piefed'];

/** Where a schedule's posts go. */
export function createNetworkModel(kernel, judge, { hidesSomePosts, resends }) {
  const software = kernel.random.pick(NETWORKS);
  kernel.count(`schedules on ${software}`);
  if (software !== 'reddit') return createLemmyModel(kernel, judge, { software, hidesSomePosts });
  // Who opts in to resending accepts that a post which Reddit never lists may go out again.
  return createRedditModel(kernel, judge, { hidesSomePosts: hidesSomePosts && !resends });
}
