import { t } from '../base/l10n';
import { Refusal } from '../base/refusal';
import { below, type Box, FAINT, INK, inset, lineHeight, rowsOf } from './canvas';
import { flow, Overflow } from './flow';
import { type Job, wholeText } from './job';
import { MM } from './options';

const RINGS = 12 * MM;
const MARK = { gap: 1 * MM, length: 3 * MM };
const BETWEEN = 8 * MM;

/** The binder's pages, as many on a sheet as fit, each with crop marks and room for the rings. */
function* leaves(job: Job): Generator<Box, never> {
  const { canvas } = job;
  const [width, height] = job.options.binder;
  if (width > canvas.width + 1 || height > canvas.height + 1)
    throw new Refusal(t`The pages of this binder are larger than the paper. Choose other paper, or turn it.`);
  for (;;) {
    const room = job.newPage();
    const count = (space: number, size: number): number =>
      Math.max(1, Math.floor((space + BETWEEN) / (size + BETWEEN)));
    const [across, down] = [count(room.width, width), count(room.height, height)];
    const left = (canvas.width - across * (width + BETWEEN) + BETWEEN) / 2;
    const top = (canvas.height - down * (height + BETWEEN) + BETWEEN) / 2;
    for (let at = 0; at < across * down; at++) {
      const leaf = {
        x: left + (at % across) * (width + BETWEEN),
        y: top + Math.floor(at / across) * (height + BETWEEN),
        width,
        height,
      };
      for (const [x, outX] of [
        [leaf.x, -1],
        [leaf.x + width, 1],
      ] as const) {
        for (const [y, outY] of [
          [leaf.y, -1],
          [leaf.y + height, 1],
        ] as const) {
          canvas.line(x + outX * MARK.gap, y, x + outX * (MARK.gap + MARK.length), y, INK);
          canvas.line(x, y + outY * MARK.gap, x, y + outY * (MARK.gap + MARK.length), INK);
        }
      }
      const inner = inset(leaf, 5 * MM);
      yield { ...inner, x: leaf.x + RINGS, width: width - RINGS - 5 * MM };
    }
  }
}

export function printOrganizer(job: Job): void {
  const { canvas, options, range, request } = job;
  const pages = leaves(job);
  for (let first = range.from; first < range.until; first += options.days) {
    const overflow = new Overflow(job);
    for (const [at, box] of rowsOf(pages.next().value, options.days)
      .slice(0, range.until - first)
      .entries()) {
      const day = first + at;
      const head = { ...box, height: options.size * 1.7 };
      canvas.box(head, { fill: job.shadeOf(day) });
      canvas.line(box.x, box.y, box.x + box.width, box.y, INK);
      job.heading(request.formats.date(day, { dateStyle: 'full' }), inset(head, 1.5), 1.1);
      const aside = job.asideOf(day) ? [{ text: job.asideOf(day), size: options.size * 0.85, color: FAINT }] : [];
      const lines = [...aside, ...job.eventLines(day), ...job.on(day).map((each) => job.lineOf(each, day, 'all'))];
      const body = inset(below(box, head.height), 1.5);
      overflow.fillCell(day, lines, body);
      // Ruled lines fill the rest, for writing by hand.
      const used =
        lines.flatMap((line) => canvas.wrap(wholeText(line), body.width, line)).length * lineHeight(options) * 1.1;
      for (let y = body.y + used + 6 * MM; y < body.y + body.height - 3 * MM; y += 6 * MM)
        canvas.line(box.x, y, box.x + box.width, y, '#cccccc');
    }
    if (overflow.lines.length > 0) flow(job, overflow.lines, pages);
  }
}
