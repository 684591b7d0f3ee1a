import { t } from '../base/l10n';
import { log } from '../base/log';
import { messageOf, Refusal } from '../base/refusal';
import type { AptFile } from '../syntax/file';
import { byPosition, type Problem, quoted } from '../syntax/source';
import type { HolidayTest } from '../time/day';
import { Calendar } from './calendar';

/** Reads the file that a path in this file names. */
export type NeighbourReader = (path: string) => Promise<AptFile>;

const countries = new Map<string, HolidayTest | undefined>();

/** Makes a calendar of a file, with the holidays that its `\set holidays=` names. If they cannot be had, that is an error. */
export async function openCalendar(id: string, file: AptFile, readNeighbour: NeighbourReader): Promise<Calendar> {
  const { holidays } = file.settings;
  if (!holidays) return new Calendar(id, file);
  try {
    return new Calendar(id, file, await holidaysNamed(holidays.name, readNeighbour));
  } catch (error) {
    const message = t`The holidays of ${quoted(holidays.name)} are missing, so moves to working days may be wrong. ${messageOf(error)}`;
    const problem: Problem = { line: holidays.line, ...holidays.span, severity: 'error', message, fixes: [] };
    return new Calendar(id, file.with({ problems: [...file.problems, problem].sort(byPosition) }));
  }
}

export async function holidaysNamed(name: string, readNeighbour: NeighbourReader): Promise<HolidayTest> {
  if (/\.apt$/i.test(name)) return new Calendar(name, await readNeighbour(name)).isOwnHoliday;
  if (!countries.has(name)) countries.set(name, (await import('../time/public-holidays')).publicHolidays(name));
  const found = countries.get(name);
  if (!found) throw new Refusal(t`It is neither an .apt file nor a country code such as US or DE-BY`);
  return found;
}

export function logRead(name: string, { table, problems }: AptFile): void {
  const errors = problems.filter(({ severity }) => severity === 'error');
  log.info(`Read ${name}: ${table.slots.length} entries, ${errors.length} errors`);
}
