/** `count(3, 'post')` is "3 posts". */
export const count = (amount: number, one: string, many = `${one}s`): string =>
  `${amount.toLocaleString('en')} ${Math.abs(amount) === 1 ? one : many}`;
