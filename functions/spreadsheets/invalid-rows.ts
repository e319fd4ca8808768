import type { Services } from '../services.ts';
import type { User } from '../users/user.ts';
import { toCsv } from './export.ts';
import { unguardFormula } from './formulas.ts';
import { type ImportRequest, refusal, rehearseImport } from './import.ts';
import type { ColumnUse } from './report.ts';

/** An import takes this column for notes, so the mended file can keep it. */
const PROBLEM = 'Problem';

/** Named so that what the owner chose for it need not be chosen again. */
function nameOf({ name, field, by }: ColumnUse): string {
  if (by !== 'choice') return name;
  return field ?? `Notes (${name})`;
}

/** The rows that have errors, as they were written, each after what is wrong with it. */
export async function exportInvalidRows(
  services: Services,
  user: User,
  request: ImportRequest,
): Promise<string> {
  const { rows, questions, findings } = await rehearseImport(services, user, request);
  if (questions[0]) throw refusal(questions, questions[0]);
  const { columns } = findings;
  const isKept = (_: unknown, index: number) => columns[index]?.name !== PROBLEM;
  const records = rows
    .filter(({ errors }) => errors.length > 0)
    .map((row) => {
      const problems = row.errors.map(({ column, message }) => `${column}: ${message}`);
      const cells = row.line.cells.map((cell, index) => {
        const field = columns[index]?.field;
        return unguardFormula((field && row.cell(field)) ?? cell);
      });
      return [`Row ${row.number}. ${problems.join(' ')}`, ...cells.filter(isKept)];
    });
  return toCsv(undefined, [[PROBLEM, ...columns.map(nameOf).filter(isKept)], ...records]);
}
