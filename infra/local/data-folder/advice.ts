import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { OperatorError } from '../operator-error.ts';
import { PARTS } from './parts.ts';

export const dailyBackupName = (day: string) => `daily-${day}.backup`;

/** Newest first. */
export function dailyBackupsIn(folder: string): string[] {
  const backups = join(folder, PARTS.backups);
  const names = existsSync(backups) ? readdirSync(backups) : [];
  return names
    .filter((name) => /^daily-[\d-]{10}\.backup$/.test(name))
    .map((name) => join(backups, name))
    .sort()
    .reverse();
}

function restoreAdvice(folder: string): string {
  const [newest = 'FILE'] = dailyBackupsIn(folder);
  return `Put it back, or go back to a backup with: reprise restore ${newest} --replace`;
}

export const damaged = (folder: string, file: string, fault: string) =>
  new OperatorError(`${file} ${fault}, so Reprise stops and has changed nothing. ${restoreAdvice(folder)}`);

/** A new installation would push these backups out, one each day. */
export function refuseIfOnlyBackups(folder: string): void {
  const [newest] = dailyBackupsIn(folder);
  if (!newest) return;
  throw new OperatorError(
    `${folder} holds backups but no database, so Reprise stops and has changed nothing. Go back to the newest with: reprise restore ${newest}\nTo start afresh instead, move "${PARTS.backups}" out of that folder.`,
  );
}

export class FolderInUse extends OperatorError {
  constructor(folder: string) {
    super(`Another Reprise is using ${folder}. Stop it, or set DATA_DIR to another folder.`);
  }
}

export const unwritable = (folder: string, cause: unknown) =>
  new OperatorError(
    `DATA_DIR must be a folder that you can write to, with free space; ${folder} gave ${cause}.`,
  );
