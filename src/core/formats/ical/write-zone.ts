import { RULE_WEEKDAYS } from '../../syntax/rule';
import { civil, dayOf, DAYS_IN_WEEK, daysInMonth, weekdayOf } from '../../time/day';
import { clockText, dayOfWall, minuteOfWall, MINUTES_IN_DAY } from '../../time/wall';
import type { Zone } from '../../time/zone';
import { stampAt, stampText, zoneId } from './stamps';
import type { OffsetChange } from './zone-definition';

const offsetText = (offset: number): string => (offset < 0 ? '-' : '+') + clockText(Math.abs(offset)).replace(':', '');

function* changesIn(zone: Zone, firstYear: number, lastYear: number): Generator<OffsetChange> {
  for (let day = dayOf(firstYear, 1, 1); day < dayOf(lastYear + 1, 1, 1); day++) {
    let at = day * MINUTES_IN_DAY;
    const from = zone.offsetAt(at);
    const to = zone.offsetAt(at + MINUTES_IN_DAY);
    if (from === to) continue;
    while (zone.offsetAt(at) === from) at++;
    yield { at, from, to };
  }
}

/** Changes that follow one rule, year after year. */
interface Run {
  readonly first: OffsetChange;
  readonly rule: string;
  count: number;
  lastYear: number;
}

function ruleLines({ rule, count, lastYear }: Run, lastYearWritten: number): string[] {
  if (lastYear === lastYearWritten) return [`RRULE:${rule}`];
  return count > 1 ? [`RRULE:${rule};COUNT=${count}`] : [];
}

/** A VTIMEZONE that is exact for these years. The rules that hold in the last one go on for ever. */
export function writeZone(zone: Zone, firstYear: number, lastYear: number): string[] {
  const runs: Run[] = [];
  const latest = new Map<string, Run>();
  for (const change of changesIn(zone, firstYear, lastYear)) {
    const wall = change.at + change.from;
    const { year, month, day } = civil(dayOfWall(wall));
    const nth = day + DAYS_IN_WEEK > daysInMonth(year, month) ? -1 : Math.ceil(day / DAYS_IN_WEEK);
    const rule = `FREQ=YEARLY;BYMONTH=${month};BYDAY=${nth}${RULE_WEEKDAYS[weekdayOf(dayOfWall(wall))] ?? ''}`;
    const key = [rule, minuteOfWall(wall), change.from, change.to].join();
    const run = latest.get(key);
    if (run?.lastYear === year - 1) {
      run.count++;
      run.lastYear = year;
    } else {
      const begun = { first: change, rule, count: 1, lastYear: year };
      runs.push(begun);
      latest.set(key, begun);
    }
  }
  const begins = dayOf(firstYear, 1, 1) * MINUTES_IN_DAY + MINUTES_IN_DAY;
  const offset = zone.offsetAt(begins);
  const opening = {
    first: { at: begins - MINUTES_IN_DAY - offset, from: offset, to: offset },
    rule: '',
    count: 1,
    lastYear: 0,
  };
  const observances = [opening, ...runs].flatMap((run) => {
    const { at, from, to } = run.first;
    const name = to > from ? 'DAYLIGHT' : 'STANDARD';
    return [
      `BEGIN:${name}`,
      `DTSTART:${stampText(stampAt(at + from, undefined))}`,
      ...ruleLines(run, lastYear),
      `TZOFFSETFROM:${offsetText(from)}`,
      `TZOFFSETTO:${offsetText(to)}`,
      `END:${name}`,
    ];
  });
  return ['BEGIN:VTIMEZONE', `TZID:${zoneId(zone)}`, ...observances, 'END:VTIMEZONE'];
}
