import { toIso } from '../../functions/platform/clock.ts';
import type { Community, Post } from './state.ts';
import type { Visit } from './visit.ts';

/** Gives one value to each of several fields, for those that a real reply has and nothing here varies. */
export const each = (value: unknown, names: string): Record<string, unknown> =>
  Object.fromEntries(
    names
      .trim()
      .split(/\s+/)
      .map((name) => [name, value]),
  );

/** With microseconds, as all three write a time. */
export const timeOf = (instant: number): string => toIso(instant).replace('Z', '000Z');

export const LONG_AGO = timeOf(Date.UTC(2024, 0));

/** Even a server that is reached over plain http gives its communities an https address. */
export const communityAddress = ({ site }: Visit, { name, host }: Community): string =>
  `https://${host ?? new URL(site.origin).host}/c/${name}`;

export const countsOf = (visit: Visit, { id, upvotes, downvotes }: Post) => ({
  score: upvotes - downvotes,
  upvotes,
  downvotes,
  comments: visit.commentsOn(id).filter(({ author }) => !(visit.isPieFed && visit.person(author).isBot))
    .length,
});

export const subscriptionOf = (visit: Visit, community: Community) =>
  visit.follows(community) ? 'Subscribed' : 'NotSubscribed';

export const isBannedFrom = ({ me }: Visit, { banned }: Community): boolean =>
  banned.includes(me?.name ?? '');
