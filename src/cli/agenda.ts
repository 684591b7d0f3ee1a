import { daysWithAlmanac } from '../core/almanac/almanac';
import { checkCalendar } from '../core/assist/check';
import { Refusal } from '../core/base/refusal';
import { occurrenceJson, reminderJson } from '../core/schedule/agenda-json';
import { listOccurrences, type Occurrence } from '../core/schedule/occurrences';
import { listReminders } from '../core/schedule/reminders';
import { isoDay } from '../core/time/day';
import { agendaLines } from './agenda-text';
import { ALMANAC_FLAGS, ALMANAC_USAGE, almanacOf } from './almanac';
import { loadOutlook, problemLine, statusOf } from './calendars';
import { type Command, dayFlag, printLines } from './command';

const USUAL_DAYS = 7;
const BATCH = 250;

/** `{ occurrences, ...rest }`, a batch at a time: held all at once, a long listing costs more to keep than to make. */
function printJson(occurrences: readonly Occurrence[], jsonOf: (each: Occurrence) => object, rest: object): void {
  process.stdout.write('{"occurrences":[');
  for (let at = 0; at < occurrences.length; at += BATCH) {
    const batch = JSON.stringify(occurrences.slice(at, at + BATCH).map(jsonOf)).slice(1, -1);
    process.stdout.write(at > 0 ? `,${batch}` : batch);
  }
  process.stdout.write(`],${JSON.stringify(rest).slice(1)}\n`);
}

export const agenda: Command = {
  usage: `FILE… [--from DATE] [--to DATE] [--filter QUERY] [--json] ${ALMANAC_USAGE}`,
  summary: 'list reminders and appointments, 7 days from today unless told',
  flags: {
    from: { type: 'string' },
    to: { type: 'string' },
    filter: { type: 'string' },
    json: { type: 'boolean' },
    ...ALMANAC_FLAGS,
  },
  async run(invocation) {
    const { flags, today, zone } = invocation;
    const from = dayFlag(flags, 'from') ?? today;
    const to = dayFlag(flags, 'to') ?? from + USUAL_DAYS - 1;
    if (to < from) throw new Refusal(`--to ${isoDay(to)} is before the first day, ${isoDay(from)}`);
    const range = { from, until: to + 1 };
    const outlook = await loadOutlook(invocation);
    const { occurrences, problems: refused } = listOccurrences(outlook, range);
    const almanac = daysWithAlmanac(await almanacOf(invocation), range);
    const reminders = listReminders(outlook, today);
    const found = outlook.calendars.flatMap((calendar) =>
      checkCalendar(calendar).map((problem) => ({ ...problem, calendar })),
    );
    const problems = [...found, ...refused];

    printLines(process.stderr, problems.filter(({ severity }) => severity !== 'hint').map(problemLine));
    if (flags.json) {
      const rest = {
        almanac: [...almanac].map(([day, { isHoliday, events, otherDate, sun, facts }]) => ({
          date: isoDay(day),
          holiday: isHoliday,
          events,
          otherDate,
          sun,
          facts,
        })),
        reminders: reminders.map((reminder) => reminderJson(reminder, today)),
        problems: problems.map(({ calendar, line, start, severity, message }) => ({
          file: calendar.id,
          line: line + 1,
          column: start + 1,
          severity,
          message,
        })),
      };
      printJson(occurrences, (occurrence) => occurrenceJson(occurrence, today, zone), rest);
    } else {
      printLines(process.stdout, agendaLines(occurrences, reminders, almanac, range, today));
    }
    return statusOf(problems);
  },
};
