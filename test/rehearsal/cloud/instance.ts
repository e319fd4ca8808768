import { fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';

/** One execution environment: a process in the asset's folder, with no variables but those it is given. */
export function startInstance({ folder, handler, env, nodePath, clock, processorShare = 0, onLine }) {
  const child = fork(join(import.meta.dirname, 'runtime.mjs'), [handler, `${processorShare}`], {
    cwd: folder,
    env,
    execPath: nodePath,
    execArgv: [],
    stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
  });
  for (const input of [child.stdout, child.stderr]) createInterface({ input }).on('line', onLine);

  let end;
  let [told, idleAfter] = [0, 0];
  const send = (message = {}) => child.connected && child.send({ ...message, offset: clock.offset() });
  const tell = (message) => {
    told++;
    send(message);
  };
  const finish = (outcome) => {
    end?.(outcome);
    end = undefined;
  };
  const exited = once(child, 'exit').then(([code]) => finish({ error: `The process ended with ${code}.` }));
  child.on('message', (message) => {
    if (message.ended) finish(message.ended);
    else if (message.sleep) clock.at(message.until, () => tell({ wake: message.sleep }));
    else idleAfter = message.idleAfter;
  });

  return {
    isFree: () => !end && child.connected,
    isRunning: () => end !== undefined,
    isWorking: () => end !== undefined && idleAfter < told,
    isWaiting: () => end !== undefined && idleAfter === told,
    syncClock: () => end && send(),
    invoke: (event, deadline) =>
      new Promise((resolve) => {
        end = resolve;
        tell({ event, deadline });
      }),
    stop() {
      child.kill();
      return exited;
    },
  };
}
