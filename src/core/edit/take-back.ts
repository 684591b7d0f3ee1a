import { diffArrays } from 'diff';
import { t } from '../base/l10n';
import { soleLineEnd, withLineEnds } from '../base/line-ends';
import { Refusal } from '../base/refusal';
import { LINE_END } from '../syntax/file';

/** A whole file, before and after one change. */
export interface TextChange {
  readonly before: string;
  readonly after: string;
}

/** A line with the `&` lines that belong to it, each with its own line end. An entry is taken back whole or not at all. */
type Paragraph = readonly string[];

/** Paragraphs of the changed text from `at` on, and what stood in their place. */
interface Replacement {
  readonly at: number;
  readonly made: Paragraph[];
  readonly old: Paragraph[];
}

/** Beyond this many moved paragraphs, a comparison would take seconds. */
const MOST_MOVES = 2000;

const isUidLine = (line: string): boolean => /^\s*&\\uid\s/i.test(line);
const uidOf = (paragraph: Paragraph): string | undefined => paragraph.find(isUidLine)?.trim();
const wholeText = (paragraph: Paragraph): string => withLineEnds(paragraph.join(''), '\n');

/** Without what a save may trim and a sync may add. */
const essence = (paragraph: Paragraph): string =>
  paragraph
    .filter((line) => !isUidLine(line))
    .map((line) => line.trimEnd())
    .join('\n');

const editedSince = (): Refusal => new Refusal(t`Those lines have been edited since, so the change was not undone.`);

/** Takes one change out of a text, and leaves what has been typed or synced since. It refuses if the two touch one entry. */
export function takenBack(text: string, { before, after }: TextChange): string {
  if (text === after) return before;
  const made = paragraphsOf(after);
  const present = paragraphsOf(text);
  const placeOf = placeFinder(made, present);
  const result = [...present];
  let opening: Paragraph = [];

  for (const replacement of replacementsBetween(paragraphsOf(before), made)) {
    const old = [...replacement.old];
    let last = placeOf.nearestBefore(replacement.at);
    for (const [offset, paragraph] of replacement.made.entries()) {
      const place = placeOf.exactly(replacement.at + offset);
      if (place === undefined && essence(paragraph) === '') continue;
      if (place === undefined) throw editedSince();
      const restored = old.shift() ?? [];
      const isNamedSince = uidOf(paragraph) === undefined;
      result[place] = isNamedSince ? withUidOf(present[place] ?? [], restored) : restored;
      last = place;
    }
    if (last === undefined) opening = [...opening, ...old.flat()];
    else result[last] = [...(result[last] ?? []), ...old.flat()];
  }
  return joined([opening, ...result].flat(), text);
}

function paragraphsOf(text: string): Paragraph[] {
  const paragraphs: string[][] = [];
  let owner: number | undefined;
  for (const line of text.split(/(?<=\n|\r(?!\n))/).filter(Boolean)) {
    const sign = line.trimStart().charAt(0);
    if (sign === '&' && owner !== undefined) {
      const between = paragraphs.splice(owner + 1).flat();
      for (const each of [...between, line]) paragraphs[owner]?.push(each);
      continue;
    }
    if (sign !== '' && sign !== ';') owner = paragraphs.length;
    paragraphs.push([line]);
  }
  return paragraphs;
}

/** For each key of one list that is in the other too, in the same order, its index there. */
function matches(from: readonly string[], to: readonly string[]): Map<number, number> {
  // What is on one side only cannot match. Leaving it out keeps the comparison short after a large import or sync.
  const alsoIn = (keys: readonly string[], others: ReadonlySet<string>): { key: string; index: number }[] =>
    keys.flatMap((key, index) => (others.has(key) ? { key, index } : []));
  const left = alsoIn(from, new Set(to));
  const right = alsoIn(to, new Set(from));
  const parts = diffArrays(left, right, { comparator: (a, b) => a.key === b.key, maxEditLength: MOST_MOVES });
  if (!parts) throw editedSince();
  const found = new Map<number, number>();
  let passed = 0;
  for (const { added, removed, value } of parts) {
    if (added) continue;
    for (const { index } of value) {
      const own = left[passed++];
      if (own && !removed) found.set(own.index, index);
    }
  }
  return found;
}

function replacementsBetween(old: readonly Paragraph[], made: readonly Paragraph[]): Replacement[] {
  const kept = matches(made.map(wholeText), old.map(wholeText));
  kept.set(made.length, old.length);
  const replacements: Replacement[] = [];
  let madeFrom = 0;
  let oldFrom = 0;
  for (const [madeAt, oldAt] of kept) {
    if (madeAt > madeFrom || oldAt > oldFrom)
      replacements.push({ at: madeFrom, made: made.slice(madeFrom, madeAt), old: old.slice(oldFrom, oldAt) });
    madeFrom = madeAt + 1;
    oldFrom = oldAt + 1;
  }
  return replacements;
}

interface PlaceFinder {
  /** Where a paragraph is now, if it is certain to be the same one and unchanged. */
  exactly(index: number): number | undefined;
  /** Where the last paragraph before it is that is still there. */
  nearestBefore(index: number): number | undefined;
}

function placeFinder(made: readonly Paragraph[], present: readonly Paragraph[]): PlaceFinder {
  const madeKeys = made.map(essence);
  const presentKeys = present.map(essence);
  const places = matches(madeKeys, presentKeys);
  const gained = new Map<string, number>();
  for (const key of presentKeys) gained.set(key, (gained.get(key) ?? 0) + 1);
  for (const key of madeKeys) gained.set(key, (gained.get(key) ?? 0) - 1);
  return {
    exactly(index) {
      const place = places.get(index);
      const key = madeKeys[index] ?? '';
      const uid = uidOf(made[index] ?? []);
      // With a twin gone, the one that is left may be the other one.
      const hasLostTwin = key !== '' && (gained.get(key) ?? 0) < 0;
      if (place === undefined || hasLostTwin) return undefined;
      return uid === undefined || uid === uidOf(present[place] ?? []) ? place : undefined;
    },
    nearestBefore(index) {
      let earlier = index - 1;
      while (earlier >= 0 && !places.has(earlier)) earlier--;
      return places.get(earlier);
    },
  };
}

/** An entry keeps the uid that a sync has given it, so that it stays the same event on the server. */
function withUidOf(present: Paragraph, restored: Paragraph): Paragraph {
  const [head, ...rest] = restored;
  const uidLine = present.find(isUidLine);
  if (head === undefined || uidLine === undefined || uidOf(restored) !== undefined) return restored;
  return essence([head]) === '' ? restored : [head, uidLine, ...rest];
}

/** A line that once ended the file may have no line end. Where the file has one kind of them, it stays so. */
function joined(lines: readonly string[], like: string): string {
  const sole = soleLineEnd(like);
  const newline = sole ?? LINE_END.exec(like)?.[0] ?? '\n';
  const needsEnd = (line: string, index: number): boolean => index < lines.length - 1 && !LINE_END.test(line);
  const text = lines.map((line, index) => (needsEnd(line, index) ? line + newline : line)).join('');
  return sole ? withLineEnds(text, sole) : text;
}
