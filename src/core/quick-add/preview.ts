import { Calendar } from '../schedule/calendar';
import { isDated, repeats } from '../syntax/entry';
import { parseApt } from '../syntax/parse';
import { settingLines } from '../syntax/write';
import { explainWhen } from '../wording/explain';
import { nextDatesText } from '../wording/next-dates';
import type { Viewpoint } from '../wording/viewpoint';

const DATES_SHOWN = 3;

/** Lines that are not in a file yet, read as they would be there. */
function calendarOfLines(lines: readonly string[], host: Calendar | undefined): Calendar {
  return new Calendar(
    host?.id ?? '',
    parseApt([...lines, ...(host ? settingLines(host.file.settings) : [])].join('\n')),
    host?.isHoliday,
  );
}

/** What an entry that is about to be added means, with its next dates if it repeats. */
export function previewOf(lines: readonly string[], host: Calendar | undefined, viewpoint: Viewpoint): string {
  const calendar = calendarOfLines(lines, host);
  const [entry] = calendar.file.entries;
  if (!entry) return '';
  const needsDates = repeats(entry) || (isDated(entry) && entry.time?.zone !== undefined);
  return needsDates
    ? `${nextDatesText({ calendar, entry }, viewpoint, DATES_SHOWN)} — ${explainWhen(entry)}`
    : explainWhen(entry);
}
