import { existsSync, statSync } from 'node:fs';
import { mkdir, readdir, rm, statfs } from 'node:fs/promises';
import { join } from 'node:path';
import { HOUR, MINUTE, toIso } from '../../../functions/platform/clock.ts';
import type { Services } from '../../../functions/services.ts';
import { dailyBackupName, dailyBackupsIn } from '../data-folder/advice.ts';
import { PARTS } from '../data-folder/parts.ts';
import type { Job } from '../jobs.ts';
import { PARTIAL } from '../whole-files.ts';

/** A backup must not take the room that the posts need. */
const SPARE_BYTES = 50 * 1024 * 1024;

async function bytesIn(path: string): Promise<number> {
  const names = existsSync(path) ? await readdir(path, { recursive: true }) : [];
  return names.reduce(
    (sum, name) => sum + (statSync(join(path, name), { throwIfNoEntry: false })?.size ?? 0),
    0,
  );
}

/** Makes today's backup unless it exists, and only then removes all but the newest `keep`. */
async function backUpDaily({ clock, log }: Pick<Services, 'clock' | 'log'>, folder: string, keep: number) {
  const backups = join(folder, PARTS.backups);
  const file = join(backups, dailyBackupName(toIso(clock.now()).slice(0, 10)));
  if (existsSync(file)) return;
  await mkdir(backups, { recursive: true, mode: 0o700 });
  for (const name of await readdir(backups)) {
    if (name.startsWith('daily-') && name.endsWith(PARTIAL)) await rm(join(backups, name));
  }
  const needed = statSync(join(folder, PARTS.database)).size + (await bytesIn(join(folder, PARTS.media)));
  const { bavail, bsize } = await statfs(backups);
  if (bavail * bsize < needed + SPARE_BYTES)
    throw new Error('The disk has too little room for the daily backup.');

  await (await import('./backup.ts')).writeBackup(folder, file, clock.now());
  // By name alone, one made while the clock was wrong could push today's out.
  const others = dailyBackupsIn(folder).filter((other) => other !== file);
  for (const old of others.slice(keep - 1)) await rm(old);
  log.info('Made the daily backup', { file });
}

/** It looks every hour, since a laptop is seldom on at any one time of day. */
export function dailyBackups(services: Pick<Services, 'clock' | 'log'>, folder: string, keep: number) {
  let hasFailed = false;
  const job: Job = {
    name: 'backup',
    every: HOUR,
    firstAfter: 5 * MINUTE,
    async run() {
      try {
        if (keep > 0) await backUpDaily(services, folder, keep);
        hasFailed = false;
      } catch (error) {
        hasFailed = true;
        throw error;
      }
    },
  };
  return { job, hasFailed: () => hasFailed };
}
