import { fork } from 'node:child_process';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';

const PRELOAD = pathToFileURL(join(import.meta.dirname, 'clock-preload.mjs')).href;

/** One execution environment: a process in the asset's folder, with no variables but those it is given. */
export function startInstance({ folder, handler, env, nodePath, clock, onLine }) {
  const child = fork(join(import.meta.dirname, 'runtime.mjs'), [handler], {
    cwd: folder,
    env,
    execPath: nodePath,
    execArgv: ['--import', PRELOAD],
    stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
  });
  for (const input of [child.stdout, child.stderr]) createInterface({ input }).on('line', onLine);

  let end;
  let sleeping = 0;
  const send = (message = {}) => child.connected && child.send({ ...message, offset: clock.offset() });
  const finish = (outcome) => {
    end?.(outcome);
    end = undefined;
  };
  child.on('exit', (code) => finish({ error: `The process ended with ${code}.` }));
  child.on('message', ({ sleep, until, ended }) => {
    if (ended) return finish(ended);
    sleeping++;
    clock.at(until, () => {
      sleeping--;
      send({ wake: sleep });
    });
  });

  return {
    isFree: () => !end && child.connected,
    isRunning: () => end !== undefined,
    isWorking: () => end !== undefined && sleeping === 0,
    syncClock: () => end && send(),
    invoke: (event, deadline) =>
      new Promise((resolve) => {
        end = resolve;
        send({ event, deadline });
      }),
    stop: () => child.kill(),
  };
}
