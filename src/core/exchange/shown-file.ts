import { finish, type Steps } from '../base/steps';
import type { Complaint } from '../formats/common/content-lines';
import { birthdayLines } from '../formats/vcard/birthdays';
import { readContacts } from '../formats/vcard/contact';
import type { AptFile } from '../syntax/file';
import { parseAptInSteps } from '../syntax/parse';
import type { Problem } from '../syntax/source';

/** The entries that stand for one thing in another format, and the line of that file where it begins. */
export interface Translated {
  readonly lines: readonly string[];
  readonly line: number;
}

export const problemsOf = (complaints: readonly Complaint[]): Problem[] =>
  complaints.map((complaint) => ({ ...complaint, start: 0, end: 1, fixes: [] })).sort((a, b) => a.line - b.line);

/** A file of another format as a read-only calendar. Its problems point into the original. */
export function* foreignReading(
  text: string,
  things: readonly Translated[],
  complaints: readonly Complaint[],
  holidays: readonly string[] = [],
): Steps<AptFile> {
  const file = yield* parseAptInSteps(things.flatMap(({ lines }) => lines).join('\n'));
  const origins = things.flatMap(({ lines, line }) => lines.map(() => line));
  return file.with({ problems: problemsOf(complaints), foreign: { text, origins, holidays } });
}

export const foreignFile = (...parts: Parameters<typeof foreignReading>): AptFile => finish(foreignReading(...parts));

export function parseContacts(text: string): AptFile {
  const { contacts, complaints } = readContacts(text);
  return foreignFile(
    text,
    contacts.map((contact) => ({ lines: birthdayLines(contact), line: contact.card.line })),
    complaints,
  );
}
