/** At most `length` UTF-16 units. A text that is cut ends in an ellipsis, and never in half a character. */
export function shorten(text: string, length: number): string {
  if (text.length <= length) return text;
  const cut = text.slice(0, length - 1).replace(/\p{Cs}$/u, '');
  return `${cut.trimEnd()}…`;
}

/** Lower case, with no accents: for comparing words. */
export const fold = (text: string): string => text.toLowerCase().normalize('NFKD').replace(/\p{M}/gu, '');

const INVISIBLE = /[\p{Default_Ignorable_Code_Point}\ufff9-\ufffc]/gu;
const INVISIBLE_RUN = new RegExp(`${INVISIBLE.source}+`, 'gu');
/** Joiners, variation selectors and a flag's tags. They shape the character before them. */
const SHAPING = /\p{Join_Control}|\p{Variation_Selector}|[\u180e\u{e0020}-\u{e007f}]/u;
const TAKES_SHAPING =
  /(?:[^\p{sc=Latin}\p{sc=Cyrillic}\p{sc=Greek}\p{ASCII}\p{Z}\p{P}]|\p{Extended_Pictographic})$/u;
const NEEDS_DIRECTION = /[\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}]/u;
/** These scripts put no spaces between words, and mark where a line may break. */
const NEEDS_BREAKS = /[\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}\p{sc=Tibetan}]$/u;
const KEYCAP = '\u20e3';

/** For names, numbers and dates, in which no invisible character has a use. */
export const withoutInvisible = (text: string): string => text.replace(INVISIBLE, '');

/** Whether nothing of the text would show. */
export const looksBlank = (text: string): boolean => !/[^\s\p{Cc}\u2800]/u.test(withoutInvisible(text));

/**
 * Text without the invisible characters that came with copying. Those that an emoji or a script needs stay.
 * A link may hold such words too, but has no direction and no line breaks.
 */
export function withoutStrayMarks(text: string, kind: 'prose' | 'link' = 'prose'): string {
  if (looksBlank(text)) return '';
  const hasDirection = kind === 'prose' && NEEDS_DIRECTION.test(text);
  return text.replace(INVISIBLE_RUN, (run, start: number) => {
    const before = text.slice(Math.max(start - 2, 0), start);
    const isNeeded = (mark: string) => {
      if (/\p{Bidi_Control}/u.test(mark)) return hasDirection;
      if (mark === '\u200b') return kind === 'prose' && NEEDS_BREAKS.test(before);
      return SHAPING.test(mark) && (TAKES_SHAPING.test(before) || text[start + run.length] === KEYCAP);
    };
    return [...run].filter(isNeeded).join('');
  });
}
