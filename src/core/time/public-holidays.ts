import Holidays from 'date-holidays';
import { civil, type Day, type Feast, type HolidayTest, ISO_DATE_LENGTH, parseIsoDay } from './day';
import { MS_IN_DAY } from './wall';

/** The public holidays of `US`, `DE-BY` or `DE-BY-A`; nothing if no such place is known. */
export function namedHolidays(place: string, locale = 'en'): ((year: number) => Feast[]) | undefined {
  const [country = '', state, region] = place.toUpperCase().split('-');
  const index = new Holidays();
  const lists = (code: string | undefined, known: Record<string, string> | undefined): boolean =>
    code === undefined || Object.keys(known ?? {}).some((key) => key.toUpperCase() === code);
  if (!lists(country, index.getCountries()) || !lists(state, index.getStates(country))) return undefined;
  if (!lists(region, index.getRegions(country, state ?? ''))) return undefined;

  const holidays = new Holidays(
    { country, state, region },
    { types: ['public'], timezone: 'UTC', languages: [locale.slice(0, 2), 'en'] },
  );
  return (year) =>
    holidays.getHolidays(year).flatMap((holiday) => wholeDays(holiday).map((day): Feast => [day, holiday.name]));
}

/** Each country and state, by its code. */
export function holidayRegions(): [code: string, name: string][] {
  const index = new Holidays();
  return Object.entries(index.getCountries('en')).flatMap(([country, name]): [string, string][] => [
    [country, name],
    ...Object.entries(index.getStates(country, 'en') ?? {}).map(([state, part]): [string, string] => [
      `${country}-${state}`,
      `${name}, ${part}`,
    ]),
  ]);
}

export function publicHolidays(place: string): HolidayTest | undefined {
  const holidaysOf = namedHolidays(place);
  if (!holidaysOf) return undefined;
  const byYear = new Map<number, ReadonlySet<Day>>();
  const daysOf = (year: number): ReadonlySet<Day> => {
    const days = byYear.get(year) ?? new Set(holidaysOf(year).map(([day]) => day));
    byYear.set(year, days);
    return days;
  };
  return (day) => {
    const { year } = civil(day);
    return daysOf(year).has(day) || daysOf(year - 1).has(day);
  };
}

/** An afternoon off, such as Christmas Eve in some countries, leaves its day a working day. */
function wholeDays({ date, start, end }: { date: string; start: Date; end: Date }): Day[] {
  const first = parseIsoDay(date.slice(0, ISO_DATE_LENGTH));
  const length = Math.floor((end.getTime() - start.getTime()) / MS_IN_DAY);
  return first === undefined ? [] : Array.from({ length }, (_, index) => first + index);
}
