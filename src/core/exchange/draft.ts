import { t } from '../base/l10n';
import { NO_TITLE } from '../base/strings';
import type { Complaint } from '../formats/common/content-lines';
import { firstDayOf } from '../formats/common/identity';
import type { Entry, EntryData, Moment, Properties } from '../syntax/entry';
import { quoted } from '../syntax/source';
import { isoDay } from '../time/day';
import { clockText } from '../time/wall';

/** An entry on its way into a file, or through a change there. */
export interface Slot {
  /** As the file has it. */
  readonly old: Entry | undefined;
  now: EntryData;
  /** Where the import speaks of it. */
  readonly line: number;
}

/** A file's entries while an import works on them. */
export interface Draft {
  readonly slots: Slot[];
  readonly remarks: Complaint[];
}

export function remark({ remarks }: Draft, line: number, message: string): void {
  remarks.push({ line, severity: 'warning', message });
}

export const withProperties = (entry: EntryData, properties: Properties): EntryData => ({
  ...entry,
  properties: { ...entry.properties, ...properties },
});

const SEQUENCE = /^SEQUENCE:/i;

export const sequenceOf = ({ properties }: EntryData): number =>
  Number(properties.ics?.find((line) => SEQUENCE.test(line))?.split(':')[1]) || 0;

/** It never goes down. */
export function withSequence(entry: EntryData, sequence = 0): EntryData {
  if (sequence <= sequenceOf(entry)) return entry;
  const others = entry.properties.ics?.filter((line) => !SEQUENCE.test(line)) ?? [];
  return withProperties(entry, { ics: [`SEQUENCE:${sequence}`, ...others] });
}

export const momentText = ({ day, minute }: Moment): string =>
  minute === undefined ? isoDay(day) : `${isoDay(day)} ${clockText(minute)}`;

/** Enough for the user to know which entry is meant. */
export function labelOf(entry: EntryData): string {
  const title = quoted(entry.title || NO_TITLE);
  const day = firstDayOf(entry);
  return day === undefined ? title : t`${title} (${momentText({ day, minute: entry.time?.start })})`;
}
