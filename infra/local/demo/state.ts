import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { defineRecords } from '../../../functions/platform/table/records.ts';
import { openDataFolder } from '../data-folder/open.ts';
import { PARTS } from '../data-folder/parts.ts';

export const DEMO_PARTITION = 'DEMO';

interface DemoState {
  /** How far the demo's clock is ahead of the real one. */
  offset: number;
  /** Sample posts link to the sample blog, so it asks for the same port again. */
  sitePort: number;
  /** Of the practice Lemmy and PieFed servers. */
  serverPorts?: number[];
}

/** Exists once the samples are complete. */
export const demoState = defineRecords<object, DemoState>({
  key: () => ({ pk: DEMO_PARTITION, sk: 'STATE' }),
});

export const redditFolder = (folder: string) => join(folder, 'practice-reddit');
export const lemmyFolder = (folder: string) => join(folder, 'practice-lemmy');

/** Starts afresh if asked to, or if an earlier start was cut short. Live data is refused before that. */
export async function openDemoData(folder: string, isReset: boolean) {
  const data = await openDataFolder(folder, 'demo');
  const state = isReset ? undefined : await demoState.get(data.table, {});
  if (state) return { data, state };
  await data.removeAll();
  for (const part of [join(folder, PARTS.media), redditFolder(folder), lemmyFolder(folder)]) {
    await rm(part, { recursive: true, force: true });
  }
  return { data, state };
}
