import { runWakeUp, sweep } from '../../functions/app/steps.ts';
import { oneAtATime } from '../../functions/platform/concurrency.ts';
import { Problem } from '../../functions/platform/problem.ts';
import { createChannelWork } from '../../infra/local/channel-work.ts';

const SECOND = 1000;
const MINUTE = 60 * SECOND;

/** `npm start` as one process, of which a crash or a kill leaves nothing but the table. */
export function boot(kernel, stage, process) {
  globalThis.simulatedLock = oneAtATime();
  globalThis.simulatedReadings.clear();
  const running = new Set();
  const run = (work) => {
    const task = work
      .catch((error) => error instanceof Problem || kernel.expect(error.isInjected, error.stack))
      .finally(() => running.delete(task));
    running.add(task);
  };
  const later = (at, work) => process.sleep(Math.max(at - kernel.now, 0)).then(() => run(work()));
  const channelWork = createChannelWork(() => services);
  const tendSoon = () => later(kernel.now + SECOND / 2, channelWork.catchUp);
  const given = stage.servicesFor(process);
  const services = {
    ...given,
    table: channelWork.watching(given.table),
    scheduler: {
      arm: async (wakeUp) => void later(wakeUp.at, () => runWakeUp(services, wakeUp).finally(tendSoon)),
      cancel: async () => {},
    },
  };
  const tick = async () => {
    await channelWork.load();
    await Promise.all([sweep(services), channelWork.catchUp()]);
  };
  return {
    later: (at, work) => later(at, () => work(services).finally(tendSoon)),
    /** What timers and jobs do for that long. */
    async stayOn(until) {
      for (run(tick()); kernel.now < until; run(tick()))
        await process.sleep(Math.min(MINUTE, until - kernel.now));
    },
    async finish() {
      while (running.size > 0) await Promise.all(running);
      await tick();
      await channelWork.catchUp();
    },
  };
}
