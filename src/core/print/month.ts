import { firstDayOf, lastDayOf, type Occurrence } from '../schedule/occurrences';
import { civil, type Day, type DayRange, isoDay, monthIndex, weekdayOnOrBefore, monthRange } from '../time/day';
import { below, type Box, columnsOf, FAINT, inset, lineHeight, rowsOf, RULE } from './canvas';
import { Overflow } from './flow';
import { daysOf, type Job } from './job';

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
  const small = { width: Math.min(72, page.width / 6), height: Math.min(72, page.width / 6) * 0.8 };
  const rest = job.heading(name, { ...page, width: page.width - 2.4 * small.width }, 3.4);
  const title = options.titles.get(isoDay(month.from).slice(0, 7));
  if (title) job.heading(title, rest, 1.4);
  printSmallMonth(job, monthRange(index - 1), { ...small, x: page.x + page.width - 2.2 * small.width, y: page.y });
  printSmallMonth(job, monthRange(index + 1), { ...small, x: page.x + page.width - small.width, y: page.y });

  const head = below(page, Math.max(small.height + 2, rest.y - page.y + (title ? options.size * 2 : 0)));
  const first = weekdayOnOrBefore(month.from, request.firstWeekday);
  columnsOf(head, 7).forEach(({ x, y, width }, at) => {
    const weekday = request.formats.date(first + at, { weekday: width > options.size * 8 ? 'long' : 'short' });
    canvas.text(weekday, x + width / 2, y, { size: options.size, bold: true }, 0.5);
  });
  const overflow = new Overflow(job);
  rowsOf(below(head, options.size * 1.6), Math.ceil((month.until - first) / 7)).forEach((row, at) =>
    printWeekRow(job, first + 7 * at, month, row, overflow),
  );
  overflow.print(name);
}

function printSmallMonth({ canvas, request }: Job, month: DayRange, box: Box): void {
  const type = { size: box.height / 10.5, color: FAINT };
  const first = weekdayOnOrBefore(month.from, request.firstWeekday);
  const write = (text: string, column: number, row: number): void =>
    canvas.text(text, box.x + ((column + 1) * box.width) / 7, box.y + (row * box.height) / 8, type, 1);
  canvas.text(
    request.formats.date(month.from, { month: 'long' }),
    box.x + box.width / 2,
    box.y,
    { ...type, bold: true },
    0.5,
  );
  for (let at = 0; at < 7; at++) write(request.formats.date(first + at, { weekday: 'narrow' }), at, 1);
  for (const day of daysOf(month)) write(String(civil(day).day), (day - first) % 7, 2 + Math.floor((day - first) / 7));
}

function printWeekRow(job: Job, first: Day, month: DayRange, row: Box, overflow: Overflow): void {
  const { canvas, options } = job;
  const shown = { from: Math.max(first, month.from), until: Math.min(first + 7, month.until) };
  const width = row.width / 7;
  const cellOf = (day: Day, days = 1): Box => ({ ...row, x: row.x + (day - first) * width, width: width * days });
  for (let day = first; day < first + 7; day++)
    canvas.box(cellOf(day), {
      stroke: RULE,
      fill: day >= shown.from && day < shown.until ? job.shadeOf(day) : undefined,
    });

  const [top, lane] = [options.size * 1.9, lineHeight(options) + 1.5];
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
    const box = { x: cell.x + 1.5, y: row.y + top + at * lane, width: cell.width - 3, height: lane - 1 };
    const line = job.lineOf(span, days.from, 'start');
    canvas.box(box, { fill: job.colorOf(span, 0.25) });
    if (!canvas.fill(line.text, { ...box, x: box.x + 2, width: box.width - 4 }, line)) overflow.add(days.from, line);
  }
  for (const day of daysOf(shown)) {
    const cell = inset(cellOf(day), 2.5);
    canvas.text(String(civil(day).day), cell.x, cell.y - 1, { size: options.size * 1.35, bold: true });
    const aside = { text: job.asideOf(day), size: options.size * 0.7, color: FAINT };
    const fits = canvas.widthOf(aside.text, aside) < cell.width - options.size * 2;
    if (aside.text && fits) canvas.text(aside.text, cell.x + cell.width, cell.y + 1, aside, 1);
    const lines = job
      .on(day)
      .filter((each) => !banners.has(each))
      .map((each) => job.lineOf(each, day, 'start'));
    overflow.fillCell(
      day,
      [...job.eventLines(day), ...lines, ...(fits ? [] : [aside])],
      below(cell, top - 2.5 + (depths.get(day) ?? 0) * lane),
    );
  }
}
