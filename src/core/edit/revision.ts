import { hashText } from '../base/hash';
import type { Calendar, Located } from '../schedule/calendar';
import { blankEntry, type Entry, type EntryData, isDated, isShown, type Moment, NONE } from '../syntax/entry';
import { parseEntryLine } from '../syntax/entry-line';
import { descendantsOf } from '../syntax/file';
import { writeEntry, writeEntryLine } from '../syntax/write';
import type { DayRange } from '../time/day';
import type { Zone } from '../time/zone';
import { changedLines } from './change-entry';
import { addWithCategories } from './file-lines';
import { checkLanding, checkShare, type Extent, type Share } from './revision-check';
import { insertLinesAfter, rewriteLines, type TextEdit } from './text-edit';

/** A part of a series as it is to be written, and which of the series' occurrences it is to show. */
export interface CheckedPart {
  readonly data: EntryData;
  readonly holds: Share['holds'];
}

/**
 * Changes to the entries of one file, collected as meanings and turned into text once, so that any number can touch one
 * entry. Each gesture is checked against what those before it have left.
 */
export class Revision {
  readonly #changed = new Map<Entry, EntryData>();
  readonly #added: { beside: Entry | undefined; lines: readonly string[] }[] = [];

  readonly #rewritten = new Map<Entry, readonly string[]>();
  readonly #definitions = new Map<string, string>();

  /** The entries that have been given each uid here. */
  readonly #givenUids = new Map<string, Set<Entry>>();
  readonly #newUids = new Set<string>();
  /** What new entries stand in for, by uid. */
  readonly #replacedByNew = new Map<string, Moment[]>();

  constructor(readonly calendar: Calendar) {}

  /** The entry as it is after the changes so far. */
  of(entry: Entry): EntryData {
    return this.#changed.get(entry) ?? entry;
  }

  change(entry: Entry, change: Partial<EntryData>): void {
    this.#changed.set(entry, { ...this.of(entry), ...change });
    const { uid } = this.of(entry).properties;
    if (uid !== undefined) this.#givenUids.set(uid, (this.#givenUids.get(uid) ?? new Set<Entry>()).add(entry));
  }

  changeProperties(entry: Entry, change: EntryData['properties']): void {
    this.change(entry, { properties: { ...this.of(entry).properties, ...change } });
  }

  /** Adds an entry below the one that it comes from, in that one's spelling, or else at the end. */
  add(data: EntryData, beside?: Entry): void {
    this.addLines(this.linesOf(data, beside), beside);
  }

  /** Notes that a new entry will stand in for an occurrence of the series with this uid. */
  replace(uid: string, moment: Moment): void {
    const moments = this.#replacedByNew.get(uid) ?? [];
    moments.push(moment);
    this.#replacedByNew.set(uid, moments);
  }

  /** The entries of the file that stand in for occurrences of a series, after the changes so far. */
  standInsOf({ properties: { uid, replaces } }: EntryData): Entry[] {
    if (uid === undefined || replaces) return [];
    const standsIn = (data: EntryData): boolean =>
      isShown(data) && data.properties.uid === uid && data.properties.replaces !== undefined;
    return this.#everWith(uid).filter((entry) => standsIn(this.of(entry)));
  }

  /** An entry as the calendar would show it after the changes so far. What is replaced counts as skipped. */
  preview(data: EntryData): Located {
    const { calendar } = this;
    const { uid, replaces } = data.properties;
    const replaced = this.standInsOf(data).flatMap((standIn) => this.of(standIn).properties.replaces ?? []);
    const replacedByNew = uid === undefined || replaces ? undefined : this.#replacedByNew.get(uid);
    const skipped = [...data.skipped, ...replaced, ...(replacedByNew ?? [])];
    const line = writeEntryLine({ ...data, skipped: NONE, doneOn: NONE }, calendar.file.settings);
    const read = parseEntryLine(line, calendar.file.settings).entry;
    const { title, words } = read ?? { title: data.title, words: NONE };
    const properties = { ...data.properties, uid: undefined };
    return { calendar, entry: { ...blankEntry(), ...data, title, words, skipped, properties } };
  }

  /** Refuses unless the parts show what `whole`, a preview from before the gesture, showed of theirs on some days. */
  checkParts(whole: Located, parts: readonly CheckedPart[], ranges: readonly DayRange[]): void {
    for (const { data, holds } of parts) checkShare(whole, { part: this.preview(data), holds }, ranges);
  }

  /** Refuses unless an entry has an occurrence where one was dropped. */
  checkLanding(data: EntryData, to: Extent, viewer: Zone, isInSpan: boolean): void {
    checkLanding(this.preview(data), to, viewer, isInSpan);
  }

  linesOf(data: EntryData, beside: Entry | undefined): string[] {
    const { file } = this.calendar;
    const isComment = (text: string): boolean => /^\s*(?:;|$)/.test(text);
    return beside && isDated(beside)
      ? changedLines(file, beside, data).filter((text) => !isComment(text))
      : writeEntry(data, file.settings);
  }

  /** Replaces an entry's lines by text that the user has written. */
  rewrite(entry: Entry, lines: readonly string[]): void {
    this.#rewritten.set(entry, lines);
  }

  defineCategory(code: string, label: string): void {
    if (!this.calendar.file.categories.has(code)) this.#definitions.set(code, `\\C ${code}=${label}`);
  }

  addLines(lines: readonly string[], beside?: Entry): void {
    this.#added.push({ beside, lines });
  }

  /** A uid that no entry of the file has. */
  newUid(seed: string): string {
    for (let attempt = 0; ; attempt++) {
      const uid = hashText(`${this.calendar.id} ${seed} ${attempt}`);
      if (this.#everWith(uid).length > 0 || this.#newUids.has(uid)) continue;
      this.#newUids.add(uid);
      return uid;
    }
  }

  /** The entries that have or had a uid. */
  #everWith(uid: string): Entry[] {
    return [...new Set([...this.calendar.file.table.withUid(uid), ...(this.#givenUids.get(uid) ?? [])])];
  }

  get edits(): TextEdit[] {
    const { file } = this.calendar;
    const changed = [...this.#changed].map(([entry, data]) => [entry, changedLines(file, entry, data)] as const);
    const changes = [...changed, ...this.#rewritten].flatMap(([{ line, lastLine }, lines]) =>
      rewriteLines(file, line, lastLine, lines),
    );
    const beside = this.#added.flatMap(({ beside: entry, lines }) =>
      entry ? insertLinesAfter(file, this.#lastLineUnder(entry), lines) : [],
    );
    const atEnd = this.#added.flatMap(({ beside: entry, lines }) => (entry ? [] : lines));
    return [...changes, ...beside, ...addWithCategories(file, [...this.#definitions.values()], atEnd)];
  }

  /** A new entry goes after a task's subtasks, which would otherwise become its own. */
  #lastLineUnder(entry: Entry): number {
    if (!entry.task) return entry.lastLine;
    const lastSubtask = descendantsOf(this.calendar.file, entry).at(-1);
    return (lastSubtask ?? entry).lastLine;
  }
}

export function revise(calendar: Calendar, makeChanges: (revision: Revision) => void): TextEdit[] {
  const revision = new Revision(calendar);
  makeChanges(revision);
  return revision.edits;
}
