import { MAX_FILE_BYTES, MAX_LINES } from '../base/limits';
import { firstThat } from '../base/search';
import type { Entry } from './entry';
import { type AptFile, LINE_END, type LineKind } from './file';
import { canNest, Nesting } from './nesting';
import { parseApt, parseLines } from './parse';
import { SET_LINE } from './settings';

/** In characters. Its lines become arguments, of which a call takes only so many. */
const LARGEST_REGION = 20_000;

/** What these lines say reaches beyond their neighbours. */
const isFarReaching = (kind: LineKind | undefined): boolean =>
  kind === 'setting' || kind === 'category' || kind === 'conflict';

/**
 * Gives what `parseApt(text)` gives, but reads only the lines around those in which `text` differs from `before`,
 * the text of `old`. Entries that have not moved are the same objects, and moved ones share their `when`.
 */
export function reparseApt(old: AptFile, before: string, text: string): AptFile {
  const region = changedRegion(old, before, text);
  const { first, until } = region;
  // A file that was refused for its size has one empty line.
  if (
    text.length > MAX_FILE_BYTES ||
    old.lines.length === 1 ||
    old.lines.length + LARGEST_REGION > MAX_LINES ||
    region.text.length > LARGEST_REGION
  )
    return parseApt(text);
  // A copy, since a slice would keep this whole version of the text in memory.
  const lines = ` ${region.text}`.slice(1).split(LINE_END);
  const shift = lines.length - (until - first);
  const part = parseLines(lines, old, first);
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
  if (needsAll) return parseApt(text);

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
      : list.toSpliced(first, until - first, ...fresh);
  const headings = merged(old.headings, part.headings);
  const { holidays } = old.settings;
  return {
    lines: spliced(old.lines, lines),
    kinds: spliced(old.kinds, part.kinds),
    parts: spliced(old.parts, part.parts),
    newline: LINE_END.exec(text)?.[0] ?? '\n',
    settings: { ...old.settings, holidays: holidays && moved(holidays) },
    entries: mergedEntries(old, part, headings, { first, until, shift }),
    categories: new Map(
      [...old.categories].map(([code, category]) => [
        code,
        category.line < until ? category : { ...moved(category), lastLine: category.lastLine + shift },
      ]),
    ),
    headings,
    problems: merged(old.problems, part.problems),
  };
}

const CHUNK = 4096;
/** After a chunk that differs, the next ones are this many times smaller. */
const CHUNK_DIVISOR = 8;

/** How many characters match, compared a chunk at a time: the engine does that far faster than a loop can. */
function matching(most: number, pieceOf: (which: 0 | 1, from: number, until: number) => string): number {
  let length = 0;
  for (let size = CHUNK; size >= 1; size /= CHUNK_DIVISOR)
    while (length + size <= most && pieceOf(0, length, length + size) === pieceOf(1, length, length + size))
      length += size;
  return length;
}

/** The old lines to read again, and their new text. Both ends are at lines that depend on no line above them. */
function changedRegion(old: AptFile, before: string, text: string): { first: number; until: number; text: string } {
  const texts = [before, text] as const;
  const shorter = Math.min(before.length, text.length);
  const head = matching(shorter, (which, from, until) => texts[which].slice(from, until));
  const tail = matching(shorter - head, (which, from, until) =>
    texts[which].slice(texts[which].length - until, texts[which].length - from),
  );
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

function mergedEntries(
  old: AptFile,
  part: Pick<AptFile, 'entries' | 'headings'>,
  headings: AptFile['headings'],
  { first, until, shift }: { first: number; until: number; shift: number },
): Entry[] {
  const indexAt = (line: number): number =>
    firstThat(0, old.entries.length, (at) => (old.entries[at]?.line ?? 0) >= line);
  const start = indexAt(first);
  const end = indexAt(until);
  const entries = old.entries.toSpliced(start, end - start, ...part.entries);
  const isNested =
    part.headings.length > 0 ||
    old.kinds.slice(first, until).includes('heading') ||
    [...part.entries, ...old.entries.slice(start, end)].some(canNest);
  if (shift === 0 && !isNested) return entries;

  const nesting = new Nesting();
  const tail = start + part.entries.length;
  let heading = 0;
  entries.forEach((known, at) => {
    const entry = shift === 0 || at < tail ? known : movedDown(known, shift);
    entries[at] = entry;
    if (!canNest(entry)) return;
    for (; (headings[heading]?.line ?? Infinity) < entry.line; heading++) nesting.reset();
    const place = nesting.placeOf(entry);
    const isInPlace = place.parent === entry.parent && place.task === entry.task;
    const placed = isInPlace ? entry : { ...entry, ...place };
    entries[at] = placed;
    nesting.add(placed);
  });
  return entries;
}

function movedDown(entry: Entry, lines: number): Entry {
  const moved = { ...entry };
  moved.line += lines;
  moved.lastLine += lines;
  return moved;
}
