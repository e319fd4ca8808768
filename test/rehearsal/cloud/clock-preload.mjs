// Puts a function's process on the rehearsal's clock: `Date` follows it, and sleeps are the rehearsal's to end.
import { syncBuiltinESMExports } from 'node:module';
import timers from 'node:timers/promises';

let offset = 0;
const sleepers = new Map();
let sleeps = 0;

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

process.on('message', (message) => {
  offset = message.offset;
  sleepers.get(message.wake)?.();
  sleepers.delete(message.wake);
});
