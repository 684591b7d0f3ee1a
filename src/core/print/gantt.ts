import { t } from '../base/l10n';
import { Refusal } from '../base/refusal';
import { arrowPoints, AXIS_UNITS, cellLabel, cellsIn, type Scale, scaleFor, showsNights } from '../plan/axis';
import { type Bar, type Chart, chartOf } from '../plan/chart';
import type { Schedule } from '../plan/schedule';
import { type TimeOff, timeOffIn } from '../plan/time-off';
import type { PlanViewer } from '../plan/wording';
import type { Period } from '../plan/working-time';
import { channelsOf, hexOf } from '../syntax/color';
import { dayOfWall, type Wall, wallOf } from '../time/wall';
import { below, type Box, Canvas, FAINT, INK, inset, lineHeight, type Measure, RULE, type Type } from './canvas';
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

/** The whole plan across the width of the paper, on as many pages as its rows need. */
export function layOutGantt(request: GanttRequest, measure: Measure): Canvas {
  const { period } = request.schedule;
  if (!period) throw new Refusal(t`No step of this plan has dates, so there is no chart`);
  const { paper, orientation } = request.options;
  const [short, long] = [Math.min(...paper), Math.max(...paper)];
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
    const margin = Math.floor((period.until - period.from) / 1440 / 25);
    this.#limits = {
      from: wallOf(dayOfWall(period.from) - margin, 0),
      until: wallOf(dayOfWall(period.until) + margin + 1, 0),
    };
    this.#type = { size: options.size };
    this.#rowHeight = options.size * 2;
    this.#page = inset({ x: 0, y: 0, width: canvas.width, height: canvas.height }, options.margin * MM);
    const names = Math.min(this.#page.width / 3, options.size * 22);
    this.#plot = {
      ...below(this.#page, this.#rowHeight * 4.5),
      x: this.#page.x + names,
      width: this.#page.width - names,
    };
    const isShaded = this.#x(this.#limits.from + 1440) - this.#plot.x >= NARROWEST_DAY;
    this.#off = isShaded ? timeOffIn(schedule, this.#limits, !showsNights(this.#scale)) : { all: [], byResource: [] };
  }

  print(): void {
    const { bars, resources } = this.#chart;
    const rows = bars.length + (resources.length > 0 ? resources.length + 1 : 0);
    const perPage = Math.max(1, Math.floor(this.#plot.height / this.#rowHeight));
    for (let first = 0; first < rows; first += perPage) {
      const count = Math.min(perPage, rows - first);
      const yOf = (row: number): number => this.#plot.y + (row - first + 0.5) * this.#rowHeight;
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
    return { x: this.#x(from), y, width: Math.max(0.5, this.#x(until) - this.#x(from)), height };
  }

  #paint(color: string): string {
    return this.request.options.color ? color : FAINT;
  }

  #label(text: string, y: number, type = this.#type): void {
    const height = lineHeight(type);
    this.canvas.fill(
      text,
      { x: this.#page.x, y: y - height / 2, width: this.#plot.x - this.#page.x - 6, height },
      type,
    );
  }

  #frame(area: Box, pageNumber: string): void {
    const { canvas, request } = this;
    const [page, row] = [this.#page, this.#rowHeight];
    const heading = { size: this.#type.size * 1.8, bold: true };
    canvas.fill(this.#chart.title, { ...page, width: page.width * 0.9, height: lineHeight(heading) }, heading);
    canvas.text(pageNumber, page.x + page.width, page.y, this.#type, 1);
    canvas.fill(this.#chart.summary, { ...below(page, row * 1.3), height: row * 0.7 }, { ...this.#type, color: FAINT });
    for (const off of this.#off.all) canvas.box(this.#band(off, area.y, area.height), { fill: TIME_OFF });
    AXIS_UNITS[this.#scale].forEach((unit, level) => {
      const type = { size: this.#type.size * 0.85, bold: level === 0 };
      const cells = cellsIn(this.#limits, unit, request.firstWeekday);
      const y = area.y - row * (2 - level);
      let free = area.x;
      for (const cell of area.width / cells.length < 3 ? [] : cells) {
        const [x, text] = [this.#x(cell.from), cellLabel(cell, unit, this.#scale, request.formats)];
        const right = x + 1 + canvas.widthOf(text, type);
        canvas.line(x, level === 0 ? y : area.y - 3, x, area.y + (level === 0 ? area.height : 0));
        if (x < free || right > (level === 0 && cells.length < 20 ? this.#x(cell.until) : area.x + area.width))
          continue;
        canvas.text(text, x + 1, y + row * 0.2, type);
        free = right + 1;
      }
    });
    canvas.box(area, { stroke: RULE });
    const today = wallOf(request.today, 720);
    if (today > this.#limits.from && today < this.#limits.until)
      canvas.line(this.#x(today), area.y, this.#x(today), area.y + area.height, INK, true);
  }

  #arrows(area: Box, yOf: (row: number) => number): void {
    const onPage = (y: number): number => Math.max(area.y, Math.min(area.y + area.height, y));
    for (const { from, to, isCritical } of this.#chart.arrows) {
      const [earlier, later] = [this.#chart.bars[from]?.period, this.#chart.bars[to]?.period];
      if (!earlier || !later || onPage(yOf(from)) === onPage(yOf(to))) continue;
      const start = [this.#x(earlier.until), yOf(from)] as const;
      const gap = Math.min(2, (this.#x(later.until) - this.#x(later.from)) / 2);
      const [x, y] = arrowPoints(start, [this.#x(later.from), yOf(to)], this.#rowHeight * 0.55, gap).at(-1) ?? start;
      const color = isCritical ? this.#paint(CRITICAL) : FAINT;
      if (onPage(start[1]) === start[1]) this.canvas.line(...start, x, start[1], color);
      this.canvas.line(x, onPage(start[1]), x, onPage(y), color);
      if (onPage(y) === y)
        for (const side of [-1.5, 1.5]) this.canvas.line(x + side, y - 2.5 * Math.sign(to - from), x, y, color);
    }
  }

  #bar({ name, period, color = PLAIN_BAR, isCritical, isLate, deadline }: Bar, y: number): void {
    const { canvas } = this;
    const height = this.#rowHeight * 0.55;
    this.#label(period ? name : t`${name} (no dates)`, y, { ...this.#type, bold: isCritical });
    if (!period) return;
    const sign = (text: string, wall: Wall, ink: string): void =>
      canvas.text(text, this.#x(wall), y - height * 0.62, { size: height * 1.05, color: ink }, 0.5);
    const tint = this.request.options.color
      ? hexOf(channelsOf(color).map((each) => 255 - (255 - each) * 0.6))
      : '#bbbbbb';
    const box = this.#band(period, y - height / 2, height);
    if (period.from === period.until) sign('◆', period.from, isCritical ? this.#paint(CRITICAL) : INK);
    else {
      canvas.box(box, { fill: tint, stroke: FAINT });
      if (isCritical) canvas.box({ ...box, y: y + height / 2 - 1.5, height: 1.5 }, { fill: this.#paint(CRITICAL) });
    }
    if (deadline !== undefined && deadline >= this.#limits.from && deadline <= this.#limits.until)
      sign(isLate ? '▼' : '▽', deadline, isLate ? this.#paint(CRITICAL) : INK);
  }

  /** The row before the first resource is their heading. */
  #load(index: number, y: number): void {
    const resource = this.#chart.resources[index];
    const height = this.#rowHeight * 0.8;
    this.#label(resource?.name ?? t`Load`, y, { ...this.#type, bold: !resource });
    for (const load of resource?.loads ?? []) {
      const fill = load.isOver ? (this.request.options.color ? CRITICAL : INK) : '#9aa7b8';
      this.canvas.box(this.#band(load, y + height / 2 - height * load.fullness, height * load.fullness), { fill });
    }
    for (const off of this.#off.byResource[index] ?? [])
      this.canvas.box(this.#band(off, y - height / 2 - 0.2, height + 0.4), { fill: TIME_OFF });
  }
}
