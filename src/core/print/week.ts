import type { Occurrence } from '../schedule/occurrences';
import { type Day, DAYS_IN_WEEK } from '../time/day';
import { MINUTES_IN_DAY, MINUTES_IN_HOUR, wallOf } from '../time/wall';
import { below, type Box, CENTRED, columnsOf, FAINT, inset, lineHeight, narrowed, RULE } from './canvas';
import { Overflow } from './flow';
import { daysOf, type Job, type Line } from './job';

const USUAL_HOURS = { from: 8, until: 19 };
const SHORTEST_BLOCK = 30;
const MOST_LANES = 4;
/** Its label is as wide as any. */
const WIDEST_HOUR = 10;
/** Of the page's height, for what stands above the hours. */
const MOST_ABOVE_SHARE = 0.25;
/** Allows for the gaps between entries. */
const LINE_SPACING = 1.1;
const BLOCK_TINTS = { fill: 0.18, stroke: 0.7 };

const DAY_NAME_EM = 1.15;
const DAY_HEAD_HEIGHT_EM = 1.8;
const LABEL_EM = 0.85;
const LABEL_RISE_EM = 0.6;
const BLOCK_TEXT_EM = 0.9;

// In points.
const GUTTER_PADDING = 5;
const GAP_AFTER_LABEL = 4;
const CELL_PADDING = 2;
const BLOCK_MARGIN = 0.6;
const BLOCK_PADDING = 1.5;

interface TimedBox {
  readonly occurrence: Occurrence;
  /** Minutes of the day. */
  readonly start: number;
  readonly end: number;
}

export function printWeeks(job: Job): void {
  for (let first = job.range.from; first < job.range.until; first += DAYS_IN_WEEK) printWeek(job, first);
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
  const title = request.formats.dates(first, first + DAYS_IN_WEEK - 1, { dateStyle: 'long' });
  const page = job.heading(title, job.newPage());
  const days = daysOf({ from: first, until: first + DAYS_IN_WEEK });
  const label = { size: options.size * LABEL_EM, color: FAINT };
  const gutter = canvas.widthOf(request.formats.clock(WIDEST_HOUR * MINUTES_IN_HOUR), label) + GUTTER_PADDING;
  const columns = columnsOf({ ...page, x: page.x + gutter, width: page.width - gutter }, DAYS_IN_WEEK);
  const above = (day: Day): Line[] => [
    ...(job.asideOf(day) ? [{ ...label, text: job.asideOf(day) }] : []),
    ...job.eventLines(day),
    ...job
      .on(day)
      .filter((each) => !isBlock(each, day))
      .map((each) => job.lineOf(each, day, 'start'))
      .map((line) => (line.lead?.startsWith('day') ? { ...line, lead: '' } : line)),
  ];
  const textWidth = (columns[0]?.width ?? 0) - 2 * CELL_PADDING;
  const wrapped = (line: Line): string[] => canvas.wrap(`${line.lead ?? ''} ${line.text}`, textWidth, line);
  const rows = Math.max(1, ...days.map((day) => above(day).flatMap(wrapped).length));
  const aboveHeight = rows * lineHeight(options) * LINE_SPACING + 2 * CELL_PADDING;
  const head = options.size * DAY_HEAD_HEIGHT_EM;
  const top = head + Math.min(aboveHeight, page.height * MOST_ABOVE_SHARE);
  const blocks = days.flatMap((day) => blocksOn(job, day));
  const from = Math.floor(
    blocks.reduce((least, { start }) => Math.min(least, start / MINUTES_IN_HOUR), USUAL_HOURS.from),
  );
  const until = Math.ceil(blocks.reduce((most, { end }) => Math.max(most, end / MINUTES_IN_HOUR), USUAL_HOURS.until));
  const yOf = (minute: number): number =>
    page.y + top + ((minute / MINUTES_IN_HOUR - from) / (until - from)) * (page.height - top);

  const overflow = new Overflow(job);
  columns.forEach((column, at) => {
    canvas.box(below(column, head), { stroke: RULE, fill: job.shadeOf(first + at) });
    const name = request.formats.date(first + at, { weekday: 'short', day: 'numeric' });
    canvas.text(name, column.x + column.width / 2, column.y, { size: options.size * DAY_NAME_EM, bold: true }, CENTRED);
  });
  for (let hour = from; hour < until; hour++) {
    const minute = hour * MINUTES_IN_HOUR;
    const left = page.x + gutter;
    const y = yOf(minute);
    canvas.line(left - 2, y, page.x + page.width, y, hour === from ? RULE : '#cccccc');
    canvas.text(request.formats.clock(minute), left - GAP_AFTER_LABEL, y - label.size * LABEL_RISE_EM, label, 1);
  }
  columns.forEach((column, at) => {
    const cell = inset({ ...column, y: column.y + head, height: top - head }, CELL_PADDING);
    overflow.fillCell(first + at, above(first + at), cell);
    printBlocks(job, first + at, column, yOf, overflow);
  });
  overflow.print(title);
}

/** Blocks that overlap form a cluster, in which each takes the first lane that is free. */
function clustersOf(blocks: readonly TimedBox[]): TimedBox[][][] {
  const clusters: TimedBox[][][] = [];
  for (const block of blocks) {
    const isFree = (lane: readonly TimedBox[]): boolean => (lane.at(-1)?.end ?? 0) <= block.start;
    const lanes = clusters.at(-1);
    const freeLane = lanes?.find(isFree);
    if (!lanes || lanes.every(isFree)) clusters.push([[block]]);
    else if (freeLane) freeLane.push(block);
    else lanes.push([block]);
  }
  return clusters;
}

function printBlocks(job: Job, day: Day, column: Box, yOf: (minute: number) => number, overflow: Overflow): void {
  for (const lanes of clustersOf(blocksOn(job, day))) {
    const strips = columnsOf(column, Math.min(lanes.length, MOST_LANES));
    for (const [at, lane] of lanes.entries()) {
      for (const { occurrence, start, end } of lane) {
        const line = job.lineOf(occurrence, day, 'all', job.options.size * BLOCK_TEXT_EM);
        const strip = strips[at];
        if (!strip) {
          overflow.add(day, line);
          continue;
        }
        const box = inset({ ...strip, y: yOf(start), height: yOf(end) - yOf(start) }, BLOCK_MARGIN);
        job.canvas.box(box, {
          fill: job.colorOf(occurrence, BLOCK_TINTS.fill),
          stroke: job.colorOf(occurrence, BLOCK_TINTS.stroke),
        });
        const clock = job.lineOf(occurrence, day, 'start').lead?.replace('from ', '') ?? '';
        const isWhole = job.canvas.fill(`${clock} ${line.text}`, narrowed(box, BLOCK_PADDING), line);
        if (!isWhole) overflow.add(day, line);
      }
    }
  }
}
