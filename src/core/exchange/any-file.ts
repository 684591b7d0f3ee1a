import type { AptFile } from '../syntax/file';
import { parseApt } from '../syntax/parse';
import type { DayRange } from '../time/day';

export const isContactsName = (name: string): boolean => /\.(?:vcf|vcard)$/i.test(name);
export const isICalendarName = (name: string): boolean => /\.(?:ics|ical|vcs)$/i.test(name);
export const isPlanName = (name: string): boolean => /\.plan$/i.test(name);
export const isForeignName = (name: string): boolean =>
  isContactsName(name) || isICalendarName(name) || isPlanName(name);

/** Reads a file, other than a plan, by its name. The readers of other formats, and their library, load on first use. */
export async function parseAnyFile(name: string, text: string, only?: DayRange): Promise<AptFile> {
  if (isICalendarName(name)) return (await import('./import')).parseICalendar(text);
  return isContactsName(name) ? (await import('./foreign')).parseContacts(text) : parseApt(text, only);
}
