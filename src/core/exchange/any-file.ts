import { isContactsName, isICalendarName } from '../base/file-names';
import { inOneStep, type Steps } from '../base/steps';
import type { AptFile } from '../syntax/file';
import { parseAptInSteps } from '../syntax/parse';

export interface FileReading {
  /** The user's mail addresses. */
  readonly me?: readonly string[];
}

/** Reads a file, other than a plan, by its name. The readers of other formats, and their library, load on first use. */
export async function readingOf(name: string, text: string, { me }: FileReading = {}): Promise<Steps<AptFile>> {
  if (isICalendarName(name)) return (await import('./shown-calendar')).showICalendar(text, me);
  if (!isContactsName(name)) return parseAptInSteps(text);
  const { parseContacts } = await import('./shown-file');
  return inOneStep(() => parseContacts(text));
}
