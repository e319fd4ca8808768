const ABBREVIATED = /^(\d+(?:[.,]\d+)?)\s?k$/i;
const WHOLE = /^[-−]?(\d+|\d{1,3}([,.\s'’]\d{3})+)$/;

/** A count as Reddit shows it or as people type it: `12`, `1,234`, `1.2k`. NaN for anything else. */
export function parseCount(typed: string): number {
  const text = typed.normalize('NFKC').trim();
  const thousands = ABBREVIATED.exec(text)?.[1];
  if (thousands) return Math.round(Number(thousands.replace(',', '.')) * 1000);
  return WHOLE.test(text) ? Number(text.replace('−', '-').replace(/[^\d-]/g, '')) : Number.NaN;
}
