// Apostrophes that are already there count too, so that the two functions undo each other exactly.
const FORMULA = /^'*(?:\s*[=+\-@＝＋－＠]|[\t\r])/;

/** A leading apostrophe makes a spreadsheet show the cell as text, where it would otherwise run it. */
export const guardFormula = (text: string): string => (FORMULA.test(text) ? `'${text}` : text);

export const unguardFormula = (cell: string): string =>
  cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell;
