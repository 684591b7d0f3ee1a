import { readlinkSync, realpathSync } from 'node:fs';
import { zoneNamed } from '../core/syntax/zones';
import { type Instant, MS_IN_MINUTE } from '../core/time/wall';
import { agreeAround, offsetName, UTC, Zone } from '../core/time/zone';
import { now } from './clock';

const ZONE_IN_PATH = /zoneinfo(?:\.default)?\/(?:posix\/|right\/)?([\w+/-]+)$/;

/** What the variable TZ says: the name of a zone, or the path of its file. */
export const zoneVariable = (): string | undefined => process.env.TZ?.replace(/^:/, '');

/** The file that holds the machine's zone. There is none on Windows, or if TZ gives the zone itself. */
export function zoneFile(): string | undefined {
  const variable = zoneVariable();
  if (process.platform === 'win32') return undefined;
  if (variable === undefined) return '/etc/localtime';
  return variable.startsWith('/') ? variable : undefined;
}

/** The zone that this file is a link to. The link's own words come first: Oslo's file may be a link to Berlin's. */
export function linkedZone(): Zone | undefined {
  const file = zoneFile();
  if (file === undefined) return undefined;
  for (const follow of [readlinkSync, realpathSync]) {
    try {
      const name = ZONE_IN_PATH.exec(follow(file))?.[1];
      if (name) return /^(?:Etc\/)?UTC$/.test(name) ? UTC : zoneNamed(name);
    } catch {
      // It is missing, or no link.
    }
  }
  return undefined;
}

const offsetByDate = (instant: Instant): number => 0 - Math.round(new Date(instant * MS_IN_MINUTE).getTimezoneOffset());

/** A name that a file can hold. `Intl` comes last, since it says Calcutta for Kolkata, and nothing for `TZ=UTC+3`. */
function nameOf(zone: Zone): string {
  const byIntl: string | undefined = new Intl.DateTimeFormat().resolvedOptions().timeZone;
  if (byIntl === UTC.name) return byIntl;
  const candidates = [zoneNamed(zoneVariable() ?? ''), linkedZone(), zoneNamed(byIntl ?? '')];
  const named = candidates.find((candidate) => candidate && agreeAround(candidate, zone, now()));
  return named?.name ?? offsetName(zone.offsetAt(now()));
}

/** The machine's zone when this process began. It is read through `Date`, which starts much faster than `Intl`. */
export function hostZone(): Zone {
  // Where TZ is a path, Date knows no summer time.
  const linked = zoneVariable()?.startsWith('/') ? linkedZone() : undefined;
  if (linked) return linked;
  const zone = new Zone('', offsetByDate);
  let name: string | undefined;
  // Most commands never ask for the name.
  return Object.defineProperty(zone, 'name', { get: () => (name ??= nameOf(zone)) });
}
