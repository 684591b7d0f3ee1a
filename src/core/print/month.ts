import { firstDayOf, lastDayOf, type Occurrence } from '../schedule/occurrences';
import {
  civil,
  type Day,
  type DayRange,
  DAYS_IN_WEEK,
  isoDay,
  monthIndex,
  monthRange,
  weekdayOnOrBefore,
} from '../time/day';
import { below, type Box, CENTRED, columnsOf, FAINT, inset, lineHeight, narrowed, rowsOf, RULE } from './canvas';
import { Overflow } from './flow';
import { daysOf, type Job } from './job';

const NAME_EM = 3.4;
const TITLE_EM = 1.4;
const WEEKDAYS_HEIGHT_EM = 1.6;
/** In a column wider than this, a weekday's name is written out. */
const LONG_WEEKDAY_EM = 8;
const DAY_NUMBER_EM = 1.35;
const DAY_HEAD_HEIGHT_EM = 1.9;
const ASIDE_EM = 0.7;

/** The months before and after, in the top right corner. */
const SMALL_MONTH = {
  widest: 72,
  /** It takes at most one of so many parts of the page's width. */
  pageParts: 6,
  heightPerWidth: 0.8,
  /** Its name, the weekdays and six weeks. */
  rows: 8,
  heightEm: 10.5,
};
// From the right edge of the page, in widths of a small month.
const NAME_END = 2.4;
const PREVIOUS_MONTH_START = 2.2;

// In points.
const CELL_PADDING = 2.5;
const BANNER_MARGIN = 1.5;
const BANNER_PADDING = 2;
const BANNER_LEADING = 1.5;

const BANNER_TINT = 0.25;

const isSpan = (occurrence: Occurrence): boolean => occurrence.allDay && lastDayOf(occurrence) > firstDayOf(occurrence);

export function printMonths(job: Job): void {
  for (let index = monthIndex(job.range.from); index <= monthIndex(job.range.until - 1); index++)
    printMonth(job, index);
}

function printMonth(job: Job, index: number): void {
  const { canvas, options, request } = job;
  const month = monthRange(index);
  const page = job.newPage();
  const name = request.formats.date(month.from, { month: 'long', year: 'numeric' });
  const smallWidth = Math.min(SMALL_MONTH.widest, page.width / SMALL_MONTH.pageParts);
  const small = { y: page.y, width: smallWidth, height: smallWidth * SMALL_MONTH.heightPerWidth };
  const rest = job.heading(name, { ...page, width: page.width - NAME_END * small.width }, NAME_EM);
  const title = options.titles.get(isoDay(month.from).slice(0, 'YYYY-MM'.length));
  if (title) job.heading(title, rest, TITLE_EM);
  printSmallMonth(job, monthRange(index - 1), {
    ...small,
    x: page.x + page.width - PREVIOUS_MONTH_START * small.width,
  });
  printSmallMonth(job, monthRange(index + 1), { ...small, x: page.x + page.width - small.width });

  const head = below(page, Math.max(small.height + 2, rest.y - page.y + (title ? options.size * 2 : 0)));
  const first = weekdayOnOrBefore(month.from, request.firstWeekday);
  columnsOf(head, DAYS_IN_WEEK).forEach(({ x, y, width }, at) => {
    const weekday = request.formats.date(first + at, {
      weekday: width > options.size * LONG_WEEKDAY_EM ? 'long' : 'short',
    });
    canvas.text(weekday, x + width / 2, y, { size: options.size, bold: true }, CENTRED);
  });
  const overflow = new Overflow(job);
  const weeks = Math.ceil((month.until - first) / DAYS_IN_WEEK);
  const grid = below(head, options.size * WEEKDAYS_HEIGHT_EM);
  rowsOf(grid, weeks).forEach((row, at) => printWeekRow(job, first + DAYS_IN_WEEK * at, month, row, overflow));
  overflow.print(name);
}

function printSmallMonth({ canvas, request }: Job, month: DayRange, box: Box): void {
  const type = { size: box.height / SMALL_MONTH.heightEm, color: FAINT };
  const first = weekdayOnOrBefore(month.from, request.firstWeekday);
  const write = (text: string, column: number, row: number): void => {
    const right = box.x + ((column + 1) * box.width) / DAYS_IN_WEEK;
    const top = box.y + (row * box.height) / SMALL_MONTH.rows;
    canvas.text(text, right, top, type, 1);
  };
  const name = request.formats.date(month.from, { month: 'long' });
  canvas.text(name, box.x + box.width / 2, box.y, { ...type, bold: true }, CENTRED);
  for (let at = 0; at < DAYS_IN_WEEK; at++) write(request.formats.date(first + at, { weekday: 'narrow' }), at, 1);
  for (const day of daysOf(month)) {
    const week = Math.floor((day - first) / DAYS_IN_WEEK);
    write(String(civil(day).day), (day - first) % DAYS_IN_WEEK, 2 + week);
  }
}

function printWeekRow(job: Job, first: Day, month: DayRange, row: Box, overflow: Overflow): void {
  const { canvas, options } = job;
  const shown = { from: Math.max(first, month.from), until: Math.min(first + DAYS_IN_WEEK, month.until) };
  const width = row.width / DAYS_IN_WEEK;
  const cellOf = (day: Day, days = 1): Box => ({ ...row, x: row.x + (day - first) * width, width: width * days });
  for (let day = first; day < first + DAYS_IN_WEEK; day++)
    canvas.box(cellOf(day), {
      stroke: RULE,
      fill: day >= shown.from && day < shown.until ? job.shadeOf(day) : undefined,
    });

  const top = options.size * DAY_HEAD_HEIGHT_EM;
  const lane = lineHeight(options) + BANNER_LEADING;
  const lanes: Day[] = [];
  const depths = new Map<Day, number>();
  const banners = new Set<Occurrence>();
  for (const span of new Set(daysOf(shown).flatMap((day) => job.on(day).filter(isSpan)))) {
    const days = { from: Math.max(firstDayOf(span), shown.from), until: Math.min(lastDayOf(span) + 1, shown.until) };
    const at = [...lanes, -Infinity].findIndex((until) => until <= days.from);
    if (top + (at + 2) * lane > row.height) continue;
    lanes[at] = days.until;
    banners.add(span);
    for (const day of daysOf(days)) depths.set(day, Math.max(depths.get(day) ?? 0, at + 1));
    const cell = cellOf(days.from, days.until - days.from);
    const box = {
      x: cell.x + BANNER_MARGIN,
      y: row.y + top + at * lane,
      width: cell.width - 2 * BANNER_MARGIN,
      height: lane - 1,
    };
    const line = job.lineOf(span, days.from, 'start');
    canvas.box(box, { fill: job.colorOf(span, BANNER_TINT) });
    const isWhole = canvas.fill(line.text, narrowed(box, BANNER_PADDING), line);
    if (!isWhole) overflow.add(days.from, line);
  }
  for (const day of daysOf(shown)) {
    const cell = inset(cellOf(day), CELL_PADDING);
    canvas.text(String(civil(day).day), cell.x, cell.y - 1, { size: options.size * DAY_NUMBER_EM, bold: true });
    const aside = { text: job.asideOf(day), size: options.size * ASIDE_EM, color: FAINT };
    const fits = canvas.widthOf(aside.text, aside) < cell.width - options.size * 2;
    if (aside.text && fits) canvas.text(aside.text, cell.x + cell.width, cell.y + 1, aside, 1);
    const lines = job
      .on(day)
      .filter((each) => !banners.has(each))
      .map((each) => job.lineOf(each, day, 'start'));
    overflow.fillCell(
      day,
      [...job.eventLines(day), ...lines, ...(fits ? [] : [aside])],
      below(cell, top - CELL_PADDING + (depths.get(day) ?? 0) * lane),
    );
  }
}
