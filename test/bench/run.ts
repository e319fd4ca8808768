// Prints the figures of docs/performance.md. Usage: npm run bench [-- SECTION...]
import { cpus, loadavg } from 'node:os';
import { sections as aws } from './aws.ts';
import { sections as csvImport } from './csv-import.ts';
import { sections as dailyReads } from './daily-reads.ts';
import { sections as feeds } from './feeds.ts';
import { sections as local } from './local.ts';
import { sections as replies } from './replies.ts';

const sections = { ...local, ...dailyReads, ...feeds, ...csvImport, ...replies, ...aws };
const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(sections);
const unknown = wanted.find((name) => !Object.hasOwn(sections, name));
if (unknown) {
  console.error(`There is no section "${unknown}". There are: ${Object.keys(sections).join(', ')}.`);
  process.exit(1);
}

const printRow = (...cells) => console.log(`| ${cells.join(' | ')} |`);

console.log(
  `Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}, load ${loadavg()[0].toFixed(1)}\n`,
);
printRow('Figure', 'Measured', 'Baseline', 'Target', 'Holds');
printRow(...Array(5).fill('---'));
for (const name of wanted) {
  const rows = await sections[name]().catch((error) => {
    console.error(error);
    return [{ figure: name, measured: 'did not finish', target: '', holds: false }];
  });
  for (const { figure, measured, baseline = '', target, holds } of rows) {
    printRow(figure, measured, baseline, target, holds ? 'yes' : 'NO');
    if (!holds) process.exitCode = 1;
  }
}
// A section that broke off may have left a server open.
process.stdout.write('', () => process.exit());
