import type { Occurrence } from '../schedule/occurrences';
import { type Entry, repeats } from '../syntax/entry';
import {
  civil,
  dayInMonth,
  dayOf,
  type DayRange,
  DAYS_IN_LONGEST_MONTH,
  monthIndex,
  MONTHS_IN_YEAR,
} from '../time/day';
import { explainWhen } from '../wording/explain';
import { below, CENTRED, columnsOf, FAINT, lineHeight, rowsOf, RULE } from './canvas';
import { Overflow } from './flow';
import { daysOf, type Job } from './job';

/** More than twice a month. */
const FREQUENT = 24;
const MOST_LEGEND_LINES = 4;

const CELL_TEXT_EM = 0.62;
const MONTH_HEAD_HEIGHT_EM = 1.5;
/** In a column wider than this, a month's name is written out. */
const LONG_MONTH_EM = 7;
const DAY_NUMBER_WIDTH_EM = 1.8;

// In points.
const GAP_ABOVE_LEGEND = 3;
const CELL_TOP_PADDING = 0.5;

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
  const type = { size: options.size * CELL_TEXT_EM };
  const frequent = frequentIn(job, range);
  const series = [...frequent].map(([entry, each]) => ({
    ...type,
    text: `${job.lineOf(each, range.from, 'start').text}: ${explainWhen(entry)}`,
  }));
  const legend = series.map(({ text }) => text).join('  ·  ');
  const foot = Math.min(canvas.wrap(legend, page.width, type).length, MOST_LEGEND_LINES) * lineHeight(type);
  const isNamed = canvas.fill(legend, { ...below(page, page.height - foot), height: foot }, { ...type, color: FAINT });

  const overflow = new Overflow(job);
  columnsOf({ ...page, height: page.height - foot - GAP_ABOVE_LEGEND }, MONTHS_IN_YEAR).forEach((column, at) => {
    const from = dayInMonth(monthIndex(range.from) + at, 1);
    const name = request.formats.date(from, { month: column.width > options.size * LONG_MONTH_EM ? 'long' : 'short' });
    canvas.text(name, column.x + column.width / 2, column.y, { size: options.size, bold: true }, CENTRED);
    rowsOf(below(column, options.size * MONTH_HEAD_HEIGHT_EM), DAYS_IN_LONGEST_MONTH).forEach((cell, row) => {
      const day = from + row;
      if (civil(day).day !== row + 1) return;
      canvas.box(cell, { stroke: RULE, fill: job.shadeOf(day) });
      const top = cell.y + CELL_TOP_PADDING;
      canvas.text(String(row + 1), cell.x + 1, top, { ...type, bold: true });
      if (cell.height > 2 * lineHeight(type))
        canvas.text(request.formats.date(day, { weekday: 'narrow' }), cell.x + 1, top + lineHeight(type), {
          ...type,
          color: FAINT,
        });
      const own = job
        .on(day)
        .filter(({ entry }) => !frequent.has(entry))
        .map((each) => job.lineOf(each, day, 'start', type.size));
      const lines = [...job.eventLines(day, type.size), ...own];
      const numberWidth = type.size * DAY_NUMBER_WIDTH_EM;
      const box = {
        x: cell.x + numberWidth,
        y: top,
        width: cell.width - numberWidth - 1,
        height: cell.height - 1,
      };
      const look = lines.length === 1 ? lines[0] : undefined;
      const isWhole = canvas.fill(lines.map(({ text }) => text).join(' · '), box, look ?? type);
      if (!isWhole) overflow.add(day, ...lines);
    });
  });
  overflow.print(String(year), isNamed ? [] : series.map((line) => ({ ...line, size: options.size })));
}
