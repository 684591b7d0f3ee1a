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

export function* moonPhases(from: Instant, until: Instant): Generator<{ at: Instant; name: string }> {
  for (let phase = SearchMoonQuarter(dateOf(from - 0.5)); instantOf(phase.time) < until; phase = NextMoonQuarter(phase))
    yield { at: instantOf(phase.time), name: PHASES[phase.quarter] ?? '' };
}

export interface Crossing {
  readonly at: Instant;
  /** Degrees east of north. */
  readonly azimuth: number;
}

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
  // The upper edge of the sun is a quarter of a degree above its centre.
  return { rise: crossing(1), set: crossing(-1), isUp: seenAt(dateOf(from)).altitude > -0.27 };
}

const SIGNS = 'Aries Taurus Gemini Cancer Leo Virgo Libra Scorpio Sagittarius Capricorn Aquarius Pisces'.split(' ');

export const zodiacSign = (at: Instant): string => SIGNS[Math.floor(SunPosition(dateOf(at)).elon / 30)] ?? '';
