import { connectionOf } from '../../users/connections.ts';
import type { User } from '../../users/user.ts';
import type { AutoPost, Target } from './options.ts';

/** The first place and the others, each with the connection that it has come to have. */
export function targetsOf(owner: User, options: AutoPost): [Target, ...Target[]] {
  const { otherTargets = [], boundSince: createdAt = 0 } = options;
  const bound = ({ subreddit, flairText, connectionId }: AutoPost | Target): Target => ({
    subreddit,
    flairText,
    connectionId: connectionOf(owner, { connectionId, createdAt })?.id ?? null,
  });
  return [bound(options), ...otherTargets.map(bound)];
}
