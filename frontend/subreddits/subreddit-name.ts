import { useDebounced } from '../ui/use-debounced.ts';

/** Long enough that a name is seldom looked up on Reddit while it is half typed. */
export const SETTLING_MS = 600;

const NAME = /^(?:.*reddit\.com)?\/?(?:(r|u|user)\/)?([\w-]+)(?:\/.*)?$/i;

/** The bare name, if what is typed can be one. The server has the last word. */
export function nameIn(typed: string): string | undefined {
  const [, prefix = 'r', name = ''] = NAME.exec(typed.trim()) ?? [];
  const bare = prefix.toLowerCase() === 'r' ? name : `u_${name}`;
  return /^([a-z0-9]\w{1,20}|u_[\w-]{3,20})$/i.test(bare) ? bare : undefined;
}

export const useSettledName = (typed: string) => useDebounced(nameIn(typed), SETTLING_MS);

export function prefixed(name: string): string {
  if (!name) return 'No subreddit yet';
  return /^u_/i.test(name) ? `u/${name.slice(2)}` : `r/${name}`;
}
