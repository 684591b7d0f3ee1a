import { t } from '../base/l10n';
import { forEachShown } from '../schedule/calendar';
import { firstDayOf } from '../schedule/occurrences';
import { shownTitle } from '../schedule/titles';
import type { Entry } from '../syntax/entry';
import type { Day } from '../time/day';
import { type Box, columnsOf, FAINT, INK, inset, rowsOf } from './canvas';
import { dayHeading, flow, pagesOfColumns } from './flow';
import { daysOf, type Job, type Line } from './job';
import { MM } from './options';

const NOTE_EM = 0.9;

const rangeTitle = ({ range, request }: Job): string =>
  request.formats.dates(range.from, range.until - 1, { dateStyle: 'long' });

const noteLines = ({ notes }: Entry, size: number, indent = 0): Line[] =>
  notes.map((text) => ({ text, size: size * NOTE_EM, color: FAINT, indent }));

function dayLines(job: Job, day: Day, size: number, isFull: boolean): Line[] {
  const lines = job.on(day).flatMap((each) => {
    const hasNotes = isFull && job.options.notes && day === Math.max(firstDayOf(each), job.range.from);
    return [job.lineOf(each, day, isFull ? 'all' : 'start', size), ...(hasNotes ? noteLines(each.entry, size) : [])];
  });
  const all = [...job.eventLines(day, size), ...lines];
  const heading = dayHeading(job, day, size);
  return all.length === 0
    ? []
    : [{ ...heading, text: [heading.text, job.asideOf(day)].filter(Boolean).join(' · ') }, ...all];
}

/** The open tasks or the notes that have no date. */
function undatedLines(job: Job, title: 'Tasks' | 'Notes', size: number): Line[] {
  const lines: Line[] = [];
  forEachShown(job.outlook, 'all', (entry, calendar) => {
    const located = { calendar, entry };
    if (
      entry.when.kind !== 'undated' ||
      entry.done ||
      entry.task !== (title === 'Tasks') ||
      job.outlook.accepts?.(located) === false
    )
      return;
    const indent = entry.when.depth - 1;
    const text = (entry.task ? '☐ ' : '• ') + shownTitle(located, job.request.today);
    lines.push(
      { text, size, indent, color: job.colorOf(located) },
      ...(job.options.notes ? noteLines(entry, size, indent + 1) : []),
    );
  });
  return lines.length > 0
    ? [{ text: title === 'Tasks' ? t`Tasks` : t`Notes`, size, bold: true, isHeading: true }, ...lines]
    : [];
}

export function printList(job: Job): void {
  const { size, columns, notes } = job.options;
  const lines = [
    ...daysOf(job.range).flatMap((day) => dayLines(job, day, size, true)),
    ...undatedLines(job, 'Tasks', size),
    ...(notes ? undatedLines(job, 'Notes', size) : []),
  ];
  flow(job, lines, pagesOfColumns(job, rangeTitle(job), columns));
}

const BANKNOTE_MM = { width: 156, height: 66 };
const FOLD_OVERHANG_MM = 4;
const WALLET_GAP_MM = 2.5;
const WALLET_COLUMNS = 4;
const WALLET_TEXT_EM = 0.68;

/** A sheet to cut out along its edge and to fold, strip upon strip, along the dashed lines. */
function* walletColumns(job: Job): Generator<Box, never> {
  const { canvas } = job;
  const overhang = FOLD_OVERHANG_MM * MM;
  const gap = WALLET_GAP_MM * MM;
  for (;;) {
    const page = job.newPage();
    const width = Math.min(BANKNOTE_MM.width * MM, page.width);
    const height = Math.min(BANKNOTE_MM.height * MM, page.height);
    const strips = Math.floor(page.height / height);
    const sheet = { x: page.x + (page.width - width) / 2, y: page.y, width, height: strips * height };
    canvas.box(sheet, { stroke: INK });
    for (let at = 1; at < strips; at++) {
      const fold = sheet.y + at * height;
      canvas.line(sheet.x - overhang, fold, sheet.x + width + overhang, fold, FAINT, true);
    }
    for (const strip of rowsOf(sheet, strips)) yield* columnsOf(inset(strip, gap), WALLET_COLUMNS, gap);
  }
}

export function printWallet(job: Job): void {
  const size = job.options.size * WALLET_TEXT_EM;
  const days = daysOf(job.range).flatMap((day) => dayLines(job, day, size, false));
  flow(
    job,
    [{ text: rangeTitle(job), size, bold: true, isHeading: true }, ...days, ...undatedLines(job, 'Tasks', size)],
    walletColumns(job),
  );
}
