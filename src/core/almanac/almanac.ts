import { t } from '../base/l10n';
import { Refusal } from '../base/refusal';
import { quoted } from '../syntax/source';
import { civil, type Day, dayOf, type DayRange, type Feast, MONDAY, weekdayOnOrBefore, weekNumber } from '../time/day';
import { dateIn, otherCalendars } from '../time/other-calendars';
import { dayOfWall, HALF_DAY, type Instant, minuteOfWall, wallOf } from '../time/wall';
import type { Zone } from '../time/zone';
import { type AlmanacDay, almanacLines } from './day';
import { jewishHolidays, orthodoxFeasts, westernFeasts } from './feasts';

export const LAYERS = ['western', 'orthodox', 'jewish', 'jewish-israel', 'moon', 'facts'] as const;
export type Layer = (typeof LAYERS)[number];

/** An empty text leaves that layer off. */
export interface AlmanacChoice {
  readonly layers: readonly Layer[];
  /** Such as `US` or `DE-BY`. */
  readonly holidays: readonly string[];
  /** A calendar of `Intl`, such as `hebrew`. */
  readonly calendar: string;
  /** For sunrise and sunset. */
  readonly place: string;
}

export type Almanac = (day: Day) => AlmanacDay;

export interface AlmanacViewer {
  readonly zone: Zone;
  readonly locale: string;
  readonly clock: (minute: number) => string;
}

export const NO_ALMANAC: Almanac = () => ({
  isHoliday: false,
  events: [],
  otherDate: undefined,
  sun: undefined,
  daylight: undefined,
  facts: [],
});

/** Works out each year once. A year's list may reach into the years beside it. */
function yearly(feastsOf: (year: number) => readonly Feast[]): (day: Day) => string[] {
  const years = new Map<number, readonly Feast[]>();
  const of = (year: number): readonly Feast[] => {
    const feasts = years.get(year) ?? feastsOf(year);
    years.set(year, feasts);
    return feasts;
  };
  return (day) =>
    [-1, 0, 1].flatMap((away) => of(civil(day).year + away).flatMap(([on, name]) => (on === day ? name : [])));
}

async function loadSky() {
  const { moonPhases, sunBetween, zodiacSign } = await import('./sky');
  return { moonPhases, sunBetween, zodiacSign };
}

/** Loads the libraries of the chosen layers, and no others. */
export async function openAlmanac(
  { layers, holidays, calendar, place }: AlmanacChoice,
  { zone, locale, clock }: AlmanacViewer,
): Promise<Almanac> {
  if (layers.length + holidays.length === 0 && !calendar && !place) return NO_ALMANAC;
  if (calendar && !otherCalendars().includes(calendar))
    throw new Refusal(t`There is no calendar ${quoted(calendar)}; there are ${otherCalendars().join(', ')}`);
  const sky = place || layers.includes('moon') || layers.includes('facts') ? await loadSky() : undefined;
  const spot = place ? await (await import('./places')).findPlace(place) : undefined;
  const daysOff = await Promise.all(holidays.map((code) => holidayLayer(code, locale)));
  const midnight = (day: Day): Instant => zone.toInstant(wallOf(day, 0));
  const timeOf = (at: Instant): string => clock(minuteOfWall(zone.toWall(at)));
  const phases = (year: number): Feast[] =>
    [...(sky?.moonPhases(midnight(dayOf(year, 1, 1)), midnight(dayOf(year + 1, 1, 1))) ?? [])].map(({ at, name }) => [
      dayOfWall(zone.toWall(at)),
      `${name} ${timeOf(at)}`,
    ]);
  const sources = {
    western: westernFeasts,
    orthodox: orthodoxFeasts,
    jewish: (year: number) => jewishHolidays(year, false),
    'jewish-israel': (year: number) => jewishHolidays(year, true),
    moon: phases,
  };
  const feasts = layers.flatMap((layer) => (layer === 'facts' ? [] : [yearly(sources[layer])]));

  const sunOn = (day: Day): Pick<AlmanacDay, 'sun' | 'daylight'> => {
    if (!sky || !spot) return { sun: undefined, daylight: undefined };
    const { rise, set, isUp } = sky.sunBetween(spot, midnight(day), midnight(day + 1));
    const crossings = [
      ...(rise ? [{ name: t`Sunrise`, arrow: '↑', ...rise }] : []),
      ...(set ? [{ name: t`Sunset`, arrow: '↓', ...set }] : []),
    ];
    const polar = isUp ? t`Polar day` : t`Polar night`;
    return {
      sun: crossings.map(({ name, at, azimuth }) => t`${name} ${timeOf(at)} at ${azimuth}°`).join(', ') || polar,
      daylight: crossings.map(({ arrow, at }) => arrow + timeOf(at)).join(' ') || polar,
    };
  };
  const factsOn = (day: Day): string[] => {
    if (!sky || !layers.includes('facts')) return [];
    const { year } = civil(day);
    const lastOfYear = dayOf(year + 1, 1, 1) - 1;
    const place = t`Day ${day - dayOf(year, 1, 1) + 1} of the year, ${lastOfYear - day} left`;
    return [place, t`Week ${weekNumber(weekdayOnOrBefore(day, MONDAY))}`, sky.zodiacSign(midnight(day) + HALF_DAY)];
  };
  return (day) => {
    const off = daysOff.flatMap((namesOn) => namesOn(day));
    return {
      isHoliday: off.length > 0,
      events: [...new Set([...off, ...feasts.flatMap((namesOn) => namesOn(day))])],
      otherDate: calendar ? dateIn(calendar, day, locale, { day: 'numeric', month: 'short' }) : undefined,
      ...sunOn(day),
      facts: factsOn(day),
    };
  };
}

async function holidayLayer(code: string, locale: string): Promise<(day: Day) => string[]> {
  const holidays = (await import('../time/public-holidays')).namedHolidays(code, locale);
  if (!holidays) throw new Refusal(t`${quoted(code)} is not a country or a region such as US or DE-BY`);
  return yearly(holidays);
}

/** The days of a range of which it says anything. */
export function daysWithAlmanac(almanac: Almanac, { from, until }: DayRange): Map<Day, AlmanacDay> {
  const days = new Map<Day, AlmanacDay>();
  for (let day = from; day < until && almanac !== NO_ALMANAC; day++) {
    const said = almanac(day);
    if (almanacLines(said).length > 0) days.set(day, said);
  }
  return days;
}
