import { checkCalendar } from '../core/assist/check';
import { loadCalendars, problemLine, statusOf } from './calendars';
import { type Command, printLines } from './command';

export const check: Command = {
  usage: 'FILE…',
  summary: 'list the problems of files as file:line:column: severity: message',
  flags: {},
  async run(invocation) {
    const calendars = await loadCalendars(invocation.operands);
    const problems = calendars.flatMap((calendar) =>
      checkCalendar(calendar, invocation).map((problem) => ({ ...problem, calendar })),
    );
    printLines(process.stdout, problems.map(problemLine));
    return statusOf(problems);
  },
};
