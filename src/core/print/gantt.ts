import { t } from '../base/l10n';
import { Refusal } from '../base/refusal';
import {
  arrowPoints,
  AXIS_UNITS,
  cellLabel,
  cellsIn,
  type Scale,
  scaleFor,
  showsNights,
  type Unit,
} from '../plan/axis';
import { type Bar, type Chart, chartOf } from '../plan/chart';
import type { Schedule } from '../plan/schedule';
import { type TimeOff, timeOffIn } from '../plan/time-off';
import type { PlanViewer } from '../plan/wording';
import type { Period } from '../plan/working-time';
import { channelsOf, hexOf } from '../syntax/color';
import { dayOfWall, HALF_DAY, MINUTES_IN_DAY, type Wall, wallOf } from '../time/wall';
import {
  below,
  type Box,
  Canvas,
  CENTRED,
  FAINT,
  INK,
  inset,
  lineHeight,
  type Measure,
  RULE,
  type Type,
} from './canvas';
import { tinted } from './ink';
import { MM, type PrintOptions } from './options';

export interface GanttRequest extends PlanViewer {
  readonly schedule: Schedule;
  readonly firstWeekday: number;
  readonly options: PrintOptions;
}

const CRITICAL = '#c62828';
const TIME_OFF = '#ededed';
const PLAIN_BAR = 2;
/** In points. Narrower days are not shaded one by one. */
const NARROWEST_DAY = 0.8;
/** For so many days of the plan, the chart has a spare one at each end. */
const DAYS_PER_SPARE_DAY = 25;
/** The names take at most one of so many parts of the page's width. */
const PAGE_PARTS_FOR_NAMES = 3;
const TITLE_WIDTH_SHARE = 0.9;
/** With fewer cells than this, an upper label must fit into its own. */
const MANY_CELLS = 20;
const BAR_TINT = 0.6;

const WIDEST_NAMES_EM = 22;
const TITLE_EM = 1.8;
const AXIS_LABEL_EM = 0.85;

// In heights of a row.
const HEAD_ROWS = 4.5;
const SUMMARY_ROWS = { top: 1.3, height: 0.7 };
const AXIS_LABEL_DROP_ROWS = 0.2;
const ROW_MIDDLE = 0.5;
const BAR_ROWS = 0.55;
const FULL_LOAD_ROWS = 0.8;

/** The sign of a milestone or a deadline, in heights of a bar. */
const SIGN = { size: 1.05, rise: 0.62 };

// In points.
const NARROWEST_BAND = 0.5;
const NARROWEST_CELL = 3;
const GAP_AFTER_NAMES = 6;
const TICK_LENGTH = 3;
const ARROWHEAD = { halfWidth: 1.5, length: 2.5 };
const CRITICAL_STRIPE = 1.5;
const TIME_OFF_OVERLAP = 0.2;

/** The whole plan across the width of the paper, on as many pages as its rows need. */
export function layOutGantt(request: GanttRequest, measure: Measure): Canvas {
  const { period } = request.schedule;
  if (!period) throw new Refusal(t`No step of this plan has dates, so there is no chart`);
  const { paper, orientation } = request.options;
  const short = Math.min(...paper);
  const long = Math.max(...paper);
  const canvas = orientation === 'portrait' ? new Canvas(short, long, measure) : new Canvas(long, short, measure);
  new GanttPrinter(request, canvas, period).print();
  return canvas;
}

class GanttPrinter {
  readonly #chart: Chart;
  readonly #scale: Scale;
  readonly #limits: Period;
  readonly #off: TimeOff;
  readonly #type: Type;
  readonly #rowHeight: number;
  readonly #page: Box;
  /** Where the rows are drawn, right of the names and under the axis. */
  readonly #plot: Box;

  constructor(
    readonly request: GanttRequest,
    readonly canvas: Canvas,
    period: Period,
  ) {
    const { schedule, options } = request;
    this.#chart = chartOf(schedule, request);
    this.#scale = scaleFor(period);
    const margin = Math.floor((period.until - period.from) / MINUTES_IN_DAY / DAYS_PER_SPARE_DAY);
    this.#limits = {
      from: wallOf(dayOfWall(period.from) - margin, 0),
      until: wallOf(dayOfWall(period.until) + margin + 1, 0),
    };
    this.#type = { size: options.size };
    this.#rowHeight = options.size * 2;
    this.#page = inset({ x: 0, y: 0, width: canvas.width, height: canvas.height }, options.margin * MM);
    const names = Math.min(this.#page.width / PAGE_PARTS_FOR_NAMES, options.size * WIDEST_NAMES_EM);
    this.#plot = {
      ...below(this.#page, this.#rowHeight * HEAD_ROWS),
      x: this.#page.x + names,
      width: this.#page.width - names,
    };
    const isShaded = this.#x(this.#limits.from + MINUTES_IN_DAY) - this.#plot.x >= NARROWEST_DAY;
    this.#off = isShaded ? timeOffIn(schedule, this.#limits, !showsNights(this.#scale)) : { all: [], byResource: [] };
  }

  print(): void {
    const { bars, resources } = this.#chart;
    const rows = bars.length + (resources.length > 0 ? resources.length + 1 : 0);
    const perPage = Math.max(1, Math.floor(this.#plot.height / this.#rowHeight));
    for (let first = 0; first < rows; first += perPage) {
      const count = Math.min(perPage, rows - first);
      const yOf = (row: number): number => this.#plot.y + (row - first + ROW_MIDDLE) * this.#rowHeight;
      const area = { ...this.#plot, height: count * this.#rowHeight };
      this.canvas.pages.push([]);
      this.#frame(area, rows > perPage ? `${first / perPage + 1}/${Math.ceil(rows / perPage)}` : '');
      this.#arrows(area, yOf);
      for (let row = first; row < first + count; row++) {
        const bar = bars[row];
        if (bar) this.#bar(bar, yOf(row));
        else this.#load(row - bars.length - 1, yOf(row));
      }
    }
  }

  #x(wall: Wall): number {
    const { from, until } = this.#limits;
    return this.#plot.x + this.#plot.width * Math.max(0, Math.min(1, (wall - from) / (until - from)));
  }

  #band({ from, until }: Period, y: number, height: number): Box {
    return { x: this.#x(from), y, width: Math.max(NARROWEST_BAND, this.#x(until) - this.#x(from)), height };
  }

  #paint(color: string): string {
    return this.request.options.color ? color : FAINT;
  }

  #label(text: string, y: number, type = this.#type): void {
    const height = lineHeight(type);
    this.canvas.fill(
      text,
      { x: this.#page.x, y: y - height / 2, width: this.#plot.x - this.#page.x - GAP_AFTER_NAMES, height },
      type,
    );
  }

  #frame(area: Box, pageNumber: string): void {
    const { canvas, request } = this;
    const page = this.#page;
    const row = this.#rowHeight;
    const heading = { size: this.#type.size * TITLE_EM, bold: true };
    canvas.fill(
      this.#chart.title,
      { ...page, width: page.width * TITLE_WIDTH_SHARE, height: lineHeight(heading) },
      heading,
    );
    canvas.text(pageNumber, page.x + page.width, page.y, this.#type, 1);
    const summaryBox = { ...below(page, row * SUMMARY_ROWS.top), height: row * SUMMARY_ROWS.height };
    canvas.fill(this.#chart.summary, summaryBox, { ...this.#type, color: FAINT });
    for (const off of this.#off.all) canvas.box(this.#band(off, area.y, area.height), { fill: TIME_OFF });
    const [upper, lower] = AXIS_UNITS[this.#scale];
    this.#axis(area, upper, true);
    this.#axis(area, lower, false);
    canvas.box(area, { stroke: RULE });
    const today = wallOf(request.today, HALF_DAY);
    if (today > this.#limits.from && today < this.#limits.until)
      canvas.line(this.#x(today), area.y, this.#x(today), area.y + area.height, INK, true);
  }

  /** One row of labels. The lines of the upper one run down through the chart. */
  #axis(area: Box, unit: Unit, isUpper: boolean): void {
    const { canvas, request } = this;
    const cells = cellsIn(this.#limits, unit, request.firstWeekday);
    if (area.width / cells.length < NARROWEST_CELL) return;
    const type = { size: this.#type.size * AXIS_LABEL_EM, bold: isUpper };
    const y = area.y - this.#rowHeight * (isUpper ? 2 : 1);
    const staysInCell = isUpper && cells.length < MANY_CELLS;
    let free = area.x;
    for (const cell of cells) {
      const x = this.#x(cell.from);
      if (isUpper) canvas.line(x, y, x, area.y + area.height);
      else canvas.line(x, area.y - TICK_LENGTH, x, area.y);
      const text = cellLabel(cell, unit, this.#scale, request.formats);
      const right = x + 1 + canvas.widthOf(text, type);
      const limit = staysInCell ? this.#x(cell.until) : area.x + area.width;
      if (x < free || right > limit) continue;
      canvas.text(text, x + 1, y + this.#rowHeight * AXIS_LABEL_DROP_ROWS, type);
      free = right + 1;
    }
  }

  #arrows(area: Box, yOf: (row: number) => number): void {
    const onPage = (y: number): number => Math.max(area.y, Math.min(area.y + area.height, y));
    for (const { from, to, isCritical } of this.#chart.arrows) {
      const earlier = this.#chart.bars[from]?.period;
      const later = this.#chart.bars[to]?.period;
      if (!earlier || !later || onPage(yOf(from)) === onPage(yOf(to))) continue;
      const start = [this.#x(earlier.until), yOf(from)] as const;
      const gap = Math.min(2, (this.#x(later.until) - this.#x(later.from)) / 2);
      const end = [this.#x(later.from), yOf(to)] as const;
      const [x, y] = arrowPoints(start, end, this.#rowHeight * BAR_ROWS, gap).at(-1) ?? start;
      const color = isCritical ? this.#paint(CRITICAL) : FAINT;
      if (onPage(start[1]) === start[1]) this.canvas.line(...start, x, start[1], color);
      this.canvas.line(x, onPage(start[1]), x, onPage(y), color);
      if (onPage(y) !== y) continue;
      const barbY = y - ARROWHEAD.length * Math.sign(to - from);
      this.canvas.line(x - ARROWHEAD.halfWidth, barbY, x, y, color);
      this.canvas.line(x + ARROWHEAD.halfWidth, barbY, x, y, color);
    }
  }

  #bar({ name, period, color = PLAIN_BAR, isCritical, isLate, deadline }: Bar, y: number): void {
    const { canvas } = this;
    const height = this.#rowHeight * BAR_ROWS;
    this.#label(period ? name : t`${name} (no dates)`, y, { ...this.#type, bold: isCritical });
    if (!period) return;
    const sign = (text: string, wall: Wall, ink: string): void =>
      canvas.text(text, this.#x(wall), y - height * SIGN.rise, { size: height * SIGN.size, color: ink }, CENTRED);
    const tint = this.request.options.color ? hexOf(tinted(channelsOf(color), BAR_TINT)) : '#bbbbbb';
    const box = this.#band(period, y - height / 2, height);
    if (period.from === period.until) sign('◆', period.from, isCritical ? this.#paint(CRITICAL) : INK);
    else {
      canvas.box(box, { fill: tint, stroke: FAINT });
      const stripe = { ...box, y: y + height / 2 - CRITICAL_STRIPE, height: CRITICAL_STRIPE };
      if (isCritical) canvas.box(stripe, { fill: this.#paint(CRITICAL) });
    }
    if (deadline !== undefined && deadline >= this.#limits.from && deadline <= this.#limits.until)
      sign(isLate ? '▼' : '▽', deadline, isLate ? this.#paint(CRITICAL) : INK);
  }

  /** The row before the first resource is their heading. */
  #load(index: number, y: number): void {
    const resource = this.#chart.resources[index];
    const height = this.#rowHeight * FULL_LOAD_ROWS;
    this.#label(resource?.name ?? t`Load`, y, { ...this.#type, bold: !resource });
    const overloadFill = this.request.options.color ? CRITICAL : INK;
    for (const load of resource?.loads ?? []) {
      const fill = load.isOver ? overloadFill : '#9aa7b8';
      this.canvas.box(this.#band(load, y + height / 2 - height * load.fullness, height * load.fullness), { fill });
    }
    for (const off of this.#off.byResource[index] ?? [])
      this.canvas.box(this.#band(off, y - height / 2 - TIME_OFF_OVERLAP, height + 2 * TIME_OFF_OVERLAP), {
        fill: TIME_OFF,
      });
  }
}
