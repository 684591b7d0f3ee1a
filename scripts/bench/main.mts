import { cpus } from 'node:os';
import { measureChart } from './chart.mts';
import { measureCore } from './core.mts';
import { measureOffice } from './office.mts';
import { measureProcesses } from './processes.mts';
import { measureStalls } from './stalls.mts';
import { measureWorkbench } from './workbench.mts';

const PARTS = {
  core: measureCore,
  processes: measureProcesses,
  office: measureOffice,
  workbench: measureWorkbench,
  chart: measureChart,
  stalls: measureStalls,
};
const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);

console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}. Times are medians.`);
for (const name of wanted) {
  if (!Object.hasOwn(PARTS, name))
    throw new Error(`Unknown part ${name}; the parts are ${Object.keys(PARTS).join(', ')}`);
  console.log(`\n== ${name}`);
  await PARTS[name]();
}
