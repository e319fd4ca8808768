import { attemptThatIsUp, attemptToDelete, type Post } from '../post.ts';
import { isStillUnclear } from './state-moves.ts';

export const ACTIONS = [
  ...['send', 'posted', 'score', 'removed', 'snooze', 'skip', 'check'],
  ...['undo', 'keep', 'reschedule'],
] as const;
export type Action = (typeof ACTIONS)[number];

/** The post waits for its owner to put it on its network, or to say what else should become of it. */
export const waitsToBePosted = ({ awaiting, attention }: Post): boolean =>
  awaiting === 'post' || attention === 'notSent' || attention === 'unclear';

const isDeleting = ({ step }: Post): boolean => step?.kind === 'check' && step.isDeleting === true;

function actionsOfState(post: Post, hasApi: boolean): Action[] {
  const { state, awaiting, attention } = post;
  switch (state) {
    case 'draft':
    case 'failed':
    case 'skipped':
      return ['send'];
    case 'scheduled':
      return ['send', 'skip'];
    case 'awaitingOwner': {
      if (awaiting === 'score') return ['score', 'removed', 'snooze', 'skip'];
      const maySend = hasApi && post.delivery === 'auto' && !attemptThatIsUp(post);
      return ['posted', 'snooze', 'skip', ...(maySend ? (['send'] as const) : [])];
    }
    case 'needsAttention':
      return attention === 'notChecked' ? ['check', 'score', 'removed', 'skip'] : ['posted', 'send', 'skip'];
    case 'watching':
    case 'posted':
      return ['removed'];
    default:
      return [];
  }
}

/** What the owner may do now. */
export function actionsOn(post: Post, hasApi: boolean): Action[] {
  if (post.state === 'submitting') return [];
  const up = isDeleting(post) ? undefined : attemptThatIsUp(post);
  const isUnsent = ['draft', 'scheduled', 'failed', 'skipped'].includes(post.state) || waitsToBePosted(post);
  const isUnclear = post.attention === 'unclear' || isStillUnclear(post);
  const further: Partial<Record<Action, unknown>> = {
    // What the network itself told us of a submission is not the owner's to correct.
    posted: up && (up.delivery === 'reminder' || !up.isVerified),
    score: up,
    keep: up && (attemptToDelete(post) || (post.attention === 'notChecked' && up.checked)) && !isUnclear,
    reschedule: isUnsent && !isUnclear,
    undo: post.undo,
  };
  return [...new Set([...actionsOfState(post, hasApi), ...ACTIONS.filter((name) => further[name])])];
}
