import { Problem } from '../platform/problem.ts';

export const MAX_ROWS = 1000;
/** With the empty and the merely numbered ones. Reading stops there, so a huge file is refused quickly. */
export const MAX_LINES = 10 * MAX_ROWS;
export const MAX_COLUMNS = 200;
/** Lambda takes 6 MB, and the file reaches it in Base64. */
export const MAX_FILE_BYTES = 4 * 1024 * 1024;
export const MAX_UNPACKED_BYTES = 20 * 1024 * 1024;

export const unreadable = (detail: string) => new Problem(400, 'unreadable_file', detail);

export const tooManyRows = () =>
  new Problem(
    400,
    'too_many_rows',
    `Import at most ${MAX_ROWS.toLocaleString('en')} rows at a time. Split the file.`,
  );

export const tooManyColumns = () => unreadable(`A file may have ${MAX_COLUMNS} columns. Remove some.`);
