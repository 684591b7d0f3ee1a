import type { Entry, EntryData } from '../syntax/entry';
import { type AptFile, lineText } from '../syntax/file';
import { PROPERTY_NAMES } from '../syntax/properties';
import { withPlainSpaces } from '../syntax/scanner';
import { writeNotes, writeProperty } from '../syntax/write';
import { asWritten } from './as-written';
import { changedLine } from './change-line';
import { commonEnds, lineRange, movableText, rewriteLines, type TextEdit } from './text-edit';

/** An entry's lines, changed to say `next`. Lines that say the same as before, and comments among them, stay as they are. */
export function changedLines(source: AptFile, given: Entry, next: EntryData): string[] {
  const { file, entry } = asWritten(source, given);
  const slots = new Map(lineRange(entry.line, entry.lastLine).map((line) => [line, [movableText(file, line)]]));
  slots.set(entry.line, [changedLine(file, entry, next)]);
  const groups = continuationGroups(file, entry);
  const lastProperty = Math.max(
    entry.line,
    ...[...groups].flatMap(([name, lines]) => (name === 'notes' ? [] : (lines.at(-1) ?? []))),
  );

  const change = (name: string, before: readonly string[], after: readonly string[], otherwiseAfter: number): void => {
    if (before.join('\n') === after.join('\n')) return;
    const lines = groups.get(name) ?? [];
    // A property that was given twice has more lines than values.
    const [head, tail] = lines.length === before.length ? commonEnds(before, after) : [0, 0];
    const replaced = lines.slice(head, lines.length - tail);
    for (const line of replaced) slots.get(line)?.shift();
    const fresh = after.slice(head, after.length - tail);
    const place = replaced[0] ?? (head === 0 ? lines[0] : undefined);
    if (place === undefined) slots.get(lines[head - 1] ?? otherwiseAfter)?.push(...fresh);
    else slots.get(place)?.unshift(...fresh);
  };
  for (const name of PROPERTY_NAMES)
    change(name, writeProperty(name, entry.properties), writeProperty(name, next.properties), lastProperty);
  const unknown = ({ properties }: EntryData): string[] => (properties.unknown ?? []).map((text) => `&\\${text}`);
  change('unknown', unknown(entry), unknown(next), lastProperty);
  change('notes', writeNotes(entry.notes), writeNotes(next.notes), entry.lastLine);
  return [...slots.values()].flat();
}

/** Continuation lines by the property that they set, or as `notes` or `unknown`. */
function continuationGroups(file: AptFile, entry: Entry): Map<string, number[]> {
  const groups = new Map<string, number[]>();
  for (const line of lineRange(entry.line + 1, entry.lastLine)) {
    if (file.kinds[line] !== 'continuation') continue;
    const group = groupOf(entry, lineText(file, line));
    const lines = groups.get(group) ?? [];
    lines.push(line);
    groups.set(group, lines);
  }
  return groups;
}

function groupOf({ properties }: Entry, continuation: string): string {
  const { name, value = '' } =
    /^\s*&\\(?<name>\S*)(?<value>.*)/.exec(withPlainSpaces(continuation).trimEnd())?.groups ?? {};
  if (name === undefined) return 'notes';
  return properties.unknown?.includes(name + value) ? 'unknown' : name.toLowerCase();
}

export const changeEntry = (file: AptFile, entry: Entry, change: Partial<EntryData>): TextEdit[] =>
  rewriteLines(file, entry.line, entry.lastLine, changedLines(file, entry, { ...entry, ...change }));
