/** Replaces `from` to `to` with `text`, of which `selection` is then selected. */
interface Replacement {
  from: number;
  to: number;
  text: string;
  selection: [number, number];
}

export type Marking = (all: string, start: number, end: number) => Replacement;

/** A double click often takes a space too, and Markdown ignores a mark that has one inside it. */
function trimmed(all: string, start: number, end: number) {
  const chosen = all.slice(start, end);
  const from = end - chosen.trimStart().length;
  const words = chosen.trim();
  return { from, to: from + words.length, words };
}

/** Puts stars around the selection, or takes them away again. */
export const surround =
  (stars: '*' | '**'): Marking =>
  (all, start, end) => {
    const { from, to, words } = trimmed(all, start, end);
    const { length } = stars;
    const before = /\**$/.exec(all.slice(Math.max(from - 3, 0), from))?.[0].length ?? 0;
    // Three stars are bold and italic at once.
    const isMarked = (before === length || before === 3) && all.startsWith(stars, to);
    return isMarked
      ? { from: from - length, to: to + length, text: words, selection: [0, words.length] }
      : { from, to, text: stars + words + stars, selection: [length, length + words.length] };
  };

/** Leaves selected the half that is still to be typed. */
export const insertLink: Marking = (all, start, end) => {
  const { from, to, words } = trimmed(all, start, end);
  const isAddress = /^https?:\/\/\S+$/.test(words);
  const [label, address] = isAddress ? ['text', words] : [words || 'text', 'https://'];
  const text = `[${label}](${address})`;
  const selection: [number, number] = isAddress || !words ? [1, 5] : [label.length + 3, text.length - 1];
  return { from, to, text, selection };
};

/** Starts each selected line with `prefix`, or takes it away if all have it. */
export const prefixLines =
  (prefix: string): Marking =>
  (all, start, end) => {
    const from = all.slice(0, start).lastIndexOf('\n') + 1;
    const to = `${all}\n`.indexOf('\n', Math.max(start, end - 1));
    const lines = all.slice(from, to).split('\n');
    const isMarked = lines.every((line) => line.startsWith(prefix));
    const text = lines.map((line) => (isMarked ? line.slice(prefix.length) : prefix + line)).join('\n');
    return { from, to, text, selection: [start === end ? text.length : 0, text.length] };
  };
