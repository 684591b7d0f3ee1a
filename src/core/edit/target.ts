import { hashText } from '../base/hash';
import { t } from '../base/l10n';
import { Refusal } from '../base/refusal';
import type { Calendar, Located } from '../schedule/calendar';
import { indexOf } from '../schedule/entry-index';
import { type Piece, piecesOf } from '../schedule/pieces';
import type { Entry, Moment } from '../syntax/entry';
import { parseEntryLine } from '../syntax/entry-line';
import { type AptFile, lineText } from '../syntax/file';
import { withoutPlainSkips } from '../syntax/plain-series';
import { quoted } from '../syntax/source';
import { asWritten } from './as-written';
import { removeCodes, setMark } from './codes';
import { editedLines, lineRange } from './text-edit';

/** An entry, or one occurrence of it, that an edit is about. */
export interface Target extends Located {
  readonly piece?: Piece | undefined;
}

/** A target as plain data that a view can hold on to while the file changes. */
export interface TargetRef {
  readonly calendar: string;
  readonly line: number;
  /** The entry's `identityText`, and how many entries with that very text stand before it and in all. */
  readonly text: string;
  readonly twin: number;
  readonly twins: number;
  /** A fingerprint of its continuation lines. */
  readonly rest: string;
  /** Where the occurrence starts, on the entry's own clock. */
  readonly day?: number | undefined;
  readonly minute?: number | undefined;
}

/** An entry keeps its list of codes for as long as its first line stays the same. */
const identityByCodes = new WeakMap<Entry['codes'], string>();

/** An entry's first line without its ticks and skipped days, so that ticking twice in a row finds the same entry. */
export function identityText(source: AptFile, given: Entry): string {
  if (!given.done && given.skipped.length + given.doneOn.length === 0) return lineText(source, given.line);
  const known = identityByCodes.get(given.codes);
  if (known !== undefined) return known;
  const text = withoutTicks(asWritten(source, given));
  if (given.codes.length > 0) identityByCodes.set(given.codes, text);
  return text;
}

function withoutTicks({ file, entry }: { file: AptFile; entry: Entry }): string {
  const ticks = entry.codes.filter(({ moment }) => moment);
  return editedLines(file, entry.line, entry.line, [
    ...setMark(file, entry, '>', false),
    ...removeCodes(file, entry, ticks),
  ]).join('');
}

const twinsOf = (file: AptFile, entry: Entry, text: string): Entry[] =>
  indexOf(file)
    .alike(entry)
    .filter((other) => other === entry || identityText(file, other) === text);

const twinsByFile = new WeakMap<AptFile, ReadonlyMap<string, readonly number[]>>();

function rowsByText(file: AptFile): ReadonlyMap<string, readonly number[]> {
  const rows = new Map<string, number[]>();
  file.table.lines.forEach((line, row) => {
    const head = file.table.headAt(row);
    const text = head ? identityText(file, head) : withoutPlainSkips(lineText(file, line));
    const twins = rows.get(text);
    if (twins) twins.push(row);
    else rows.set(text, [row]);
  });
  return rows;
}

function entriesWithText({ file }: Calendar, text: string): readonly Entry[] {
  if (file.foreign) {
    // Its entries may have no text until they are read.
    const { entry } = parseEntryLine(text, file.settings);
    return entry ? twinsOf(file, entry, text) : [];
  }
  const rows = twinsByFile.get(file) ?? rowsByText(file);
  twinsByFile.set(file, rows);
  return (rows.get(text) ?? []).map((row) => file.table.at(row));
}

/** Tells apart entries whose first lines are the same: by their other lines and by what they are nested under. */
const fingerprint = ({ file }: Calendar, entry: Entry): string =>
  hashText(
    [
      entry.parent && lineText(file, entry.parent.line).slice(entry.parent.titleStart),
      ...lineRange(entry.line + 1, entry.lastLine).map((line) => lineText(file, line)),
    ].join('\n'),
  );

export function refTo({ calendar, entry, piece }: Target): TargetRef {
  const text = identityText(calendar.file, entry);
  const twins = twinsOf(calendar.file, entry, text);
  return {
    calendar: calendar.id,
    line: entry.line,
    text,
    twin: twins.indexOf(entry),
    twins: twins.length,
    rest: fingerprint(calendar, entry),
    day: piece?.day,
    minute: piece?.start.minute,
  };
}

/** Finds the target again in the file as it is now, wherever it has moved, or refuses. It never picks another entry. */
export function resolve(calendar: Calendar, ref: TargetRef): Target {
  const entry = findEntry(calendar, ref);
  if (!entry)
    throw new Refusal(t`The line ${quoted(ref.text.trim())} has changed in the meantime, so nothing was done`);
  if (ref.day === undefined) return { calendar, entry };
  const piece = pieceAt({ calendar, entry }, { day: ref.day, minute: ref.minute });
  if (!piece) throw new Refusal(t`${quoted(entry.title)} no longer occurs on that day, so nothing was done`);
  return { calendar, entry, piece };
}

function findEntry(calendar: Calendar, ref: TargetRef): Entry | undefined {
  const twins = entriesWithText(calendar, ref.text);
  if (twins.length === 1 && ref.twins === 1) return twins[0];
  const alike = twins.filter((entry) => fingerprint(calendar, entry) === ref.rest);
  const inSamePlace = twins.length === ref.twins ? twins[ref.twin] : undefined;
  if (inSamePlace && alike.includes(inSamePlace)) return inSamePlace;
  // With a twin gone, the one that is left may be the other one.
  return alike.length === 1 && twins.length >= ref.twins ? alike[0] : undefined;
}

function pieceAt({ calendar, entry }: Located, { day, minute }: Moment): Piece | undefined {
  for (const piece of piecesOf(entry, calendar, { from: day, until: day + 1 })) {
    if (piece.day === day && piece.start.minute === minute) return piece;
  }
  return undefined;
}

/** How `\x`, `\d` and `&\replaces` name this occurrence and no other. */
export function momentOf({ calendar, entry }: Located, piece: Piece): Moment {
  const { day, minute } = piece.start;
  if (minute === undefined) return { day, minute };
  const unskipped = { ...entry, skipped: [], properties: { ...entry.properties, uid: '' } };
  const isAlone =
    piece.lastDay === day && [...piecesOf(unskipped, calendar, { from: day, until: day + 1 })].length === 1;
  return isAlone ? { day, minute: undefined } : { day: piece.day, minute };
}
