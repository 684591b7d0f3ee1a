import { t } from '../base/l10n';
import type { Day } from '../time/day';
import { type Box, columnsOf, FAINT, lineHeight } from './canvas';
import { type Job, type Line, wholeText } from './job';

/** Pours lines into boxes, taking the next one whenever one is full. A heading stays with what follows it. */
export function flow({ canvas }: Job, lines: readonly Line[], boxes: Iterator<Box, never>): void {
  let box = boxes.next().value;
  let y = box.y;
  const widest = lines.reduce((most, line) => Math.max(most, canvas.widthOf(line.lead ?? '', { size: line.size })), 0);
  const gutter = widest > 0 && widest < box.width * 0.42 ? widest + 4 : 0;
  const need = (height: number): void => {
    if (y === box.y || y + height <= box.y + box.height) return;
    box = boxes.next().value;
    y = box.y;
  };
  for (const line of lines) {
    const height = lineHeight(line);
    if (line.isHeading && y > box.y) y += height * 0.6;
    const left = line.isHeading ? 0 : gutter + Math.min((line.indent ?? 0) * line.size, box.width / 4);
    const pieces = canvas.wrap(
      gutter > 0 ? line.text : wholeText(line),
      box.width - left - (gutter > 0 ? 0 : line.size),
      line,
    );
    need(height * (line.isHeading ? pieces.length + 2.3 : Math.min(pieces.length, 3)));
    if (gutter > 0 && line.lead) canvas.text(line.lead, box.x, y, { size: line.size, color: FAINT });
    for (const [at, piece] of pieces.entries()) {
      need(height);
      canvas.text(piece, box.x + left + (gutter === 0 && at > 0 ? line.size : 0), y, line);
      y += height;
    }
    if (line.isHeading) canvas.line(box.x, y + 0.5, box.x + box.width, y + 0.5);
    y += line.isHeading ? 2.5 : height * 0.1;
  }
}

export function* pagesOfColumns(job: Job, title: string, count: number): Generator<Box, never> {
  for (;;) yield* columnsOf(job.heading(title, job.newPage(), 1.6), count, 12);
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
    const heights = lines.map((line, at) => (wrapped[at]?.length ?? 0) * lineHeight(line) + line.size * 0.12);
    const note = { size: (lines[0]?.size ?? 0) * 0.85, color: FAINT, bold: true };
    const fitsAll = heights.reduce((sum, each) => sum + each, 0) <= box.height;
    const bottom = box.y + box.height - (fitsAll ? -0.01 : lineHeight(note));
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
    const columns = Math.max(1, Math.floor(job.canvas.width / (job.options.size * 25)));
    if (lines.length > 0) flow(job, lines, pagesOfColumns(job, `${title}, continued`, columns));
  }
}
