import { dayOf } from './day';
import { clockText, type Instant, MINUTES_IN_DAY, MINUTES_IN_HOUR, MS_IN_MINUTE, type Wall, wallOf } from './wall';

type OffsetLookup = (instant: Instant) => number;

/** Offsets during a stretch of time short enough to hold one change at most. */
interface Stretch {
  readonly before: number;
  readonly changesAt: Instant;
  readonly after: number;
}

const STRETCH_DAYS = 4;
const STRETCH_MINUTES = STRETCH_DAYS * MINUTES_IN_DAY;

/** A time zone. Offsets are remembered, which keeps `Intl` and `Date` out of the loops over entries. */
export class Zone {
  readonly #lookUp: OffsetLookup;
  readonly #stretches = new Map<number, Stretch>();

  constructor(
    readonly name: string,
    lookUp: OffsetLookup,
  ) {
    this.#lookUp = lookUp;
  }

  /** Minutes ahead of UTC. */
  offsetAt(instant: Instant): number {
    const index = Math.floor(instant / STRETCH_MINUTES);
    const stretch = this.#stretches.get(index) ?? this.#measure(index);
    return instant < stretch.changesAt ? stretch.before : stretch.after;
  }

  toWall(instant: Instant): Wall {
    return instant + this.offsetAt(instant);
  }

  /** A time that daylight saving skips moves forward by the gap; a doubled one is the first. */
  toInstant(wall: Wall): Instant {
    const earlier = this.offsetAt(wall - MINUTES_IN_DAY);
    if (this.offsetAt(wall - earlier) === earlier) return wall - earlier;
    const later = this.offsetAt(wall + MINUTES_IN_DAY);
    return this.offsetAt(wall - later) === later ? wall - later : wall - earlier;
  }

  #measure(index: number): Stretch {
    let low = index * STRETCH_MINUTES;
    let high = low + STRETCH_MINUTES;
    const before = this.#stretches.get(index - 1)?.after ?? this.#lookUp(low);
    const after = this.#stretches.get(index + 1)?.before ?? this.#lookUp(high);
    while (before !== after && high - low > 1) {
      const middle = Math.floor((low + high) / 2);
      if (this.#lookUp(middle) === before) low = middle;
      else high = middle;
    }
    const stretch = { before, changesAt: high, after };
    this.#stretches.set(index, stretch);
    return stretch;
  }
}

export const UTC = new Zone('UTC', () => 0);

const DAYS_IN_HALF_YEAR = 182;
const HALF_YEAR = DAYS_IN_HALF_YEAR * MINUTES_IN_DAY;

/** Whether two zones show the same time at a moment, and in the other season too. */
export const agreeAround = (a: Zone, b: Zone, instant: Instant): boolean =>
  [instant, instant + HALF_YEAR].every((at) => a.offsetAt(at) === b.offsetAt(at));

/** `+01:00`. */
export const offsetName = (offset: number): string => `${offset < 0 ? '-' : '+'}${clockText(Math.abs(offset))}`;

const LARGEST_OFFSET_HOURS = 14;
const LARGEST_OFFSET = LARGEST_OFFSET_HOURS * MINUTES_IN_HOUR;
const known = new Map<string, Zone | undefined>([
  ['utc', UTC],
  ['z', UTC],
]);

/** An IANA name in any case, `UTC`, `Z`, or an offset such as `+01:00`. */
export function findZone(name: string): Zone | undefined {
  const key = name.toLowerCase();
  if (!known.has(key)) known.set(key, /^[+-]/.test(name) ? offsetZone(name) : namedZone(name));
  return known.get(key);
}

const OFFSET = /^(?<sign>[+-])(?<hours>\d\d?)(?::?(?<minutes>[0-5]\d))?$/;

function offsetZone(text: string): Zone | undefined {
  const { sign, hours, minutes = '0' } = OFFSET.exec(text)?.groups ?? {};
  if (!sign) return undefined;
  const size = Number(hours) * MINUTES_IN_HOUR + Number(minutes);
  const offset = sign === '-' ? 0 - size : size;
  return size > LARGEST_OFFSET ? undefined : new Zone(offsetName(offset), () => offset);
}

// Intl adds eras before year 1, and no zone changed its offset in those days.
const EARLIEST_YEAR = 1000;
const EARLIEST_LOOKUP: Instant = dayOf(EARLIEST_YEAR, 1, 1) * MINUTES_IN_DAY;

function namedZone(name: string): Zone | undefined {
  let format: Intl.DateTimeFormat;
  try {
    const fields = { year: 'numeric', month: 'numeric', day: 'numeric', hour: 'numeric', minute: 'numeric' } as const;
    format = new Intl.DateTimeFormat('en-US', { ...fields, hourCycle: 'h23', timeZone: name });
  } catch {
    return undefined;
  }
  // Intl knows the right capitals, but would also swap a current name for an old one (Kolkata for Calcutta).
  const resolved = format.resolvedOptions().timeZone;
  return new Zone(resolved.toLowerCase() === name.toLowerCase() ? resolved : name, (instant) => {
    const at = Math.max(instant, EARLIEST_LOOKUP);
    const numbers = format.format(at * MS_IN_MINUTE).split(/\D+/);
    const [month = 1, day = 1, year = 1, hour = 0, minute = 0] = numbers.map(Number);
    return wallOf(dayOf(year, month, day), hour * MINUTES_IN_HOUR + minute) - at;
  });
}
