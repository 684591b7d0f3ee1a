import { Refusal } from '../core/base/refusal';
import { matchingEntries } from '../core/filter/entries';
import { writeCalendar } from '../core/formats/ical/write-calendar';
import { TABLE_FORMATS } from '../core/formats/tables/kinds';
import { monthOf, rangeTitle, wholeRange } from '../core/formats/tables/ranges';
import { byTemplate, occurrenceTable, parseRate, timeReport, writeTable } from '../core/formats/tables/write-table';
import type { Outlook } from '../core/schedule/calendar';
import { type CalendarProblem, listOccurrences } from '../core/schedule/occurrences';
import { now } from '../node/clock';
import { errorsOf, loadOutlook, problemLine, statusOf } from './calendars';
import { choiceFlag, type Command, type ExitStatus, printLines, rangeFlags } from './command';

const TEXT = { type: 'string' } as const;
const COMMON = { format: TEXT, filter: TEXT, from: TEXT, to: TEXT };

function finish(
  text: string,
  { calendars }: Outlook,
  more: readonly CalendarProblem[],
  remarks: readonly string[] = [],
): ExitStatus {
  const errors = [...errorsOf(calendars), ...more];
  process.stdout.write(text);
  printLines(process.stderr, [...errors.map(problemLine), ...remarks]);
  return statusOf(errors);
}

export const exportFiles: Command = {
  usage: 'FILE… [--format ics|csv|tsv|html|md] [--template LINE] [--filter QUERY] [--from D] [--to D]',
  summary: 'print files as iCalendar, or their occurrences as a table or by a template',
  flags: { ...COMMON, template: TEXT },
  async run(invocation) {
    const { flags, today, zone, me } = invocation;
    const format = choiceFlag(flags, 'format', ['ics', ...TABLE_FORMATS]) ?? 'ics';
    const outlook = await loadOutlook(invocation);
    if (format === 'ics' && flags.template === undefined) {
      if (flags.from ?? flags.to)
        throw new Refusal('iCalendar holds whole entries: choose them with --filter, not --from and --to');
      const includes = matchingEntries(outlook, today);
      const { text, remarks } = writeCalendar(outlook.calendars, { today, zone, now: now(), includes, me });
      return finish(text, outlook, [], remarks);
    }
    const range = rangeFlags(flags, wholeRange(outlook.calendars, today));
    const { occurrences, problems } = listOccurrences(outlook, range);
    const text =
      format === 'ics' || typeof flags.template === 'string'
        ? byTemplate(occurrences, today, String(flags.template))
        : writeTable(occurrenceTable(occurrences, today, rangeTitle(range)), format);
    return finish(text, outlook, problems);
  },
};

export const report: Command = {
  usage: 'FILE… [--by category|group] [--rate N] [--format md|csv|tsv|html] [--filter QUERY] [--from D] [--to D]',
  summary: 'sum the hours of this month, or of the days given',
  flags: { ...COMMON, by: TEXT, rate: TEXT },
  async run(invocation) {
    const { flags, today } = invocation;
    const outlook = await loadOutlook(invocation);
    const range = rangeFlags(flags, monthOf(today));
    const { occurrences, problems } = listOccurrences(outlook, range);
    const by = choiceFlag(flags, 'by', ['category', 'group']) ?? 'category';
    const table = timeReport(occurrences, range, by, parseRate(String(flags.rate ?? '')));
    return finish(writeTable(table, choiceFlag(flags, 'format', TABLE_FORMATS) ?? 'md'), outlook, problems);
  },
};
