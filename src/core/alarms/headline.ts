import type { Steps } from '../base/steps';
import { NO_TITLE, shortened } from '../base/strings';
import type { Outlook } from '../schedule/calendar';
import { listInSteps, type Occurrence } from '../schedule/occurrences';
import { titleOf } from '../schedule/titles';
import type { Day, DayRange } from '../time/day';
import { dayOfWall, type Instant, minuteOfWall, wallOf } from '../time/wall';
import type { Viewpoint } from '../wording/viewpoint';
import { type HasCall, type Headline, headlineOf, turningPointsOf } from './attendance';
import type { CountdownPart, Spell } from './countdown';
import { momentPhrase } from './wording';

const DAYS_AHEAD = 7;
/** A spell is worded for a moment just after its start, since some begin after a turning point and not at it. */
const A_MOMENT = 0.001;

export interface HeadlineStyle {
  /** With `{title}`, `{countdown}`, `{time}` and `{place}`. */
  readonly template: string;
  /** How many characters of a title or place are shown. */
  readonly room: number;
  readonly hasCall: HasCall;
}

/** The days that the status bar looks at. A call without an end may have begun just before midnight. */
export const daysAround = (today: Day): DayRange => ({ from: today - 1, until: today + DAYS_AHEAD });

export function partsOf({ current, next }: Headline, style: HeadlineStyle, viewpoint: Viewpoint): CountdownPart[] {
  const parts: CountdownPart[] = [];
  if (current) parts.push({ around: wordsAround(current, style, viewpoint), endsAt: current.endsAt });
  if (next) {
    const dayAndTime = momentPhrase(next.startsAt, false, viewpoint);
    parts.push({ around: wordsAround(next, style, viewpoint), startsAt: next.startsAt, dayAndTime });
  }
  return parts;
}

function wordsAround(occurrence: Occurrence, { template, room }: HeadlineStyle, viewpoint: Viewpoint): string[] {
  const { now, zone, formats } = viewpoint;
  const fields = new Map([
    ['title', shortened(titleOf(occurrence, dayOfWall(zone.toWall(now))) || NO_TITLE, room)],
    ['time', formats.clock(minuteOfWall(occurrence.start))],
    ['place', shortened(occurrence.entry.properties.at?.[0] ?? '', room)],
  ]);
  const filled = (text: string): string =>
    text.replace(/\{(\w+)\}/g, (whole, name: string) => fields.get(name) ?? whole);
  return template.split('{countdown}').map(filled);
}

/** All that the status bar will say on some days, if no calendar changes. */
export function* spellsOf(
  outlook: Outlook,
  days: DayRange,
  style: HeadlineStyle,
  formats: Viewpoint['formats'],
): Steps<Spell[]> {
  const { zone } = outlook;
  const midnightOf = (day: Day): Instant => zone.toInstant(wallOf(day, 0));
  const spells: Spell[] = [];
  for (let day = days.from; day < days.until; day++) {
    const { occurrences } = yield* listInSteps(outlook, daysAround(day));
    const turns = occurrences.flatMap(turningPointsOf).filter((at) => at > midnightOf(day) && at < midnightOf(day + 1));
    for (const from of new Set([midnightOf(day), ...turns.sort((a, b) => a - b)])) {
      const now = from + A_MOMENT;
      const parts = partsOf(headlineOf(occurrences, now, style.hasCall), style, { now, zone, formats });
      if (JSON.stringify(parts) !== JSON.stringify(spells.at(-1)?.parts)) spells.push({ from, parts });
      yield;
    }
  }
  return spells;
}
