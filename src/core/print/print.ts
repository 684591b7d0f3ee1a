import type { Almanac } from '../almanac/almanac';
import type { AlmanacDay } from '../almanac/day';
import { t } from '../base/l10n';
import { Refusal } from '../base/refusal';
import type { Day, DayRange } from '../time/day';
import { periodOf, type ViewKind } from '../view/views';
import type { Canvas, Measure } from './canvas';
import { Job, type PrintRequest } from './job';
import { printList, printWallet } from './lists';
import { printMonths } from './month';
import type { Layout } from './options';
import { printOrganizer } from './organizer';
import { printWeeks } from './week';
import { printYears } from './year';

/** `period` is what a layout prints unless told. One with `isWhole` prints whole periods only. */
const PRINTERS: Readonly<Record<Layout, { print: (job: Job) => void; period: ViewKind; isWhole?: true }>> = {
  month: { print: printMonths, period: 'months', isWhole: true },
  week: { print: printWeeks, period: 'week', isWhole: true },
  year: { print: printYears, period: 'year', isWhole: true },
  list: { print: printList, period: 'months' },
  wallet: { print: printWallet, period: 'months' },
  organizer: { print: printOrganizer, period: 'week' },
};

const MOST_DAYS = 36_600;

export const usualRange = (layout: Layout, day: Day, firstWeekday: number): DayRange =>
  periodOf({ kind: PRINTERS[layout].period, count: 1 }, day, firstWeekday);

function remembering(almanac: Almanac): Almanac {
  const known = new Map<Day, AlmanacDay>();
  return (day) => {
    const answer = known.get(day) ?? almanac(day);
    known.set(day, answer);
    return answer;
  };
}

export function layOut(request: PrintRequest, measure: Measure): Canvas {
  const { range, options, firstWeekday } = request;
  if (range.until - range.from > MOST_DAYS) throw new Refusal(t`A printout can cover 100 years at most`);
  const { print, isWhole } = PRINTERS[options.layout];
  const around = (day: Day): DayRange => usualRange(options.layout, day, firstWeekday);
  const printed = isWhole ? { from: around(range.from).from, until: around(range.until - 1).until } : range;
  const job = new Job({ ...request, almanac: remembering(request.almanac) }, printed, measure);
  print(job);
  return job.canvas;
}
