import { isContactsName, isICalendarName } from '../base/file-names';
import type { AptFile } from '../syntax/file';
import { parseApt } from '../syntax/parse';

export interface FileReading {
  /** The user's mail addresses. */
  readonly me?: readonly string[];
}

/** Reads a file, other than a plan, by its name. The readers of other formats, and their library, load on first use. */
export async function parseAnyFile(name: string, text: string, { me }: FileReading = {}): Promise<AptFile> {
  if (isICalendarName(name)) return (await import('./import')).parseICalendar(text, me);
  return isContactsName(name) ? (await import('./shown-file')).parseContacts(text) : parseApt(text);
}
