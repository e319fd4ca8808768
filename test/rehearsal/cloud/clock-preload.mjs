// Puts a function's process on the rehearsal's clock: `Date` follows it, and sleeps are the rehearsal's to end.
import { syncBuiltinESMExports } from 'node:module';
import timers from 'node:timers/promises';

let offset = 0;
const sleepers = new Map();
let sleeps = 0;
let heard = 0;

const RealDate = Date;
const now = () => RealDate.now() + offset;
globalThis.Date = new Proxy(RealDate, {
  construct: (target, values, newTarget) =>
    Reflect.construct(target, values.length > 0 ? values : [now()], newTarget),
  get: (target, name) => (name === 'now' ? now : target[name]),
});

timers.setTimeout = (duration) =>
  new Promise((resolve) => {
    sleepers.set(++sleeps, resolve);
    process.send({ sleep: sleeps, until: now() + duration });
  });
syncBuiltinESMExports();

// One call can sleep for some posts while it works on others. It is idle only when Node has nothing left to
// wait for, which shows if the channel does not count.
process.on('message', (message) => {
  offset = message.offset;
  if (message.event === undefined && message.wake === undefined) return;
  heard++;
  process.channel.unref();
  sleepers.get(message.wake)?.();
  sleepers.delete(message.wake);
});
process.on('beforeExit', () => {
  if (!process.connected) return;
  process.channel.ref();
  process.send({ idleAfter: heard });
});
