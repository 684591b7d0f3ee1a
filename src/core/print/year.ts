import type { Occurrence } from '../schedule/occurrences';
import { type Entry, repeats } from '../syntax/entry';
import { civil, dayInMonth, dayOf, type DayRange, monthIndex } from '../time/day';
import { explainWhen } from '../wording/explain';
import { below, columnsOf, FAINT, lineHeight, rowsOf, RULE } from './canvas';
import { Overflow } from './flow';
import { daysOf, type Job } from './job';

/** More than twice a month. */
const FREQUENT = 24;

export function printYears(job: Job): void {
  for (let { year } = civil(job.range.from); year <= civil(job.range.until - 1).year; year++) printYear(job, year);
}

/** An occurrence of each series that would fill the planner. Those are named once, at its foot. */
function frequentIn(job: Job, range: DayRange): Map<Entry, Occurrence> {
  const counts = new Map<Entry, number>();
  const frequent = new Map<Entry, Occurrence>();
  for (const occurrence of new Set(daysOf(range).flatMap((day) => job.on(day)))) {
    const { entry } = occurrence;
    counts.set(entry, (counts.get(entry) ?? 0) + 1);
    if (repeats(entry) && counts.get(entry) === FREQUENT + 1) frequent.set(entry, occurrence);
  }
  return frequent;
}

function printYear(job: Job, year: number): void {
  const { canvas, options, request } = job;
  const range = { from: dayOf(year, 1, 1), until: dayOf(year + 1, 1, 1) };
  const page = job.heading(String(year), job.newPage());
  const type = { size: options.size * 0.62 };
  const frequent = frequentIn(job, range);
  const series = [...frequent].map(([entry, each]) => ({
    ...type,
    text: `${job.lineOf(each, range.from, 'start').text}: ${explainWhen(entry)}`,
  }));
  const legend = series.map(({ text }) => text).join('  ·  ');
  const foot = Math.min(canvas.wrap(legend, page.width, type).length, 4) * lineHeight(type);
  const isNamed = canvas.fill(legend, { ...below(page, page.height - foot), height: foot }, { ...type, color: FAINT });

  const overflow = new Overflow(job);
  columnsOf({ ...page, height: page.height - foot - 3 }, 12).forEach((column, at) => {
    const from = dayInMonth(monthIndex(range.from) + at, 1);
    const name = request.formats.date(from, { month: column.width > options.size * 7 ? 'long' : 'short' });
    canvas.text(name, column.x + column.width / 2, column.y, { size: options.size, bold: true }, 0.5);
    rowsOf(below(column, options.size * 1.5), 31).forEach((cell, row) => {
      const day = from + row;
      if (civil(day).day !== row + 1) return;
      canvas.box(cell, { stroke: RULE, fill: job.shadeOf(day) });
      canvas.text(String(row + 1), cell.x + 1, cell.y + 0.5, { ...type, bold: true });
      if (cell.height > 2 * lineHeight(type))
        canvas.text(request.formats.date(day, { weekday: 'narrow' }), cell.x + 1, cell.y + 0.5 + lineHeight(type), {
          ...type,
          color: FAINT,
        });
      const own = job
        .on(day)
        .filter(({ entry }) => !frequent.has(entry))
        .map((each) => job.lineOf(each, day, 'start', type.size));
      const lines = [...job.eventLines(day, type.size), ...own];
      const box = {
        x: cell.x + type.size * 1.8,
        y: cell.y + 0.5,
        width: cell.width - type.size * 1.8 - 1,
        height: cell.height - 1,
      };
      const look = lines.length === 1 ? lines[0] : undefined;
      if (!canvas.fill(lines.map(({ text }) => text).join(' · '), box, look ?? type)) overflow.add(day, ...lines);
    });
  });
  overflow.print(String(year), isNamed ? [] : series.map((line) => ({ ...line, size: options.size })));
}
