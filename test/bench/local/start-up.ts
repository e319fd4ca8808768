import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { createAccount } from '../../../functions/accounts/create-account.ts';
import { visitDataFolder } from '../../../infra/local/data-folder/open.ts';
import { commandServices } from '../../../infra/local/services.ts';
import { readConfiguration } from '../../../infra/local/settings.ts';
import { createClient, PASSWORD, succeeded } from '../../support/client.ts';
import { percentile, residentMegabytes, storePosts, withProcesses } from './support.ts';

const RUNS = 5;
const ACCOUNT = { username: 'owner', email: 'owner@example.com', password: PASSWORD };

/** Time from the spawn to the first answer, and memory once someone has signed in and browsed. */
async function measure(sandbox, env) {
  const [times, sizes] = [[], []];
  for (let run = 0; run < RUNS; run++) {
    const began = performance.now();
    const server = await sandbox.serve(['start'], env);
    const client = createClient(server.url);
    await succeeded(client.get('/api/health'));
    times.push(performance.now() - began);
    await succeeded(client.post('/api/session', { ...ACCOUNT, takeOver: true }));
    for (let page = 0; page < 20; page++) await succeeded(client.get(`/api/scheduledPosts?page=${page}`));
    await sleep(1500);
    sizes.push(residentMegabytes(server.child));
    await server.stop();
  }
  return { time: Math.round(percentile(times, 0.5)), size: Math.round(Math.max(...sizes)) };
}

export const startUp = () =>
  withProcesses(async (sandbox) => {
    const env = { DATA_DIR: join(sandbox.folder, 'data') };
    const withServices = (work) =>
      visitDataFolder(env.DATA_DIR, (data) => work(commandServices(readConfiguration(env), data)));
    await (await sandbox.serve(['start'], env)).stop();
    const user = await withServices((services) => createAccount(services, ACCOUNT));
    const empty = await measure(sandbox, env);
    await withServices((services) => storePosts(services, user, 10_000));
    const full = await measure(sandbox, env);
    return [
      {
        figure: `\`reprise start\` until ready, with 10,000 scheduled posts (median of ${RUNS})`,
        measured: `${full.time} ms`,
        baseline: `with none: ${empty.time} ms`,
        target: '2,000 ms',
        holds: full.time <= 2000,
      },
      {
        figure: `Resident memory with those posts (highest of ${RUNS})`,
        measured: `${full.size} MB`,
        baseline: `with none: ${empty.size} MB`,
        target: '200 MB',
        holds: full.size <= 200,
      },
    ];
  });
