import { IANA_ALIAS_MAP, WINDOWS_TO_IANA_MAP } from 'windows-iana';
import { likelyZone, zoneNamed } from '../../syntax/zones';
import { dayOf } from '../../time/day';
import { type Instant, MINUTES_IN_DAY } from '../../time/wall';
import { findZone, UTC, type Zone } from '../../time/zone';

/* What a TZID means by itself, when it is no IANA name and the file does not define it. */

export interface ZoneMeant {
  readonly zone: Zone;
  /** The name leaves it open, so the hour may be wrong. */
  readonly isGuess: boolean;
}

let zonesOfWindows: ReadonlyMap<string, string> | undefined;

/** By name in lower case. Most files name none, and then the library is not loaded. */
export function windowsZones(): ReadonlyMap<string, string> {
  zonesOfWindows ??= new Map(
    WINDOWS_TO_IANA_MAP.filter(({ territory }) => territory === '001').map(({ windowsName, iana }) => [
      windowsName.toLowerCase(),
      iana[0],
    ]),
  );
  return zonesOfWindows;
}

/** The library's cities for two of these have since changed their clocks, which Windows' zones did not follow. */
const SUCCESSORS: Readonly<Record<string, string>> = {
  'America/Chihuahua': 'America/Mazatlan',
  'Asia/Almaty': 'Asia/Bishkek',
};

/** The zone that keeps a Windows zone's time at a moment, given the library's. */
export function upToDate(zone: Zone, instant: Instant): Zone {
  const successor = zoneNamed(SUCCESSORS[zone.name] ?? zone.name) ?? zone;
  return successor.offsetAt(instant) === zone.offsetAt(instant) ? zone : successor;
}

/** The same for “Pacific Standard Time”, “Pacific Daylight Time” and “Pacific Time (US & Canada)”. */
const regionOf = (name: string): string =>
  name
    .toLowerCase()
    .replace(/\((?:us (?:&|and) )?canada\)|\b(?:standard|daylight|summer|time)\b/g, '')
    .replace(/\s+/g, ' ')
    .trim();
const placeOf = (zone: string): string => (zone.split('/').at(-1) ?? '').replaceAll('_', ' ').toLowerCase();

let regions: ReadonlyMap<string, string> | undefined;
let aliases: ReadonlyMap<string, string> | undefined;

function zoneOfRegion(region: string): string | undefined {
  regions ??= new Map([...windowsZones()].map(([name, zone]) => [regionOf(name), SUCCESSORS[zone] ?? zone]));
  return regions.get(region);
}

/** `Intl` lists one name for each zone, and so lacks Kolkata, Kyiv and Arizona. */
function zoneOfAlias(place: string): string | undefined {
  aliases ??= new Map(IANA_ALIAS_MAP.flatMap(({ alias }) => alias.map((name) => [placeOf(name), alias[0]] as const)));
  return aliases.get(place);
}

/** Display names that name neither a zone's city nor its region. */
const BY_LABEL = new Map([
  ['aleutian islands', 'America/Adak'],
  ['baja california', 'America/Tijuana'],
  ['brasilia', 'America/Sao_Paulo'],
  ['city of buenos aires', 'America/Buenos_Aires'],
  ['indiana (east)', 'America/Indianapolis'],
  ['west central africa', 'Africa/Lagos'],
]);

const placesIn = (name: string): string[] =>
  name
    .split(/[,;:()/…]|\.{3}/)
    .map((part) => part.trim())
    .filter((part) => /\p{L}{4}/u.test(part));

const otherPlacesIn = (name: string): (string | undefined)[] =>
  placesIn(name).map((place) => likelyZone(place) ?? zoneOfAlias(place.toLowerCase()));

/** The zones of the cities that a TZID lists. */
export const citiesIn = (id: string): string[] =>
  id.split(/[,()/]/).flatMap((part) => (/\p{L}{4}/u.test(part) ? (likelyZone(part.trim()) ?? []) : []));

/** As in “(UTC+01:00) Amsterdam”, “(GMT+01.00) Sarajevo” and “(UTC) Dublin”. */
const STATED_OFFSET = /^\(?(?:UTC|GMT) ?(?:(?<hours>[+-]\d\d?)(?:[:.]?(?<minutes>\d\d))?\)?|\))/i;
const UNIVERSAL = /^(?:|coordinated universal time ?(?:[+-]\d+)?)$/i;

export function zoneMeant(id: string, year: number): ZoneMeant | undefined {
  const name = id
    .replace(/["\\]/g, '')
    .replace('−', '-')
    .trim()
    .replace(/^tzone:\/\/Microsoft\//i, '');
  // Outlook numbers the second zone of one name in a file. After “UTC”, a number may be an offset.
  const unnumbered = name.replace(/(?<=[\p{L})])(?<!UTC|GMT) \d+$/u, '');
  const stated = STATED_OFFSET.exec(unnumbered);
  if (!stated) return byName(name, year) ?? byName(unnumbered, year);
  const { hours = '+0', minutes = '00' } = stated.groups ?? {};
  const fixed = findZone(`${hours}:${minutes}`);
  return fixed && byDisplayName(unnumbered.slice(stated[0].length).trim(), fixed, year);
}

function byName(name: string, year: number): ZoneMeant | undefined {
  if (/^(?:utc|coordinated universal time)$/i.test(name)) return { zone: UTC, isGuess: false };
  const windows = /\btime\b/i.test(name) ? zoneOfRegion(regionOf(name)) : undefined;
  // One word alone, such as “Eastern”, is an alias in several countries.
  const cities = [...citiesIn(name), ...(name.includes(',') ? otherPlacesIn(name) : [])];
  return firstOf(zonesNamed(windows ? [windows] : cities), year);
}

/** The offset is that of winter, and tells La Paz in Mexico from La Paz in Bolivia. The places say if there is a summer time. */
function byDisplayName(label: string, fixed: Zone, year: number): ZoneMeant {
  const offset = fixed.offsetAt(0);
  if (UNIVERSAL.test(label)) return { zone: offset === 0 ? UTC : fixed, isGuess: false };
  const region = regionOf(label);
  const zones = zonesNamed([...citiesIn(label), zoneOfRegion(region), BY_LABEL.get(region), ...otherPlacesIn(label)]);
  const inWinter = zones.filter((zone) => Math.min(...offsetsOf(zone, year)) === offset);
  const inAnySeason = zones.filter((zone) => offsetsOf(zone, year).includes(offset));
  return firstOf(inWinter, year) ?? firstOf(inAnySeason, year) ?? { zone: fixed, isGuess: true };
}

const zonesNamed = (names: readonly (string | undefined)[]): Zone[] =>
  names.flatMap((name) => (name ? (zoneNamed(name) ?? []) : []));

const JULY = 7;
const offsetsOf = (zone: Zone, year: number): number[] =>
  [1, JULY].map((month) => zone.offsetAt(dayOf(year, month, 1) * MINUTES_IN_DAY));

function firstOf([zone, ...others]: readonly Zone[], year: number): ZoneMeant | undefined {
  const clockOf = (each: Zone): string => offsetsOf(each, year).join();
  return zone && { zone, isGuess: others.some((other) => clockOf(other) !== clockOf(zone)) };
}
