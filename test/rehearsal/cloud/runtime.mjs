// Stands in for Lambda's runtime: loads the handler with the first event, and then takes one event at a time.
import { pathToFileURL } from 'node:url';

const [file, name] = process.argv[2].split('.');
let loaded;

process.on('disconnect', () => process.exit());
process.on('message', async ({ event, deadline }) => {
  if (event === undefined) return;
  const started = performance.now();
  try {
    loaded ??= await import(pathToFileURL(`${file}.mjs`).href);
    const result = await loaded[name](event, { getRemainingTimeInMillis: () => deadline - Date.now() });
    const { rss } = process.memoryUsage();
    process.send({ ended: { result, rss, realDuration: performance.now() - started } });
  } catch (error) {
    process.send({ ended: { error: `${error.name}: ${error.message}` } });
  }
});
