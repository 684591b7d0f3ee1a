import { respellDate } from '../edit/respell';
import { lineRange, movableText, rewriteLines, type TextEdit } from '../edit/text-edit';
import { matchDate } from '../syntax/date-shapes';
import { withPlainSpaces } from '../syntax/scanner';
import { civil } from '../time/day';
import { clockText, dayOfWall, minuteOfWall, type Wall } from '../time/wall';
import { writeWall } from './amounts';
import { KEYWORDS } from './keywords';
import {
  fieldOf,
  type Head,
  type PlanBlock,
  type PlanField,
  type PlanFile,
  SIZE_KINDS,
  type Step,
  textAt,
} from './model';
import { commentStart } from './parse';

/** By keyword, the values of its lines. An empty list takes them out. */
export type Values = Readonly<Record<string, readonly string[]>>;

const isSize = (key: string): boolean => SIZE_KINDS.some((kind) => kind === key);

function indentOf(file: PlanFile, block?: PlanBlock): string {
  const field = block?.fields[0] ?? file.blocks.find(({ fields }) => fields.length > 0)?.fields[0];
  return /^\s+/.exec(file.lines[field?.line ?? -1] ?? '')?.[0] ?? '  ';
}

/** The lines of a block with some values changed. All else stays as it is written, the comments too. */
export function linesWith(file: PlanFile, block: PlanBlock, values: Values): string[] {
  const indent = indentOf(file, block);
  const order = Object.keys(KEYWORDS[block.kind]);
  const rows = lineRange(block.line, block.lastLine).map((line) => [movableText(file, line)]);
  const rowOf = ({ line }: { line: number }): string[] => rows[line - block.line] ?? [];
  const added = rows.map((): string[] => []);
  for (const key of order.filter((each) => Object.hasOwn(values, each))) {
    const wanted = values[key] ?? [];
    // One size takes the place of another.
    const fields = block.fields.filter((field) => field.key === key || (isSize(key) && isSize(field.key)));
    fields.forEach((field, at) => {
      const row = rowOf(field);
      row.splice(0, 1, ...rewritten(row[0] ?? '', field, key, wanted[at], indent));
    });
    const above = fields.at(-1) ?? block.fields.findLast((field) => order.indexOf(field.key) < order.indexOf(key));
    for (const value of wanted.slice(fields.length))
      added[(above ?? block).line - block.line]?.push(`${indent}${key} ${value}`.trimEnd());
  }
  return rows.flatMap((row, at) => [...row, ...(added[at] ?? [])]);
}

function rewritten(text: string, field: PlanField, key: string, value: string | undefined, indent: string): string[] {
  const comment = text.slice(commentStart(text));
  if (value === undefined) return comment ? [indent + comment] : [];
  const isAsWritten = field.key === key && field.start < field.end;
  return [(isAsWritten ? text.slice(0, field.start) : `${indent}${key} `) + value + text.slice(field.end)];
}

export const setValues = (file: PlanFile, block: PlanBlock, values: Values): TextEdit[] =>
  rewriteLines(file, block.line, block.lastLine, linesWith(file, block, values));

/** A new value for a block's `start`, in the spelling of the old one. */
export function startValue(file: PlanFile, block: Head | Step, wall: Wall): string {
  const field = fieldOf(block, 'start');
  const old = field ? withPlainSpaces(textAt(file, field)) : '';
  const written = matchDate(old, 0, file.settings.order);
  if (!written || block.begins === undefined) return writeWall(wall);
  const date = respellDate(old.slice(0, written.end), written, civil(dayOfWall(wall)), file.settings);
  const isSameTime = minuteOfWall(wall) === minuteOfWall(block.begins);
  return date + (isSameTime ? old.slice(written.end) : ` ${clockText(minuteOfWall(wall))}`);
}
