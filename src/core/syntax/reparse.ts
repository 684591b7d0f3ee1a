import { MAX_FILE_BYTES, MAX_LINES } from '../base/limits';
import { sharedEnds } from '../base/shared-ends';
import { finish, type Steps } from '../base/steps';
import { sketchReader } from './continuation';
import { EntryTable, movedTo } from './entry-table';
import { AptFile, LINE_END, type LineKind } from './file';
import { canNest, Nesting } from './nesting';
import { parseAptInSteps, parseLines, type ReadLines } from './parse';
import { SET_LINE } from './settings';
import { Sketch, type Slot } from './sketch';

/** In characters. More is read in slices, as a part of the whole. */
const LARGEST_REGION = 20_000;

/** What these lines say reaches beyond their neighbours. */
const isFarReaching = (kind: LineKind | undefined): boolean =>
  kind === 'setting' || kind === 'category' || kind === 'conflict';

/**
 * Gives what `parseApt(text)` gives, but reads only the lines around those in which `text` differs from `before`,
 * the text of `old`. The other entries keep their slots.
 */
export function* reparseApt(old: AptFile, before: string, text: string): Steps<AptFile> {
  const region = changedRegion(old, before, text);
  const { first, until } = region;
  // A file that was refused for its size has one empty line.
  if (
    text.length > MAX_FILE_BYTES ||
    old.lines.length === 1 ||
    old.lines.length + LARGEST_REGION > MAX_LINES ||
    region.text.length > LARGEST_REGION
  )
    return yield* parseAptInSteps(text);
  // A copy, since a slice would keep this whole version of the text in memory.
  const lines = ` ${region.text}`.slice(1).split(LINE_END);
  const shift = lines.length - (until - first);
  const part = finish(parseLines(lines, old, first));
  const needsAll =
    old.kinds.slice(first, until).some(isFarReaching) ||
    part.kinds.some(isFarReaching) ||
    lines.some((line) => SET_LINE.test(line)) ||
    old.lines.slice(first, until).some((line) => SET_LINE.test(line)) ||
    // These problems name other lines, or depend on them.
    old.problems.some(
      ({ line, code }) =>
        code === 'conflict' ||
        (shift !== 0 && (isFarReaching(old.kinds[line]) || SET_LINE.test(old.lines[line] ?? ''))),
    );
  if (needsAll) return yield* parseAptInSteps(text);

  const moved = <T extends { line: number }>(thing: T): T =>
    shift === 0 || thing.line < until ? thing : { ...thing, line: thing.line + shift };
  const merged = <T extends { line: number }>(list: readonly T[], fresh: readonly T[]): T[] => [
    ...list.filter(({ line }) => line < first),
    ...fresh,
    ...list.filter(({ line }) => line >= until).map(moved),
  ];
  const spliced = <T>(list: readonly T[], fresh: readonly T[]): readonly T[] =>
    shift === 0 && fresh.every((item, at) => item === list[first + at])
      ? list
      : // Several times faster than `toSpliced`.
        list.slice(0, first).concat(fresh, list.slice(until));
  const headings = merged(old.headings, part.headings);
  const { holidays } = old.settings;
  const allLines = spliced(old.lines, lines);
  const { slots, firstLines } = mergedSlots(old, part, headings, { first, until, shift });
  return new AptFile({
    lines: allLines,
    kinds: spliced(old.kinds, part.kinds),
    parts: spliced(old.parts, part.parts),
    newline: LINE_END.exec(text)?.[0] ?? '\n',
    settings: { ...old.settings, holidays: holidays && moved(holidays) },
    table: new EntryTable(slots, firstLines, sketchReader(allLines, old.settings)),
    categories: new Map(
      [...old.categories].map(([code, category]) => [
        code,
        category.line < until ? category : { ...moved(category), lastLine: category.lastLine + shift },
      ]),
    ),
    headings,
    problems: merged(old.problems, part.problems),
  });
}

/** The old lines to read again, and their new text. Both ends are at lines that depend on no line above them. */
function changedRegion(old: AptFile, before: string, text: string): { first: number; until: number; text: string } {
  const [head, tail] = sharedEnds(before, text);
  const { lines } = old;
  const standsAlone = (line: number): boolean => {
    const kind = old.kinds[line];
    return kind === 'entry' || kind === 'heading' || isFarReaching(kind);
  };
  let first = 0;
  let from = 0;
  let line = 0;
  let offset = 0;
  let end = before.length;
  for (; line < lines.length; line++) {
    // One character more is left between, lest a CR and an LF come together or apart.
    if (offset > before.length - tail + 2 && standsAlone(line)) break;
    end = offset + (lines[line]?.length ?? 0);
    if (end < head - 1 && standsAlone(line)) {
      first = line;
      from = offset;
    }
    offset = end + (before[end] === '\r' && before[end + 1] === '\n' ? 2 : 1);
  }
  return { first, until: line, text: text.slice(from, end + text.length - before.length) };
}

const nests = (slot: Slot): boolean => !(slot instanceof Sketch) && canNest(slot);

function mergedSlots(
  old: AptFile,
  part: ReadLines,
  headings: AptFile['headings'],
  { first, until, shift }: { first: number; until: number; shift: number },
): { slots: Slot[]; firstLines: Int32Array } {
  const { table } = old;
  const start = table.rowFrom(first);
  const end = table.rowFrom(until);
  const slots = table.slots.slice(0, start).concat(part.slots, table.slots.slice(end));
  const tail = start + part.slots.length;
  const firstLines = new Int32Array(slots.length);
  firstLines.set(table.lines.subarray(0, start));
  firstLines.set(part.firstLines, start);
  firstLines.set(table.lines.subarray(end), tail);
  if (shift !== 0)
    for (let row = tail; row < slots.length; row++) firstLines[row] = (firstLines[row] as number) + shift;

  const isNested =
    part.headings.length > 0 ||
    old.kinds.slice(first, until).includes('heading') ||
    [...part.slots, ...table.slots.slice(start, end)].some(nests);
  if (shift !== 0 || isNested) nestAgain(slots, firstLines, headings);
  return { slots, firstLines };
}

/** Entries that nest point at each other, so they cannot wait to be renumbered one by one. */
function nestAgain(slots: Slot[], firstLines: Int32Array, headings: AptFile['headings']): void {
  const nesting = new Nesting();
  let heading = 0;
  for (let row = 0; row < slots.length; row++) {
    const slot = slots[row] as Slot;
    if (slot instanceof Sketch || !canNest(slot)) continue;
    const entry = movedTo(slot, firstLines[row] as number);
    for (; (headings[heading]?.line ?? Infinity) < entry.line; heading++) nesting.reset();
    const place = nesting.placeOf(entry);
    const isInPlace = place.parent === entry.parent && place.task === entry.task;
    const placed = isInPlace ? entry : { ...entry, ...place };
    slots[row] = placed;
    nesting.add(placed);
  }
}
