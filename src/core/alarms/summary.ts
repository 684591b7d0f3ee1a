import { t } from '../base/l10n';
import { counted, shortened } from '../base/strings';
import type { Outlook } from '../schedule/calendar';
import { listOccurrences } from '../schedule/occurrences';
import { listTasks } from '../schedule/tasks';
import { titleOf } from '../schedule/titles';
import { isCancelled, isDeclined } from '../syntax/entry';
import type { Day } from '../time/day';
import type { Formats } from '../time/locale-formats';
import { hoursOn } from '../wording/phrases';

const MOST_NAMED = 6;
const LONGEST_TITLE = 50;

/** The day in one message. */
export function summaryText(outlook: Outlook, today: Day, nagDays: number, formats: Formats): string {
  const open = listOccurrences(outlook, { from: today, until: today + 1 }).occurrences.filter(
    ({ done, entry }) => !done && !entry.task && !isCancelled(entry) && !isDeclined(entry) && !entry.properties.journal,
  );
  const named = open.slice(0, MOST_NAMED).map((occurrence) => {
    const hours = occurrence.allDay ? '' : hoursOn(occurrence, today, formats.clock);
    return `${hours} ${shortened(titleOf(occurrence, today), LONGEST_TITLE)}`.trim();
  });
  if (open.length > MOST_NAMED) named.push(t`${open.length - MOST_NAMED} more`);
  const tasks = listTasks(outlook, today, nagDays);
  const due = tasks.filter(({ stage }) => stage === 'today').length;
  const late = tasks.filter(({ stage }) => stage === 'overdue').length;
  const sentences = [
    open.length === 0 ? t`No appointments today` : t`Today: ${named.join(' · ')}`,
    [due && t`${counted(due, t`task`, t`tasks`)} due`, late && t`${counted(late, t`task`, t`tasks`)} overdue`]
      .filter(Boolean)
      .join(', '),
  ];
  return `${sentences.filter(Boolean).join('. ')}.`;
}
