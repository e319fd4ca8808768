import { runWakeUp, sweep } from '../../functions/app/steps.ts';
import { createKeys } from '../../functions/platform/keys.ts';
import { injected } from './kernel.ts';
import { createTableModel } from './table-model.ts';

const MINUTE = 60_000;
export const START = Date.parse('2027-01-11T12:00:00Z');
export const USER_ID = '0123456789abcdef';
const keys = createKeys('a root secret for the simulation');
const site = 'https://reddit.test';
const SETTINGS = {
  publicUrl: 'https://reprise.test',
  dailyPostLimit: 25,
  reddit: {
    credentials: { clientId: 'id', clientSecret: 'secret' },
    userAgent: 'simulation',
    authUrl: site,
    apiUrl: site,
    siteUrl: site,
  },
};

/** Scheduler delivers up to a minute late. With faults, also not at all, twice at once, early, or hours late. */
function schedulerModel(kernel, deliver) {
  const { random } = kernel;
  const deliverAt = (time, wakeUp, options) =>
    kernel.at(Math.max(time, kernel.now), () => deliver(wakeUp, options));
  return (process) => ({
    async arm(wakeUp) {
      await process.pause();
      const fault =
        kernel.strikes('scheduler') && random.pick(['refused', 'lost', 'twice', 'twice', 'early', 'late']);
      if (fault === 'refused') throw injected('scheduler: refused');
      const time =
        wakeUp.at +
        (fault === 'late' ? random.between(MINUTE, 5 * HOUR) : random.pick([0, random.between(0, 59_000)]));
      if (fault !== 'lost') deliverAt(time, wakeUp);
      if (fault === 'twice') deliverAt(time + random.between(0, 100), wakeUp);
      if (fault === 'early') deliverAt(wakeUp.at - random.between(1, 5 * MINUTE), wakeUp);
      if (wakeUp.isPunctual && random.chance(0.3))
        deliverAt(wakeUp.at - 20_000, wakeUp, { waits: true, crowd: () => random.pick([1, 100]) });
      await process.pause();
    },
    // A cancelled schedule may fire anyway, so here each one does.
    cancel: () => process.pause(),
  });
}

/** What every schedule plays on: one user, the services, and the wake-ups and sweeps that drive Reprise. */
export function createStage(kernel, { user, network, fetcherFor, settings = {} }) {
  const table = createTableModel(kernel);
  const mails = [];
  const log = {
    info() {},
    warn() {},
    with: () => log,
    error: (message, error) => kernel.expect(error.isInjected, `${message}: ${error.stack}`),
  };

  let steps = 0;
  let downUntil = 0;
  const isDown = () => kernel.now < downUntil;
  const start = (name, work) =>
    kernel.whenAwake(
      () => isDown() || kernel.spawn(`${name}${++steps}`, (process) => work(servicesFor(process))),
    );
  const schedulerFor = schedulerModel(kernel, (wakeUp, options) =>
    start('step', (services) => runWakeUp(services, wakeUp, options)),
  );
  const servicesFor = (process) => ({
    settings: { ...SETTINGS, ...settings },
    keys,
    log,
    clock: { now: () => kernel.now, sleep: (duration) => process.sleep(duration, true) },
    table: table.for(process),
    scheduler: schedulerFor(process),
    ...network.servicesFor(process, fetcherFor(process)),
    files: { read: async () => new Uint8Array(8) },
    mailer: {
      async send(mail) {
        await process.pause();
        if (kernel.strikes('mail')) throw injected('mail: refused');
        mails.push(mail);
        await process.pause();
      },
    },
  });

  // The rule fires every five minutes. Ticks at which nothing can be due are left out, to save time.
  const ticks = new Set();
  function sweepAfter(time) {
    const tick = (Math.floor(Math.max(time, kernel.now, kernel.wakesAt) / (5 * MINUTE)) + 1) * 5 * MINUTE;
    if (ticks.has(tick)) return;
    ticks.add(tick);
    kernel.at(tick, () => {
      if (![...table.rows.values()].some(({ dueAt }) => dueAt <= kernel.now)) return;
      start('sweep', sweep);
      sweepAfter(kernel.now);
    });
  }
  table.watch((_key, _before, row) => row?.dueAt && sweepAfter(row.dueAt));

  return {
    table,
    keys,
    mails,
    servicesFor,
    start,
    /** Unlike a sleep, an outage loses its wake-ups. */
    goDown(duration) {
      downUntil = kernel.now + duration;
    },
    /** Meets no fault, and answers with the connection's id. */
    async connect(accountName) {
      const clock = { now: () => kernel.now };
      const calm = { settings: SETTINGS, keys, log, clock, table: table.calm };
      const added = await network.connect(calm, accountName);
      user.connections = added.user.connections;
      return added.connection.id;
    },
  };
}

export const sampleUser = (preferences) => ({
  id: USER_ID,
  username: 'sample',
  email: 'sample@example.com',
  isEmailConfirmed: true,
  preferences,
});
