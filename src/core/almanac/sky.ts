import {
  type AstroTime,
  Body,
  Equator,
  Horizon,
  NextMoonQuarter,
  Observer,
  SearchMoonQuarter,
  SearchRiseSet,
  SunPosition,
} from 'astronomy-engine';
import { t } from '../base/l10n';
import { type Instant, MINUTES_IN_DAY, MS_IN_MINUTE } from '../time/wall';

export interface Place {
  readonly latitude: number;
  readonly longitude: number;
}

const dateOf = (instant: Instant): Date => new Date(instant * MS_IN_MINUTE);
const instantOf = ({ date }: AstroTime): Instant => Math.round(date.getTime() / MS_IN_MINUTE);

const PHASES = [t`New moon`, t`First quarter`, t`Full moon`, t`Last quarter`];

/** Moments are rounded to the minute, so a search begins this much earlier. */
const HALF_MINUTE = 0.5;

export function* moonPhases(from: Instant, until: Instant): Generator<{ at: Instant; name: string }> {
  let phase = SearchMoonQuarter(dateOf(from - HALF_MINUTE));
  while (instantOf(phase.time) < until) {
    yield { at: instantOf(phase.time), name: PHASES[phase.quarter] ?? '' };
    phase = NextMoonQuarter(phase);
  }
}

export interface Crossing {
  readonly at: Instant;
  /** Degrees east of north. */
  readonly azimuth: number;
}

/** The sun is up as long as its upper edge is. */
const SUN_RADIUS_DEGREES = 0.27;

/** Within one day. With neither a rise nor a set, `isUp` tells polar day from polar night. */
export function sunBetween(
  place: Place,
  from: Instant,
  until: Instant,
): { rise: Crossing | undefined; set: Crossing | undefined; isUp: boolean } {
  const observer = new Observer(place.latitude, place.longitude, 0);
  const seenAt = (date: Date): { azimuth: number; altitude: number } => {
    const { ra, dec } = Equator(Body.Sun, date, observer, true, true);
    return Horizon(date, observer, ra, dec, 'normal');
  };
  const crossing = (direction: number): Crossing | undefined => {
    const time = SearchRiseSet(Body.Sun, observer, direction, dateOf(from), (until - from) / MINUTES_IN_DAY);
    return time ? { at: instantOf(time), azimuth: Math.round(seenAt(time.date).azimuth) } : undefined;
  };
  return { rise: crossing(1), set: crossing(-1), isUp: seenAt(dateOf(from)).altitude > -SUN_RADIUS_DEGREES };
}

const SIGNS = 'Aries Taurus Gemini Cancer Leo Virgo Libra Scorpio Sagittarius Capricorn Aquarius Pisces'.split(' ');
const DEGREES_IN_SIGN = 30;

export const zodiacSign = (at: Instant): string =>
  SIGNS[Math.floor(SunPosition(dateOf(at)).elon / DEGREES_IN_SIGN)] ?? '';
