import { SECOND } from '../platform/clock.ts';

/** How our clock stands to a server's, going by the `Date` header of one reply. */
export interface ClockError {
  /** The least that explains the header. Negative if ours is slow. */
  fastBy: number;
  /** It may be off by this much more: the header has whole seconds, and was written some time during the request. */
  doubt: number;
}

export function clockErrorOf(date: string | undefined, askedAt: number, answeredAt: number): ClockError {
  const theirs = Date.parse(date ?? '');
  if (Number.isNaN(theirs)) return { fastBy: 0, doubt: 0 };
  const [least, most] = [askedAt - theirs - SECOND, answeredAt - theirs];
  return { fastBy: Math.min(Math.max(0, least), most), doubt: most - least };
}
