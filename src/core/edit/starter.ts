import type { FileSettings } from '../syntax/settings';
import { type Day, DAYS_IN_WEEK, isoDay } from '../time/day';

/** A new file: the date order of its author's locale, and examples as comments so that none of them rings. */
export const starterText = (order: FileSettings['order'], today: Day): string =>
  [
    `\\set order=${order}`,
    '; Daybook: one entry a line, as  WHEN [time] title.  Lines with ; are comments.',
    '; Remove the ; from an example to try it, or run "Daybook: Add Appointment".',
    ';',
    `; ${isoDay(today + 1)} 15:00-16:00 Dentist`,
    '; & A line with & adds notes to the entry above.',
    '; !Mon-Fri 09:30 Standup',
    '; \\b1984-08-09 Noor turns ( )',
    `; \\n ${isoDay(today + DAYS_IN_WEEK)} A task, overdue until it is done`,
    '; * A note',
    '',
    '',
  ].join('\n');
