import { t } from '../base/l10n';
import { Refusal } from '../base/refusal';
import { FLAG_CODES, MOVE_CODES } from '../syntax/codes';
import { type Code, type Entry, type EntryData, isDated, type Moment } from '../syntax/entry';
import { parseEntryLine } from '../syntax/entry-line';
import { type AptFile, lineText, partsOn } from '../syntax/file';
import {
  writeAlarms,
  writeCategories,
  writeEntryLine,
  writeMoment,
  writeSuffixes,
  writeTime,
  writeTitleAfter,
  writeWhenWithSuffixes,
} from '../syntax/write';
import { A_LEAP_YEAR, civil, type CivilDate, type Day, isoDay } from '../time/day';
import { addCode, removeCodes, setMark } from './codes';
import { changeDate, datesOn } from './dates';
import { editedLines, insertAt, replaceSpan, type TextEdit } from './text-edit';

/** An entry's first line, changed to say `next`. What says the same as before keeps its spelling and its place. */
export function changedLine(file: AptFile, entry: Entry, next: EntryData): string {
  const { settings } = file;
  const wanted = writeEntryLine({ ...next, literal: true }, settings);
  const says = (text: string): boolean => {
    const read = parseEntryLine(text, settings).entry;
    return (
      read !== undefined &&
      writeEntryLine({ ...read, literal: true }, settings) === wanted &&
      (read.literal || !next.literal)
    );
  };
  const edits = [
    ...setMark(file, entry, '~', next.deleted),
    ...setMark(file, entry, '>', next.done),
    ...codeEdits(file, entry, next),
    ...whenEdits(file, entry, next),
    ...timeEdits(file, entry, next),
  ];
  const apply = (more: readonly TextEdit[]): string =>
    editedLines(file, entry.line, entry.line, [...edits, ...more]).join('');
  const text = lineText(file, entry.line);
  const titleStart = entry.literal ? text.lastIndexOf('\\\\', entry.titleStart) : entry.titleStart;
  const head = (): string =>
    apply([replaceSpan(entry.line, { start: titleStart, end: entry.titleStart + entry.title.length }, '')]).trimEnd();
  const keepsTitle = next.title === entry.title && next.literal === entry.literal;
  const gap = text.slice(text.slice(0, titleStart).trimEnd().length, titleStart) || ' ';
  // The old title may be misread after the new date or time, and an odd line may defy editing altogether.
  const candidates = [
    () => (keepsTitle ? apply([]) : ''),
    () => head() + writeTitleAfter(head(), next, settings).replace(/^ /, gap),
    () => head() + writeTitleAfter(head(), next, settings),
    () => writeEntryLine(next, settings),
  ];
  for (const candidate of candidates) if (says(candidate())) return candidate();
  throw new Refusal(
    parseEntryLine(writeEntryLine(next, settings), settings).scanner.problems.at(-1)?.message ??
      t`This cannot be written as an entry`,
  );
}

/** Codes that say one thing together, by their names, and how that thing is written. */
const CODE_GROUPS: readonly (readonly [string, (entry: EntryData) => string | false | undefined])[] = [
  ['1', ({ priority }) => priority !== undefined && `\\${priority}`],
  ...Object.entries(FLAG_CODES).map(
    ([letter, field]) => [letter, (entry: EntryData) => entry[field] && `\\${letter}`] as const,
  ),
  ['~<>', ({ move }) => move && `\\${Object.keys(MOVE_CODES).find((sign) => MOVE_CODES[sign] === move) ?? ''}`],
  ['*', ({ categories }) => categories.length > 0 && writeCategories(categories)],
  ['(', ({ alarms }) => alarms && writeAlarms(alarms)],
  ['s', ({ first }) => first !== undefined && `\\s${isoDay(first)}`],
  ['e', ({ last }) => last !== undefined && `\\e${isoDay(last)}`],
  ['#', ({ count }) => count !== undefined && `\\#${count}`],
];

/** The day that `\s` or `\e` gives. */
function boundNamed(name: string, { first, last }: EntryData): Day | undefined {
  if (name === 's') return first;
  return name === 'e' ? last : undefined;
}

function codeEdits(file: AptFile, entry: Entry, next: EntryData): TextEdit[] {
  const edits: TextEdit[] = [];
  const removed: Code[] = [];
  const added: string[] = [];
  const redate = (code: Code, day: Day): TextEdit[] =>
    datesOn(file, entry.line, code).flatMap((date) => changeDate(file, date, civil(day)));
  for (const [names, write] of CODE_GROUPS) {
    const text = write(next) || '';
    if (text === (write(entry) || '') && !(names === '*' && losesGluedCategories(entry, next))) continue;
    const codes = entry.codes.filter(({ name }) => names.includes(name));
    const kept = text ? codes.shift() : undefined;
    const day = boundNamed(names, next);
    if (kept) edits.push(...(day === undefined ? [replaceSpan(entry.line, kept, text)] : redate(kept, day)));
    else if (text) added.push(text);
    removed.push(...codes);
  }
  for (const [name, moments] of [
    ['x', next.skipped],
    ['d', next.doneOn],
  ] as const) {
    const codes = entry.codes.filter((code) => code.name === name);
    const isSame = (a: Moment | undefined, b: Moment): boolean => a?.day === b.day && a.minute === b.minute;
    if (codes.length === moments.length) {
      // As when a whole series has moved: each date changes where it stands.
      codes.forEach((code, index) => {
        const moment = moments[index] ?? { day: 0, minute: undefined };
        if (code.moment?.minute === moment.minute) edits.push(...redate(code, moment.day));
        else edits.push(replaceSpan(entry.line, code, `\\${name}${writeMoment(moment)}`));
      });
      continue;
    }
    removed.push(...codes.filter((code) => !moments.some((moment) => isSame(code.moment, moment))));
    added.push(
      ...moments
        .filter((moment) => !codes.some((code) => isSame(code.moment, moment)))
        .map((moment) => `\\${name}${writeMoment(moment)}`),
    );
  }
  const removals = removeCodes(
    file,
    entry,
    removed.sort((a, b) => a.start - b.start),
  );
  return [...edits, ...removals, ...(added.length > 0 ? [addCode(entry, added.join(' '))] : [])];
}

/** `*TAX text` keeps its category only while it stays a note with that very category. */
function losesGluedCategories(entry: Entry, next: EntryData): boolean {
  const { when, whenSpan } = entry;
  const isGlued = when.kind === 'undated' && whenSpan.end - whenSpan.start > when.depth;
  return isGlued && (isDated(next) || next.categories.join() !== entry.categories.join());
}

/** The dates that stand in WHEN, in their order there. */
function datesOfWhen({ when, extraDays }: EntryData, isSpan: boolean): CivilDate[] | undefined {
  switch (when.kind) {
    case 'once':
      return (isSpan ? [when.day, when.day + extraDays] : [when.day]).map(civil);
    case 'birthday':
      return [civil(when.born)];
    case 'date': {
      if (when.date.month === undefined) return undefined;
      const dates = when.through ? [when.date, when.through] : [when.date];
      return dates.map(({ month = 1, day }) => ({ year: A_LEAP_YEAR, month, day }));
    }
    case 'undated':
    case 'weekly':
    case 'nth':
    case 'near':
    case 'interval':
    case 'easter':
    case 'rule':
      return undefined;
  }
}

function whenEdits(file: AptFile, entry: Entry, next: EntryData): TextEdit[] {
  const { line, whenSpan } = entry;
  const written = writeWhenWithSuffixes(next, file.settings);
  if (losesGluedCategories(entry, next)) return [replaceSpan(line, whenSpan, written)];
  if (written === writeWhenWithSuffixes(entry, file.settings)) return [];
  if (entry.when.kind === 'undated') {
    const bullet = { start: whenSpan.start, end: whenSpan.start + entry.when.depth };
    return [replaceSpan(line, bullet, written)];
  }
  const dates = datesOn(file, line, whenSpan);
  const isSpan = dates.length === 2 && entry.when.kind === 'once';
  const wanted =
    next.when.kind === entry.when.kind && lineText(file, line)[whenSpan.start] !== '!'
      ? datesOfWhen(next, isSpan && next.extraDays > 0)
      : undefined;
  const suffixes = partsOn(file, line).filter(({ kind }) => kind === 'suffix');
  const keepsSuffixes =
    next.noticeDays === entry.noticeDays &&
    next.shift === entry.shift &&
    (isSpan || next.extraDays === entry.extraDays);
  const [first, second] = dates;
  if (!wanted?.[0] || !first || wanted.length > dates.length) return [replaceSpan(line, whenSpan, written)];
  const respelled = dates.flatMap((date, index) => (wanted[index] ? changeDate(file, date, wanted[index]) : []));
  if (keepsSuffixes)
    return wanted.length < dates.length && second
      ? [...respelled, replaceSpan(line, { start: first.written.end, end: second.written.end }, '')]
      : respelled;
  const suffixText = writeSuffixes(wanted.length === 2 ? { ...next, extraDays: 0 } : next);
  const tail = {
    start: wanted.length < dates.length ? first.written.end : (suffixes[0]?.start ?? whenSpan.end),
    end: whenSpan.end,
  };
  return [...respelled, replaceSpan(line, tail, suffixText)];
}

function timeEdits(file: AptFile, { line, time, timeSpan, whenSpan }: Entry, next: EntryData): TextEdit[] {
  const written = next.time ? writeTime(next.time) : '';
  if (written === (time ? writeTime(time) : '')) return [];
  if (!timeSpan) return [insertAt(line, whenSpan.end, ` ${written}`)];
  if (!written) return [replaceSpan(line, { start: whenSpan.end, end: timeSpan.end }, '')];
  const isGlued = timeSpan.start === whenSpan.end;
  if (!isGlued) return [replaceSpan(line, timeSpan, written)];
  const oldText = lineText(file, line).slice(timeSpan.start, timeSpan.end);
  const staysGlued = next.time?.end === undefined && /^T[\d:]+$/i.test(oldText);
  return [replaceSpan(line, timeSpan, (staysGlued ? 'T' : ' ') + written)];
}
