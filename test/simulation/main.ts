import { parseArgs } from 'node:util';
import { loadSimulator, runSchedules, SAFEGUARDS } from './simulator.ts';

const { values } = parseArgs({
  options: {
    count: { type: 'string', default: '100000' },
    from: { type: 'string', default: '1' },
    seed: { type: 'string' },
    without: { type: 'string' },
  },
});
if (values.without && !(values.without in SAFEGUARDS)) {
  console.error(`--without takes one of: ${Object.keys(SAFEGUARDS).join(', ')}.`);
  process.exit(2);
}

const runSchedule = await loadSimulator(values);
if (values.seed) {
  const { trace, violations } = await runSchedule(Number(values.seed));
  console.log(trace.join('\n'));
  process.exitCode = violations.length > 0 ? 1 : 0;
} else {
  const { tally, failure } = await runSchedules(runSchedule, Number(values.from), Number(values.count), {
    onProgress: (done) => done % 5000 === 0 && console.log(`${done} schedules held`),
  });
  if (failure) {
    const without = values.without ? ` --without ${values.without}` : '';
    console.log(`Seed ${failure.seed} failed: ${failure.violations.join('; ')}`);
    console.log(`To see it happen: npm run simulate -- --seed ${failure.seed}${without}`);
    process.exitCode = 1;
  } else {
    console.table(Object.fromEntries(Object.entries(tally).sort()));
    console.log(`All ${values.count} schedules held.`);
  }
}
