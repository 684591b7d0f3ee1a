import { t } from '../base/l10n';
import { Refusal } from '../base/refusal';
import type { Day } from '../time/day';
import { below, type Box, type Canvas, FAINT, INK, inset, lineHeight, rowsOf } from './canvas';
import { flow, Overflow } from './flow';
import { type Job, wholeText } from './job';
import { MM } from './options';

const RINGS_MM = 12;
const LEAF_MARGIN_MM = 5;
const BETWEEN_LEAVES_MM = 8;
const CROP_MARK_MM = { gap: 1, length: 3 };
/** The lines to write on. The last keeps half of this from the bottom. */
const RULING_MM = 6;
/** In points. */
const PADDING = 1.5;
const DAY_HEAD_HEIGHT_EM = 1.7;
const DATE_EM = 1.1;
const ASIDE_EM = 0.85;
/** Allows for the gaps between entries. */
const LINE_SPACING = 1.1;

function printCropMarks(canvas: Canvas, leaf: Box): void {
  const near = CROP_MARK_MM.gap * MM;
  const far = near + CROP_MARK_MM.length * MM;
  const corner = (x: number, y: number, outX: number, outY: number): void => {
    canvas.line(x + outX * near, y, x + outX * far, y, INK);
    canvas.line(x, y + outY * near, x, y + outY * far, INK);
  };
  const right = leaf.x + leaf.width;
  const bottom = leaf.y + leaf.height;
  corner(leaf.x, leaf.y, -1, -1);
  corner(leaf.x, bottom, -1, 1);
  corner(right, leaf.y, 1, -1);
  corner(right, bottom, 1, 1);
}

/** The binder's pages, as many on a sheet as fit, each with crop marks and room for the rings. */
function* leaves(job: Job): Generator<Box, never> {
  const { canvas } = job;
  const [width, height] = job.options.binder;
  if (width > canvas.width + 1 || height > canvas.height + 1)
    throw new Refusal(t`The pages of this binder are larger than the paper. Choose other paper, or turn it.`);
  const rings = RINGS_MM * MM;
  const margin = LEAF_MARGIN_MM * MM;
  const between = BETWEEN_LEAVES_MM * MM;
  for (;;) {
    const room = job.newPage();
    const count = (space: number, size: number): number =>
      Math.max(1, Math.floor((space + between) / (size + between)));
    const across = count(room.width, width);
    const down = count(room.height, height);
    const left = (canvas.width - across * (width + between) + between) / 2;
    const top = (canvas.height - down * (height + between) + between) / 2;
    for (let at = 0; at < across * down; at++) {
      const leaf = {
        x: left + (at % across) * (width + between),
        y: top + Math.floor(at / across) * (height + between),
        width,
        height,
      };
      printCropMarks(canvas, leaf);
      yield { ...inset(leaf, margin), x: leaf.x + rings, width: width - rings - margin };
    }
  }
}

export function printOrganizer(job: Job): void {
  const { options, range } = job;
  const pages = leaves(job);
  for (let first = range.from; first < range.until; first += options.days) {
    const overflow = new Overflow(job);
    const boxes = rowsOf(pages.next().value, options.days).slice(0, range.until - first);
    boxes.forEach((box, at) => printDay(job, first + at, box, overflow));
    if (overflow.lines.length > 0) flow(job, overflow.lines, pages);
  }
}

function printDay(job: Job, day: Day, box: Box, overflow: Overflow): void {
  const { canvas, options, request } = job;
  const head = { ...box, height: options.size * DAY_HEAD_HEIGHT_EM };
  canvas.box(head, { fill: job.shadeOf(day) });
  canvas.line(box.x, box.y, box.x + box.width, box.y, INK);
  job.heading(request.formats.date(day, { dateStyle: 'full' }), inset(head, PADDING), DATE_EM);
  const aside = job.asideOf(day) ? [{ text: job.asideOf(day), size: options.size * ASIDE_EM, color: FAINT }] : [];
  const lines = [...aside, ...job.eventLines(day), ...job.on(day).map((each) => job.lineOf(each, day, 'all'))];
  const body = inset(below(box, head.height), PADDING);
  overflow.fillCell(day, lines, body);

  // Ruled lines fill the rest, for writing by hand.
  const rows = lines.flatMap((line) => canvas.wrap(wholeText(line), body.width, line)).length;
  const used = rows * lineHeight(options) * LINE_SPACING;
  const ruling = RULING_MM * MM;
  for (let y = body.y + used + ruling; y < body.y + body.height - ruling / 2; y += ruling)
    canvas.line(box.x, y, box.x + box.width, y, '#cccccc');
}
