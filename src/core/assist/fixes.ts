import { t } from '../base/l10n';
import { ownLines } from '../edit/blocks';
import { editsForFix } from '../edit/file-lines';
import { insertAt, insertLinesAfter, lineRange, removeLines, replaceSpan, type TextEdit } from '../edit/text-edit';
import { matchDate } from '../syntax/date-shapes';
import { type AptFile, entryAt, lineText } from '../syntax/file';
import { withPlainSpaces } from '../syntax/scanner';
import { type Problem, replacing } from '../syntax/source';
import { civil, type Day, dayOf, daysInMonth, isoDay, weekdayOf } from '../time/day';

export interface QuickFix {
  readonly title: string;
  readonly edits: readonly TextEdit[];
}

/** The ways to mend a problem, the likeliest first. */
export function fixesFor(file: AptFile, problem: Problem, today: Day): QuickFix[] {
  // The lines of a translated file are not those that the user sees, so only fixes that bring their own place apply.
  if (file.foreign)
    return problem.fixes.map((fix) => ({
      title: fix.title,
      edits: ['span' in fix ? replaceSpan(problem.line, fix.span, fix.text) : insertAt(0, 0, `${fix.fileLine}\n`)],
    }));
  const own = problem.fixes.map((fix) => ({ title: fix.title, edits: editsForFix(file, problem.line, fix) }));
  return [...widerFixes(file, problem, today), ...own];
}

function widerFixes(file: AptFile, problem: Problem, today: Day): QuickFix[] {
  const { line, start } = problem;
  const entry = entryAt(file, line);
  switch (problem.code) {
    case 'missing-start':
      return [
        { title: t`Count from today (\\s${isoDay(today)})`, edits: [insertAt(line, start, `\\s${isoDay(today)} `)] },
      ];
    case 'missing-date':
      return [{ title: t`Put it on today (${isoDay(today)})`, edits: [insertAt(line, start, `${isoDay(today)} `)] }];
    case 'missing-year':
      return yearFixes(file, problem, today);
    case 'duplicate':
      return entry
        ? [{ title: t`Remove this duplicate`, edits: removeLines(file, ownLines(file, entry.line, entry.lastLine)) }]
        : [];
    case 'overlap':
      return entry && !entry.properties.show
        ? [
            {
              title: t`Let this entry leave the time free (&\\show free)`,
              edits: [insertLinesAfter(file, line, ['&\\show free'])],
            },
          ]
        : [];
    case 'conflict':
      return conflictFixes(file, line);
    case undefined:
      return [];
  }
}

/** "Fri 3/5": the nearest year in which that is a Friday. */
function yearFixes(file: AptFile, problem: Problem, today: Day): QuickFix[] {
  const date = matchDate(withPlainSpaces(lineText(file, problem.line)), problem.start, file.settings.order);
  if (!date) return [];
  const days = [0, 1, -1]
    .map((away) => civil(today).year + away)
    .filter((year) => date.day <= daysInMonth(year, date.month))
    .map((year) => dayOf(year, date.month, date.day));
  const fixes = days.filter((day) => weekdayOf(day) === date.weekday).map((day) => replacing(problem, isoDay(day)));
  return fixes.map((fix) => ({ title: fix.title, edits: editsForFix(file, problem.line, fix) }));
}

function conflictFixes(file: AptFile, line: number): QuickFix[] {
  const markers = file.kinds.flatMap((kind, index) => (kind === 'conflict' ? index : []));
  const sign = (index: number): string => lineText(file, index).charAt(0);
  const open = markers.findLast((index) => index <= line && sign(index) === '<') ?? Infinity;
  const close = markers.find((index) => index > open && sign(index) === '>') ?? -1;
  const inner = markers.filter((index) => index > open && index < close);
  const middle = inner.find((index) => sign(index) === '=');
  if (close < line || middle === undefined) return [{ title: t`Remove the marker`, edits: removeLines(file, [line]) }];
  // With git's diff3 style, the common ancestor stands between the two sides.
  const frame = [open, ...lineRange(inner[0] ?? middle, middle), close];
  const without = (title: string, lines: number[]): QuickFix => ({
    title,
    edits: removeLines(file, [...frame, ...lines]),
  });
  return [
    without(t`Keep both sides`, []),
    without(t`Keep the upper side`, lineRange(middle, close)),
    without(t`Keep the lower side`, lineRange(open, middle)),
  ];
}
