import type { ResponseOf } from '../api/client.ts';

export type Post = ResponseOf<'GET /api/scheduledPosts/{id}'>;

export const SKIP_LABELS: Record<NonNullable<Post['next']>['step'], string> = {
  submit: 'Skip to the submission',
  remind: 'Skip to the reminder',
  remindAgain: 'Skip to the next reminder',
  confirm: 'Skip to the next look',
  check: 'Skip to the check',
  delete: 'Skip to the deletion',
};

/** What is about to happen, and what is worth trying. `score` is absent unless the post is up. */
export function guidanceFor(
  post: Post,
  score: number | undefined,
): { text: string; suggests?: 'skip' | 'votes' | 'next' } {
  const goal = post.minScoreRequired;
  const hasMissed = post.detailedStatus.some(({ outcome }) => outcome === 'deleted' || outcome === 'missed');
  if (post.delivery === 'reminder' && post.state === 'scheduled') {
    return { text: 'This post needs no Reddit API: at its time, your phone rings.', suggests: 'skip' };
  }
  if (post.delivery === 'reminder' && post.state === 'posted') {
    return post.score === null
      ? { text: 'It is up. A day later Reprise would ask how it did. Try “Enter the score” now.' }
      : {
          text: 'That score now counts in Results. With API access, Reprise can do all this by itself.',
          suggests: 'next',
        };
  }
  if (post.state === 'scheduled') {
    const text = hasMissed
      ? 'It missed its goal, and waits to be resubmitted. The history below says why.'
      : 'This post is waiting for its time. Move the clock to skip the wait.';
    return { text, suggests: 'skip' };
  }
  if (post.state === 'watching' && score !== undefined) {
    const standing = `It is on the practice ${post.networkName} with a score of ${score}`;
    if (score >= goal) return { text: `${standing}, which meets its goal of ${goal}.`, suggests: 'skip' };
    return hasMissed
      ? { text: `${standing}. This time, give it the ${goal} that it needs.`, suggests: 'votes' }
      : {
          text: `${standing}, and needs ${goal}. Leave it unseen, and watch what Reprise does.`,
          suggests: 'skip',
        };
  }
  if (post.state === 'succeeded') {
    return { text: 'It met its goal, so it stays up. Now try a post of your own, or look in the mailbox.' };
  }
  if (post.awaiting === 'score') return { text: 'The pretend phone asks how it did. Answer there, or here.' };
  if (post.delivery === 'reminder' && post.state === 'watching')
    return { text: 'It is up. At its check, Reprise asks for its score.', suggests: 'skip' };
  if (post.state === 'awaitingOwner') {
    return {
      text: `The pretend phone has rung. Open ${post.networkName} from it, press Post there, and then “I posted it”.`,
    };
  }
  return { text: 'Move the clock, or play the voters and moderators.', suggests: 'skip' };
}
