import { type Day, dayOf, droppedLeapDays, MARCH, SUNDAY, weekdayOnOrAfter, YEARS_IN_CENTURY } from './day';

/** The moon's phases come back to the same dates after this many years. */
const METONIC_YEARS = 19;
const LUNAR_MONTH = 30;
/** The full moon comes 11 days earlier each year, and so the next one this much later. */
const YEARLY_MOON_SHIFT = 19;
/** In days after the equinox, in the first year of a Metonic cycle. */
const FIRST_FULL_MOON = 15;
const EQUINOX_IN_MARCH = 21;

// The Metonic cycle runs ahead of the moon by 8 days in 25 centuries.
const DRIFT_DAYS = 8;
const DRIFT_CENTURIES = 25;
const DRIFT_PHASE = 13;

/** April 18, in days after the equinox. */
const LATEST_FULL_MOON = 28;
/** After this year of a cycle, April 18 gives way too, so that no two years of the cycle share it. */
const LAST_YEAR_OF_LATEST_MOON = 10;

const equinox = (year: number): Day => dayOf(year, MARCH, EQUINOX_IN_MARCH);
const sundayAfter = (day: Day): Day => weekdayOnOrAfter(day + 1, SUNDAY);

/** The days from the equinox to the church's full moon. */
const daysToFullMoon = (yearOfCycle: number, correction: number): number =>
  (YEARLY_MOON_SHIFT * yearOfCycle + FIRST_FULL_MOON + correction) % LUNAR_MONTH;

/** The days by which the Julian calendar is behind, from March of a year on. The two agree in the third century. */
export const julianLag = (year: number): number => droppedLeapDays(year) - 2;

/** The Sunday after the church's full moon, by the Gregorian computus. */
export function westernEaster(year: number): Day {
  const yearOfCycle = year % METONIC_YEARS;
  const century = Math.floor(year / YEARS_IN_CENTURY);
  const lunarDrift = Math.floor((DRIFT_DAYS * century + DRIFT_PHASE) / DRIFT_CENTURIES);
  const moon = daysToFullMoon(yearOfCycle, droppedLeapDays(year) - lunarDrift);
  const comesEarly = moon > LATEST_FULL_MOON || (moon === LATEST_FULL_MOON && yearOfCycle > LAST_YEAR_OF_LATEST_MOON);
  return sundayAfter(equinox(year) + (comesEarly ? moon - 1 : moon));
}

/** The same by the Julian computus, as a Gregorian day. */
export function orthodoxEaster(year: number): Day {
  const moon = daysToFullMoon(year % METONIC_YEARS, 0);
  return sundayAfter(equinox(year) + julianLag(year) + moon);
}
