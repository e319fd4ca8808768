// Stands in for Lambda's runtime: loads the handler with the first event, and then takes one event at a time.
import { existsSync, readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
// Not by `--import`: it would start listening while this file still loads, and the first event could be lost.
import './clock-preload.mjs';
import { rationProcessor } from './processor-share.mjs';

const [file, name] = process.argv[2].split('.');
const STATUS = '/proc/self/status';
const ration = rationProcessor(Number(process.argv[3]));
let loaded;

/** Only Linux tells the peak of this process alone. */
const peakMemory = () =>
  existsSync(STATUS)
    ? 1024 * /VmHWM:\s*(\d+)/.exec(readFileSync(STATUS, 'utf8'))[1]
    : process.memoryUsage.rss();

process.on('disconnect', () => process.exit());
process.on('message', async ({ event, deadline }) => {
  if (event === undefined) return;
  const started = performance.now();
  try {
    loaded ??= await import(pathToFileURL(`${file}.mjs`).href);
    const result = await loaded[name](event, { getRemainingTimeInMillis: () => deadline - Date.now() });
    ration();
    process.send({ ended: { result, realDuration: performance.now() - started, rss: peakMemory() } });
  } catch (error) {
    process.send({ ended: { error: `${error.name}: ${error.message}`, stack: error.stack } });
  }
});
