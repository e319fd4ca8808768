import type { Place } from '../../destinations/destination.ts';
import { Problem } from '../../platform/problem.ts';
import { boundTo } from '../../posts/binding.ts';
import type { Connection } from '../../users/user.ts';
import { error, type Finding, warning } from './finding.ts';
import type { Subject } from './subject.ts';
import { prefixed } from './wording.ts';

/** What the post has that its network lacks or limits. Reprise itself refuses to save such a post. */
export function networkFindings(connection: Connection | undefined, post: Subject): Finding[] {
  try {
    boundTo(connection, post);
    return [];
  } catch (problem) {
    if (!(problem instanceof Problem)) throw problem;
    return problem.errors.map(({ field, message }) => error(field, 'not_supported', message));
  }
}

export function* communityFindings(name: string, place: Place | undefined): Generator<Finding> {
  if (!place) {
    const advice = 'Check the name. One on another server may be found if you ask again in a moment.';
    yield error('subreddit', 'subreddit_missing', `Your server does not know ${prefixed(name)}. ${advice}`);
  }
  if (place?.obstacle) yield error('subreddit', 'subreddit_restricted', place.obstacle);
  if (place?.doubt) yield warning('subreddit', 'score_unreliable', place.doubt);
}
