import { Problem } from '../../functions/platform/problem.ts';
import { codeOf } from './operator-error.ts';

/** SQLite reports a quota or a limit on a file's size as a failed write. */
const NO_ROOM = /^(ENOSPC|EDQUOT|EFBIG|SQLITE_FULL|SQLITE_IOERR_(WRITE|SHMSIZE))$/;

/** The error to throw for a failed write: 507 if the disk had no room for it, and otherwise the same. */
export function explainFullDisk(cause: unknown): unknown {
  if (!NO_ROOM.test(`${codeOf(cause)}`)) return cause;
  const detail =
    'The disk that holds Reprise’s data is full, so this was not saved. Free some space and try again.';
  return new Problem(507, 'disk_full', detail, { cause });
}
