import type { Occurrence } from '../schedule/occurrences';
import type { Day } from '../time/day';
import { MINUTES_IN_DAY, wallOf } from '../time/wall';
import { below, type Box, columnsOf, FAINT, inset, lineHeight, RULE } from './canvas';
import { Overflow } from './flow';
import { daysOf, type Job, type Line } from './job';

const USUAL_HOURS = { from: 8, until: 19 };
const SHORTEST_BLOCK = 30;
const MOST_LANES = 4;

interface TimedBox {
  readonly occurrence: Occurrence;
  /** Minutes of the day. */
  readonly start: number;
  readonly end: number;
}

export function printWeeks(job: Job): void {
  for (let first = job.range.from; first < job.range.until; first += 7) printWeek(job, first);
}

/** What begins on an earlier day goes above the hours, where it does not stretch them through the night. */
const isBlock = ({ allDay, start }: Occurrence, day: Day): boolean => !allDay && start >= wallOf(day, 0);

const blocksOn = (job: Job, day: Day): TimedBox[] =>
  job
    .on(day)
    .filter((each) => isBlock(each, day))
    .map((occurrence) => {
      const start = Math.min(occurrence.start - wallOf(day, 0), MINUTES_IN_DAY - SHORTEST_BLOCK);
      return {
        occurrence,
        start,
        end: Math.min(Math.max(occurrence.end - wallOf(day, 0), start + SHORTEST_BLOCK), MINUTES_IN_DAY),
      };
    });

function printWeek(job: Job, first: Day): void {
  const { canvas, options, request } = job;
  const title = request.formats.dates(first, first + 6, { dateStyle: 'long' });
  const page = job.heading(title, job.newPage());
  const days = daysOf({ from: first, until: first + 7 });
  const label = { size: options.size * 0.85, color: FAINT };
  const gutter = canvas.widthOf(request.formats.clock(600), label) + 5;
  const columns = columnsOf({ ...page, x: page.x + gutter, width: page.width - gutter }, 7);
  const above = (day: Day): Line[] => [
    ...(job.asideOf(day) ? [{ ...label, text: job.asideOf(day) }] : []),
    ...job.eventLines(day),
    ...job
      .on(day)
      .filter((each) => !isBlock(each, day))
      .map((each) => job.lineOf(each, day, 'start'))
      .map((line) => (line.lead?.startsWith('day') ? { ...line, lead: '' } : line)),
  ];
  const rows = days.map(
    (day) =>
      above(day).flatMap((line) => canvas.wrap(`${line.lead ?? ''} ${line.text}`, (columns[0]?.width ?? 0) - 4, line))
        .length,
  );
  const head = options.size * 1.8;
  const top = head + Math.min(Math.max(1, ...rows) * lineHeight(options) * 1.1 + 4, page.height / 4);
  const blocks = days.flatMap((day) => blocksOn(job, day));
  const from = Math.floor(blocks.reduce((least, { start }) => Math.min(least, start / 60), USUAL_HOURS.from));
  const until = Math.ceil(blocks.reduce((most, { end }) => Math.max(most, end / 60), USUAL_HOURS.until));
  const yOf = (minute: number): number => page.y + top + ((minute / 60 - from) / (until - from)) * (page.height - top);

  const overflow = new Overflow(job);
  columns.forEach((column, at) => {
    canvas.box(below(column, head), { stroke: RULE, fill: job.shadeOf(first + at) });
    const name = request.formats.date(first + at, { weekday: 'short', day: 'numeric' });
    canvas.text(name, column.x + column.width / 2, column.y, { size: options.size * 1.15, bold: true }, 0.5);
  });
  for (let hour = from; hour < until; hour++) {
    canvas.line(
      page.x + gutter - 2,
      yOf(hour * 60),
      page.x + page.width,
      yOf(hour * 60),
      hour === from ? RULE : '#cccccc',
    );
    canvas.text(request.formats.clock(hour * 60), page.x + gutter - 4, yOf(hour * 60) - label.size * 0.6, label, 1);
  }
  columns.forEach((column, at) => {
    overflow.fillCell(first + at, above(first + at), inset({ ...column, y: column.y + head, height: top - head }, 2));
    printBlocks(job, first + at, column, yOf, overflow);
  });
  overflow.print(title);
}

function printBlocks(job: Job, day: Day, column: Box, yOf: (minute: number) => number, overflow: Overflow): void {
  const clusters: TimedBox[][][] = [];
  for (const block of blocksOn(job, day)) {
    const isFree = (lane: readonly TimedBox[]): boolean => (lane.at(-1)?.end ?? 0) <= block.start;
    const lanes = clusters.at(-1);
    if (!lanes || lanes.every(isFree)) clusters.push([[block]]);
    else if (!lanes.find(isFree)?.push(block)) lanes.push([block]);
  }
  for (const lanes of clusters) {
    const boxes = columnsOf(column, Math.min(lanes.length, MOST_LANES));
    for (const [at, lane] of lanes.entries()) {
      for (const { occurrence, start, end } of lane) {
        const line = job.lineOf(occurrence, day, 'all', job.options.size * 0.9);
        const strip = boxes[at];
        const box = strip && inset({ ...strip, y: yOf(start), height: yOf(end) - yOf(start) }, 0.6);
        if (box) job.canvas.box(box, { fill: job.colorOf(occurrence, 0.18), stroke: job.colorOf(occurrence, 0.7) });
        const text = `${job.lineOf(occurrence, day, 'start').lead?.replace('from ', '') ?? ''} ${line.text}`;
        if (!box || !job.canvas.fill(text, { ...box, x: box.x + 1.5, width: box.width - 3 }, line))
          overflow.add(day, line);
      }
    }
  }
}
