import { t } from '../base/l10n';
import { Refusal } from '../base/refusal';
import { asWritten } from '../edit/as-written';
import { changedLines } from '../edit/change-entry';
import { datesOn } from '../edit/dates';
import { editedLines, lineRange, replaceSpan, type TextEdit } from '../edit/text-edit';
import { matchDate } from '../syntax/date-shapes';
import { fullYear } from '../syntax/dates';
import type { Entry, EntryData } from '../syntax/entry';
import { type AptFile, lineText, partsOn } from '../syntax/file';
import { parseApt } from '../syntax/parse';
import { withPlainSpaces } from '../syntax/scanner';
import type { FileSettings } from '../syntax/settings';
import { quoted } from '../syntax/source';
import { meaningOf, settingLines, writeEntryLine } from '../syntax/write';
import { civil, isoDay, pad, YEAR_DIGITS } from '../time/day';

export const readAlike = (a: FileSettings, b: FileSettings): boolean =>
  a.order === b.order && a.military === b.military && a.century === b.century;

/** An entry's lines as they must be written in a file with other settings to mean the same. Only what must change does. */
export function translateEntry(source: AptFile, given: Entry, settings: FileSettings): string[] {
  const { file, entry } = asWritten(source, given);
  const { line, lastLine } = entry;
  if (readAlike(file.settings, settings)) return editedLines(file, line, lastLine, []);
  const words = wordEdits(entry);
  const reread = (lines: readonly string[], as: FileSettings): Entry | undefined =>
    parseApt([...lines, ...settingLines(as)].join('\n')).entries[0];
  const wanted = reread(editedLines(file, line, lastLine, words), file.settings) ?? entry;
  const lines = editedLines(file, line, lastLine, [
    ...words,
    ...lineRange(line, lastLine).flatMap((each) => lineEdits(file, each, settings)),
  ]);
  // A title such as "1500 flyers" would become a time under military=on; then the line is written anew.
  for (const candidate of [lines, [writeEntryLine(wanted, settings), ...lines.slice(1)]]) {
    const read = reread(candidate, settings);
    if (read && meaningOf({ ...read, literal: false }) === meaningOf({ ...wanted, literal: false })) return candidate;
  }
  throw new Refusal(t`${quoted(entry.title)} on line ${line + 1} would mean something else in the other file`);
}

/** The same for an entry that is to say `next` in the other file. */
export function translateAs(file: AptFile, entry: Entry, next: EntryData, settings: FileSettings): string[] {
  if (next === entry || meaningOf({ ...entry, ...next }) === meaningOf(entry))
    return translateEntry(file, entry, settings);
  const lines = changedLines(file, entry, next);
  const changed = parseApt([...lines, ...settingLines(file.settings)].join('\n'));
  return changed.entries.flatMap((each) => translateEntry(changed, each, settings));
}

const wordEdits = ({ line, words, titleStart }: Entry): TextEdit[] =>
  words.flatMap(({ name, target, start, end }) =>
    target === undefined
      ? []
      : replaceSpan(line, { start: titleStart + start, end: titleStart + end }, `[${name}=${isoDay(target)}]`),
  );

function lineEdits(file: AptFile, line: number, settings: FileSettings): TextEdit[] {
  const text = withPlainSpaces(lineText(file, line));
  const dates = datesOn(file, line).map(({ written, day, centuryBreak }) => {
    let spelled = text.slice(written.start, written.end);
    const other = matchDate(text, written.start, settings.order);
    if (other?.month !== written.month) spelled = spelled.replace(/(\d\d?)([-/])(\d\d?)/, '$3$2$1');
    if (written.year && day !== undefined && fullYear(written.year, settings, centuryBreak) !== civil(day).year) {
      spelled = spelled.replace(/\d\d$/, pad(civil(day).year, YEAR_DIGITS));
    }
    return replaceSpan(line, written, spelled);
  });
  const others = partsOn(file, line).flatMap((part) => {
    const spelled = text.slice(part.start, part.end);
    if (part.kind === 'pattern' && settings.order === 'mdy')
      return replaceSpan(line, part, spelled.replace(/^(\d+)\/\?$/, '?/$1'));
    return part.kind === 'time' && !settings.military
      ? replaceSpan(line, part, spelled.replace(/(?<![\d+])(\d\d)(\d\d)(?!\d)/, '$1:$2'))
      : [];
  });
  return [...dates, ...others];
}
