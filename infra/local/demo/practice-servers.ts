import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import type { Clock } from '../../../functions/platform/clock.ts';
import { startPracticeLemmy } from '../../practice-lemmy/server.ts';
import type { Software } from '../../practice-lemmy/state.ts';
import { PRACTICE_PASSWORD } from '../../practice-lemmy/world.ts';

const LABELS: [Software, string][] = [
  ['lemmy0', 'Lemmy 0.19'],
  ['lemmy1', 'Lemmy 1.0'],
  ['piefed', 'PieFed'],
];
const USERNAME = 'practice_user';

export type PracticeServer = Awaited<ReturnType<typeof startOne>>;

async function startOne(clock: Clock, folder: string, [software, label]: [Software, string], port?: number) {
  const options = { clock, software, stateFile: join(folder, `${software}.json`) };
  const server = await startPracticeLemmy({ ...options, port }).catch(() => startPracticeLemmy(options));
  server.world.person(USERNAME);
  return {
    ...server,
    signIn: { label, server: server.url, username: USERNAME, password: PRACTICE_PASSWORD },
  };
}

/** One of each program. A connection holds its server's address, so each asks for its earlier port. */
export async function startPracticeServers(clock: Clock, folder: string, ports: number[] = []) {
  await mkdir(folder, { recursive: true });
  return Promise.all(LABELS.map((kind, index) => startOne(clock, folder, kind, ports[index])));
}
