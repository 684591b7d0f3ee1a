// What is read from another format, as a file of its own.
import type { ImportedCalendar } from '../formats/common/imported';
import { DEFAULT_SETTINGS } from '../syntax/settings';
import type { Draft } from './draft';
import { applyMessages } from './messages';

type Head = Pick<ImportedCalendar, 'holidays' | 'categories'>;

export const settingsOf = ({ holidays }: Head): string[] => [
  `\\set order=${DEFAULT_SETTINGS.order}`,
  ...(holidays ? [`\\set holidays=${holidays}`] : []),
];
export const headOf = (read: Head): string[] => [...settingsOf(read), ...[...read.categories.values()].flat(), ''];

/** With no file to apply them to, messages apply to the entries that came with them. */
export function byItself(read: ImportedCalendar): ImportedCalendar {
  if (!read.messages?.length) return read;
  const draft: Draft = {
    slots: read.entries.map(({ entry, line }) => ({ old: undefined, now: entry, line })),
    remarks: [],
  };
  applyMessages(draft, read.messages);
  const entries = draft.slots.map(({ now, line }) => ({ entry: now, line }));
  return { ...read, entries, messages: [], complaints: [...read.complaints, ...draft.remarks] };
}
