import { Refusal } from '../core/base/refusal';
import { TABLE_FORMATS } from '../core/formats/tables/kinds';
import { planJson } from '../core/plan/json';
import { REPORTS, writeReports } from '../core/plan/reports';
import type { Schedule } from '../core/plan/schedule';
import { readOptions } from '../core/print/options';
import { makeGantt } from '../node/pdf';
import { loadPlan, problemLine, statusOf } from './calendars';
import { choiceFlag, type Command, type Invocation, printable, printLines, textFlags } from './command';
import { localFormats, pdfPath, writePdf } from './pdf';

const CHART_OPTIONS = ['paper', 'orientation', 'margin', 'size', 'font', 'color', 'locale'];

export const plan: Command = {
  usage: 'FILE.plan [--json] [--report steps|resources|calendars|classes] [--format md|csv|tsv|html] [--out X.pdf]',
  summary: `schedule a plan and print its reports, or with --out its chart, whose options are ${CHART_OPTIONS.join(', ')}`,
  flags: { json: { type: 'boolean' }, ...textFlags(['report', 'format', 'out', ...CHART_OPTIONS]) },
  async run(invocation) {
    const { operands, flags } = invocation;
    const [path] = operands;
    if (path === undefined || operands.length > 1) throw new Refusal('Name one plan');
    const schedule = await loadPlan(path);
    printLines(
      process.stderr,
      schedule.problems.map((problem) => problemLine({ ...problem, calendar: { id: path } })),
    );
    if (flags.out !== undefined) await writeChart(schedule, invocation);
    if (flags.json) {
      process.stdout.write(`${JSON.stringify(planJson(schedule, path))}\n`);
    } else if (flags.out === undefined) printReports(schedule, invocation);
    return statusOf(schedule.problems);
  },
};

function printReports(schedule: Schedule, { flags }: Invocation): void {
  const text = writeReports(
    schedule,
    choiceFlag(flags, 'report', REPORTS),
    choiceFlag(flags, 'format', TABLE_FORMATS) ?? 'md',
  );
  process.stdout.write(text.replace(/[^\r\n\t]+/g, printable));
}

async function writeChart(schedule: Schedule, { flags, today }: Invocation): Promise<void> {
  const out = pdfPath(flags);
  const formats = localFormats(flags);
  await writePdf(
    out,
    await makeGantt({ schedule, today, formats, firstWeekday: formats.week.first, options: readOptions(flags) }),
  );
}
