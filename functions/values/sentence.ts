/** A server's words end in a stop, a stop and a space, a colon or nothing at all. */
export function asSentence(words: string): string {
  const bare = words
    .replace(/\s+/g, ' ')
    .replace(/[ .,;:]+$/, '')
    .trim();
  return /[!?…。！？]$|[.!?]["”')]$/.test(bare) ? bare : `${bare}.`;
}
