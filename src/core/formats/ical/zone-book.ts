import { zoneNamed } from '../../syntax/zones';
import { civil, type Day, dayOf, MONTHS_IN_YEAR } from '../../time/day';
import { clockText, HALF_DAY, type Instant, MINUTES_IN_DAY, MINUTES_IN_HOUR } from '../../time/wall';
import { findZone, type Zone } from '../../time/zone';
import { type Component, lineNamed, unescapeText } from '../common/content-lines';
import { type Definition, readDefinition } from './zone-definition';
import { citiesIn, upToDate, windowsZones, type ZoneMeant, zoneMeant } from './zone-names';

/** Of several zones with the same rules, people know these best. */
const FAMILIAR_ZONES = [
  ...['New_York', 'Chicago', 'Denver', 'Los_Angeles'].map((city) => `America/${city}`),
  ...['London', 'Berlin', 'Helsinki'].map((city) => `Europe/${city}`),
  'Australia/Sydney',
];

const YEARS_COMPARED = 6;

export const offsetZone = (offset: number): Zone | undefined =>
  findZone((offset < 0 ? '-' : '+') + clockText(Math.abs(offset)));

/** What a TZID may stand for, whatever the day. */
interface Meanings {
  readonly named?: ZoneMeant | undefined;
  readonly definition?: Definition | undefined;
  readonly windows?: Zone | undefined;
}

/** The zones of one VCALENDAR. An IANA name counts for more than its definition, which may be stale. */
export class ZoneBook {
  readonly #components = new Map<string, Component>();
  readonly #meanings = new Map<string, Meanings>();
  readonly #found = new Map<string, ZoneMeant | undefined>();

  constructor(components: readonly Component[]) {
    for (const component of components) {
      const id = component.name === 'VTIMEZONE' ? lineNamed(component, 'TZID')?.value : undefined;
      if (id !== undefined) this.#components.set(keyOf(unescapeText(id)), component);
    }
  }

  /** A zone with an empty name is one that only its definition describes. */
  find(id: string, day: Day): Zone | undefined {
    return this.lookUp(id, day)?.zone;
  }

  /** Also says whether the zone is a guess. */
  lookUp(id: string, day: Day): ZoneMeant | undefined {
    if (id === '') return undefined;
    const { named, definition, windows } = this.#meanings.get(id) ?? this.#findMeanings(id);
    if (named) return named;
    const noon = day * MINUTES_IN_DAY + HALF_DAY;
    if (windows && !definition) return certain(upToDate(windows, noon));
    if (windows && definition?.zone.offsetAt(noon) === windows.offsetAt(noon)) return certain(windows);
    const { year } = civil(day);
    const key = `${year} ${id}`;
    if (!this.#found.has(key))
      this.#found.set(key, definition ? certain(this.#byRules(id, definition, year)) : zoneMeant(id, year));
    return this.#found.get(key);
  }

  #findMeanings(id: string): Meanings {
    const named = certain(byName(id));
    const component = named ? undefined : this.#components.get(keyOf(id));
    const definition = component && readDefinition(component);
    const meanings = named ? { named } : { definition, windows: zoneNamed(windowsZones().get(keyOf(id)) ?? '') };
    this.#meanings.set(id, meanings);
    return meanings;
  }

  #byRules(id: string, definition: Definition, year: number): Zone | undefined {
    const component = this.#components.get(keyOf(id));
    const location = component && lineNamed(component, 'X-LIC-LOCATION');
    const hints = [location?.value ?? [], citiesIn(id)].flat();
    const hinted = closest(definition, hints, year);
    if (hinted) return hinted;
    const since = startOf(year);
    if (definition.changes.every(({ at, from, to }) => at < since || from === to))
      return offsetZone(definition.zone.offsetAt(since));
    return (
      closest(definition, [...FAMILIAR_ZONES, ...windowsZones().values()], year) ??
      closest(definition, Intl.supportedValuesOf('timeZone'), year) ??
      definition.zone
    );
  }
}

const certain = (zone: Zone | undefined): ZoneMeant | undefined => zone && { zone, isGuess: false };
const keyOf = (id: string): string => id.replace(/["\\]/g, '').trim().toLowerCase();
const startOf = (year: number): Instant => dayOf(year, 1, 1) * MINUTES_IN_DAY;

/** As in America/Argentina/Salta. */
const MOST_NAME_PARTS = 3;

function byName(written: string): Zone | undefined {
  const id = written.replaceAll('"', '').trim();
  // As in /mozilla.org/20050126_1/Europe/Berlin.
  const tails = [MOST_NAME_PARTS, 2].map((count) => id.split('/').slice(-count).join('/'));
  const offset = /^(?:UTC|GMT)([+-]\d\d:?\d\d)$/i.exec(id)?.[1];
  const names = [offset, id.replace(/^\//, ''), ...tails];
  return names.map((name) => (name ? zoneNamed(name) : undefined)).find(Boolean);
}

/** The first of the zones that keep the definition's time for longest, if one does so for the whole year. */
function closest(definition: Definition, names: readonly string[], year: number): Zone | undefined {
  let best: Zone | undefined;
  let mostYears = 0;
  for (const name of names) {
    const zone = zoneNamed(name);
    let years = 0;
    while (zone && years < YEARS_COMPARED && agrees(definition, zone, year + years)) years++;
    if (years === YEARS_COMPARED) return zone;
    if (years > mostYears) {
      best = zone;
      mostYears = years;
    }
  }
  return best;
}

/** Definitions are often some hours off about the moment of a change, giving it in UTC or on the wrong clock. */
const SLACK_HOURS = 8;
const SLACK = SLACK_HOURS * MINUTES_IN_HOUR;
/** The day of each month on which the clocks are compared. */
const SAMPLE_DAY = 18;

function agrees({ zone: defined, changes }: Definition, zone: Zone, year: number): boolean {
  const months = Array.from(
    { length: MONTHS_IN_YEAR },
    (_, month) => dayOf(year, month + 1, SAMPLE_DAY) * MINUTES_IN_DAY,
  );
  const edges = changes
    .filter(({ at }) => at >= startOf(year) && at < startOf(year + 1))
    .flatMap(({ at }) => [at - SLACK, at + SLACK]);
  return [...months, ...edges].every((instant) => zone.offsetAt(instant) === defined.offsetAt(instant));
}
