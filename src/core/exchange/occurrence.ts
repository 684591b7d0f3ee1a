import type { Message } from '../formats/common/imported';
import { momentIn } from '../formats/ical/read-dates';
import { listNames } from '../schedule/moments';
import { startsOf, timeOfExtra } from '../schedule/starts';
import type { EntryData } from '../syntax/entry';

export type Named = NonNullable<Message['occurrence']>;

/** One occurrence of a series as an entry that stands in for it. Nothing if the series has no such occurrence. */
export function standInFor(series: EntryData, named: Named): EntryData | undefined {
  const replaces = momentIn(series, named);
  const { day, minute } = replaces;
  const starts = [...startsOf(series, () => false, { from: day, until: day + 1 })];
  const start = starts.find((each) => minute === undefined || each.minute === minute);
  if (!start || listNames(series.skipped, start)) return undefined;
  const { time } = start;
  const isUsual = !time || start.minute === undefined || start.minute === time.start;
  const moved = time && { ...time, start: start.minute ?? time.start, end: undefined, endDays: 0 };
  return {
    ...series,
    when: { kind: 'once', day },
    time: isUsual ? time : timeOfExtra(series, { day, time: moved }),
    shift: 0,
    first: undefined,
    last: undefined,
    count: undefined,
    skipped: [],
    doneOn: [],
    done: series.done || listNames(series.doneOn, start),
    move: undefined,
    skipsHolidays: false,
    properties: { ...series.properties, also: undefined, replaces },
  };
}
