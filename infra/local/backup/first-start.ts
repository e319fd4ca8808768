import { existsSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { restartAutoPosts } from '../../../functions/feeds/restore.ts';
import { markRestored } from '../../../functions/publishing/restore.ts';
import type { Services } from '../../../functions/services.ts';
import { PARTS } from '../data-folder/parts.ts';

/** At the first start rather than at the restore, since the old installation may have run until now. */
export async function finishRestore(services: Services, folder: string): Promise<void> {
  const marker = join(folder, PARTS.restoreMarker);
  if (!existsSync(marker)) return;
  await markRestored(services);
  await restartAutoPosts(services);
  await rm(marker);
}
