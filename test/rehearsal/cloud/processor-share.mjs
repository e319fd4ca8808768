const EVERY = 5;
/** The most processor time, in milliseconds, that an idle process saves up. */
const MOST_CREDIT = 10;

const used = () => {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
};

/** Holds this process to `share` of one processor, by pausing it. Answers a function that does so at once. */
export function rationProcessor(share) {
  if (!share) return () => {};
  const never = new Int32Array(new SharedArrayBuffer(4));
  let [credit, lastUsed, lastAt] = [0, used(), performance.now()];
  function ration() {
    const [nowUsed, at] = [used(), performance.now()];
    credit = Math.min(MOST_CREDIT, credit + (at - lastAt) * share - (nowUsed - lastUsed));
    [lastUsed, lastAt] = [nowUsed, at];
    if (credit < 0) Atomics.wait(never, 0, 0, -credit / share);
  }
  setInterval(ration, EVERY).unref();
  return ration;
}
