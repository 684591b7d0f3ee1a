// An office's series are mostly weekly, with a first day and a few skipped ones. Such a line is sketched here.
import { ALL_DAYS, DAYS_IN_WEEK, weekdayOf } from '../time/day';
import { shortName, WEEKDAY_NAMES } from '../time/names';
import { likeness } from './likeness';
import { isoDayAt, PLAIN_PARTS, readTimeAndTitle } from './plain-line';
import { Sketch } from './sketch';

const WEEKDAYS = WEEKDAY_NAMES.map(shortName);
const WEEKDAY = `(?:${WEEKDAYS.join('|')})`;

const { alarms, date, time, title } = PLAIN_PARTS;
const BOUNDS = String.raw`${alarms}\\s${date} (?:\\e${date} )?`;
const SKIPS = String.raw`(?:\\x${date} ){0,999}`;
const SERIES = new RegExp(`^${BOUNDS}${SKIPS}!${WEEKDAY}(?:,${WEEKDAY}){0,6}${time}${title}`);
const BOUNDS_AND_SKIPS = new RegExp(`^(${BOUNDS})${SKIPS}`);

const CODE_LENGTH = String.raw`\x`.length;
const CODE_STEP = String.raw`\xyyyy-mm-dd `.length;

/** Nothing unless the series surely occurs, and each `\x` names one of its days. */
export function sketchOfSeries(text: string): Sketch | undefined {
  if (!SERIES.test(text)) return undefined;
  let at = text.indexOf(String.raw`\s`);
  const first = isoDayAt(text, at + CODE_LENGTH);
  at += CODE_STEP;
  const isBounded = text.startsWith(String.raw`\e`, at);
  const last = isBounded ? isoDayAt(text, at + CODE_LENGTH) : ALL_DAYS.until - 1;
  if (isBounded) at += CODE_STEP;
  if (first === undefined || last === undefined || last < first + DAYS_IN_WEEK) return undefined;

  const patternStart = text.indexOf('!', at);
  const patternEnd = text.indexOf(' ', patternStart);
  const pattern = text.slice(patternStart, patternEnd);
  for (; at < patternStart; at += CODE_STEP) {
    const skipped = isoDayAt(text, at + CODE_LENGTH);
    if (skipped === undefined || skipped < first || skipped > last) return undefined;
    if (!pattern.includes(WEEKDAYS[weekdayOf(skipped)] as string)) return undefined;
  }
  const rest = readTimeAndTitle(text, patternEnd + 1);
  return rest && new Sketch(first, last, likeness(0, rest.start, text, rest.titleStart));
}

/** The first line of an entry that is sketched without a head, less its `\x` codes. */
export const withoutPlainSkips = (text: string): string => text.replace(BOUNDS_AND_SKIPS, '$1');
