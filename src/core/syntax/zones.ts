import { t } from '../base/l10n';
import { findZone, type Zone } from '../time/zone';
import type { Scanner } from './scanner';
import { quoted, replacing } from './source';

/** Abbreviations are refused: `EST` has no summer time, and to `Intl` `BST` is Bangladesh. These are the likely meanings. */
export const ZONE_ABBREVIATIONS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    'America/New_York': 'ET EST EDT',
    'America/Chicago': 'CT CST CDT',
    'America/Denver': 'MT MST MDT',
    'America/Los_Angeles': 'PT PST PDT',
    'Pacific/Honolulu': 'HST',
    'Europe/London': 'BST',
    'Europe/Berlin': 'CEST',
    'Europe/Athens': 'EEST',
    'Asia/Kolkata': 'IST',
    'Asia/Tokyo': 'JST',
    'Australia/Sydney': 'AEST AEDT',
  }).flatMap(([zone, names]) => names.split(' ').map((name) => [name, zone] as const)),
);

/** The short names that are IANA zones and mean what people expect. */
export const SHORT_ZONES = '(?:UTC|GMT|Z|CET|EET|WET)';
const SHORT_ZONE = new RegExp(`^${SHORT_ZONES}$`, 'i');
const BRACKETS = /( *)\[([^[\]]{1,64})\]/y;

export function zoneNamed(name: string): Zone | undefined {
  return /^[a-z]{1,4}$/i.test(name) && !SHORT_ZONE.test(name) ? undefined : findZone(name);
}

/** After a space, brackets can also open a title, as in `9:00 [draft] Review` or `9:00 [CI/CD] Release`. */
const looksLikeZone = (name: string): boolean =>
  SHORT_ZONE.test(name) ||
  /^(?:[+-]\d\d?:?\d\d|[A-Z][a-z]+\/[A-Z][\w/+ -]*)$/.test(name) ||
  (name.includes('/') && findZone(name) !== undefined);

/** Reads the `[zone]` after a time, if there is one. */
export function readZone(scanner: Scanner): Zone | undefined {
  if (scanner.next !== '[' && scanner.next !== ' ') return undefined;
  const match = scanner.peek(BRACKETS);
  if (!match) {
    return scanner.next === '[' ? scanner.fail(scanner.word, t`A time zone is written as [Europe/Berlin]`) : undefined;
  }
  const [, spaces = '', name = ''] = match;
  if (spaces && !looksLikeZone(name)) return undefined;
  scanner.skipSpaces();
  const span = { start: scanner.at, end: scanner.at + name.length + 2 };
  const zone = zoneNamed(name);
  if (!zone) {
    const likely = likelyZone(name);
    const fixes = likely ? [replacing(span, `[${likely}]`)] : [];
    scanner.fail(
      span,
      t`Unknown time zone ${quoted(name)}: name a region, such as [${likely ?? 'Europe/Berlin'}]`,
      fixes,
    );
  }
  scanner.advance(name.length + 2, 'zone');
  return zone;
}

let zonesByCity: Map<string, string> | undefined;

/** The zone that an abbreviation, a city or a slightly wrong name probably stands for. */
export function likelyZone(name: string): string | undefined {
  const cityOf = (zone: string): string => (zone.split('/').at(-1) ?? '').replaceAll(' ', '_').toLowerCase();
  const offset = /^(?:UTC|GMT)([+-].+)$/i.exec(name)?.[1];
  if (offset) return findZone(offset)?.name;
  zonesByCity ??= new Map(Intl.supportedValuesOf('timeZone').map((zone) => [cityOf(zone), zone]));
  return ZONE_ABBREVIATIONS.get(name.toUpperCase()) ?? zonesByCity.get(cityOf(name));
}
