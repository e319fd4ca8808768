/** Counts as Reddit does: an emoji is one character. */
export function CharacterCount({ text, limit }: { text: string; limit: number }) {
  const length = [...text.trim()].length;
  if (length > limit)
    return <span className="small over-limit">{(length - limit).toLocaleString('en')} too many</span>;
  return (
    <span className="small muted">
      {length.toLocaleString('en')}/{limit.toLocaleString('en')}
    </span>
  );
}
