/** At most `length` UTF-16 units. A text that is cut ends in an ellipsis, and never in half a character. */
export function shorten(text: string, length: number): string {
  if (text.length <= length) return text;
  const cut = text.slice(0, length - 1).replace(/\p{Cs}$/u, '');
  return `${cut.trimEnd()}…`;
}
