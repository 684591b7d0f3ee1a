import { t } from '../base/l10n';
import type { Day } from '../time/day';
import { type Box, columnsOf, FAINT, lineHeight } from './canvas';
import { type Job, type Line, wholeText } from './job';

/** Leads get a column of their own if the widest takes less than this share of a box. */
const WIDEST_GUTTER_SHARE = 0.42;
const DEEPEST_INDENT_SHARE = 0.25;
/** A paragraph begins in a box only if this many of its lines fit there. */
const LINES_KEPT_TOGETHER = 3;
const LINES_KEPT_AFTER_HEADING = 2.3;
const LINES_ABOVE_HEADING = 0.6;
const LINES_AFTER_PARAGRAPH = 0.1;

// In points.
const GUTTER_GAP = 4;
const UNDERLINE_DROP = 0.5;
const GAP_AFTER_HEADING = 2.5;
const COLUMN_GAP = 12;
const ROUNDING_ALLOWANCE = 0.01;

const PAGE_TITLE_EM = 1.6;
const CELL_LINE_GAP_EM = 0.12;
const MORE_NOTE_EM = 0.85;
const OVERFLOW_COLUMN_EM = 25;

/** Pours lines into boxes, taking the next one whenever one is full. A heading stays with what follows it. */
export function flow({ canvas }: Job, lines: readonly Line[], boxes: Iterator<Box, never>): void {
  let box = boxes.next().value;
  let y = box.y;
  const widest = lines.reduce((most, line) => Math.max(most, canvas.widthOf(line.lead ?? '', { size: line.size })), 0);
  const gutter = widest > 0 && widest < box.width * WIDEST_GUTTER_SHARE ? widest + GUTTER_GAP : 0;
  const need = (height: number): void => {
    if (y === box.y || y + height <= box.y + box.height) return;
    box = boxes.next().value;
    y = box.y;
  };
  for (const line of lines) {
    const height = lineHeight(line);
    if (line.isHeading && y > box.y) y += height * LINES_ABOVE_HEADING;
    const indent = Math.min((line.indent ?? 0) * line.size, box.width * DEEPEST_INDENT_SHARE);
    const left = line.isHeading ? 0 : gutter + indent;
    const hangingIndent = gutter > 0 ? 0 : line.size;
    const text = gutter > 0 ? line.text : wholeText(line);
    const pieces = canvas.wrap(text, box.width - left - hangingIndent, line);
    const linesTogether = line.isHeading
      ? pieces.length + LINES_KEPT_AFTER_HEADING
      : Math.min(pieces.length, LINES_KEPT_TOGETHER);
    need(height * linesTogether);
    if (gutter > 0 && line.lead) canvas.text(line.lead, box.x, y, { size: line.size, color: FAINT });
    for (const [at, piece] of pieces.entries()) {
      need(height);
      canvas.text(piece, box.x + left + (at > 0 ? hangingIndent : 0), y, line);
      y += height;
    }
    if (line.isHeading) canvas.line(box.x, y + UNDERLINE_DROP, box.x + box.width, y + UNDERLINE_DROP);
    y += line.isHeading ? GAP_AFTER_HEADING : height * LINES_AFTER_PARAGRAPH;
  }
}

export function* pagesOfColumns(job: Job, title: string, count: number): Generator<Box, never> {
  for (;;) yield* columnsOf(job.heading(title, job.newPage(), PAGE_TITLE_EM), count, COLUMN_GAP);
}

export const dayHeading = ({ request }: Job, day: Day, size: number): Line => ({
  text: request.formats.date(day, { weekday: 'short', month: 'short', day: 'numeric' }),
  size,
  bold: true,
  isHeading: true,
});

/** What did not fit on a page. It continues on a list, so nothing is ever cut silently. */
export class Overflow {
  readonly #days = new Map<Day, Line[]>();

  constructor(readonly job: Job) {}

  add(day: Day, ...lines: Line[]): void {
    if (lines.length > 0) this.#days.set(day, [...(this.#days.get(day) ?? []), ...lines]);
  }

  /** Writes whole lines from the top of a box, and a count of those that go on the list. */
  fillCell(day: Day, lines: readonly Line[], box: Box): void {
    const { canvas } = this.job;
    const wrapped = lines.map((line) => canvas.wrap(wholeText(line), box.width, line));
    const heights = lines.map(
      (line, at) => (wrapped[at]?.length ?? 0) * lineHeight(line) + line.size * CELL_LINE_GAP_EM,
    );
    const note = { size: (lines[0]?.size ?? 0) * MORE_NOTE_EM, color: FAINT, bold: true };
    const fitsAll = heights.reduce((sum, each) => sum + each, 0) <= box.height;
    const bottom = box.y + box.height - (fitsAll ? -ROUNDING_ALLOWANCE : lineHeight(note));
    let y = box.y;
    for (const [at, line] of lines.entries()) {
      if (y + (heights[at] ?? 0) > bottom) {
        this.add(day, ...lines.slice(at));
        canvas.text(t`+${lines.length - at} more →`, box.x + box.width, bottom, note, 1);
        return;
      }
      wrapped[at]?.forEach((piece, row) => canvas.text(piece, box.x, y + row * lineHeight(line), line));
      y += heights[at] ?? 0;
    }
  }

  get lines(): Line[] {
    const { size } = this.job.options;
    return [...this.#days]
      .sort(([a], [b]) => a - b)
      .flatMap(([day, lines]) => [dayHeading(this.job, day, size), ...lines.map((line) => ({ ...line, size }))]);
  }

  print(title: string, before: readonly Line[] = []): void {
    const { job } = this;
    const lines = [...before, ...this.lines];
    const columns = Math.max(1, Math.floor(job.canvas.width / (job.options.size * OVERFLOW_COLUMN_EM)));
    if (lines.length > 0) flow(job, lines, pagesOfColumns(job, `${title}, continued`, columns));
  }
}
