import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';

/** The names of what an installation keeps in its folder. */
export const PARTS = {
  identity: 'installation.json',
  database: 'reprise.sqlite',
  /** A complete database that has not been used yet. While it waits, the folder is still being set up. */
  newDatabase: 'reprise.sqlite.new',
  /** The first release's LevelDB folder. A note takes its place, so that that release cannot start here. */
  levelDb: 'database',
  retiredLevelDb: 'database-before-sqlite',
  media: 'media',
  mail: 'mail',
  backups: 'backups',
  lock: 'lock',
  restoreMarker: 'just-restored',
};

export const has = (folder: string, part: keyof typeof PARTS): boolean =>
  existsSync(join(folder, PARTS[part]));

export const holdsData = (folder: string): boolean =>
  (['identity', 'database', 'levelDb', 'media'] as const).some((part) => has(folder, part));

export const holdsLevelDb = (folder: string): boolean =>
  has(folder, 'levelDb') && statSync(join(folder, PARTS.levelDb)).isDirectory();
