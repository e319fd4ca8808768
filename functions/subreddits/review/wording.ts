export { placeOf as prefixed } from '../../values/place.ts';

export const count = (amount: number, noun: string) => `${amount} ${noun}${amount === 1 ? '' : 's'}`;

const MOST_LISTED = 10;

export function listed(items: readonly string[]): string {
  const shown = items.slice(0, MOST_LISTED).map((item) => `“${item}”`);
  const rest = items.length - shown.length;
  return shown.join(', ') + (rest > 0 ? ` and ${rest} more` : '');
}
