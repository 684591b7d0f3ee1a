import { t } from '../base/l10n';
import { type Day, dayOf, type Feast, MONDAY, SATURDAY, SUNDAY, weekdayOf, weekdayOnOrAfter } from '../time/day';
import { orthodoxEaster, westernEaster } from '../time/easter';
import { hebrewMonths } from '../time/other-calendars';

const fromEaster = (easter: Day, days: Readonly<Record<string, number>>): Feast[] =>
  Object.entries(days).map(([name, away]) => [easter + away, name]);

export const westernFeasts = (year: number): Feast[] => [
  [dayOf(year, 1, 6), t`Epiphany`],
  ...fromEaster(westernEaster(year), {
    [t`Ash Wednesday`]: -46,
    [t`Palm Sunday`]: -7,
    [t`Maundy Thursday`]: -3,
    [t`Good Friday`]: -2,
    Easter: 0,
    Ascension: 39,
    Pentecost: 49,
    [t`Trinity Sunday`]: 56,
    [t`Corpus Christi`]: 60,
  }),
  [dayOf(year, 8, 15), t`Assumption`],
  [dayOf(year, 11, 1), t`All Saints`],
  [weekdayOnOrAfter(dayOf(year, 11, 27), SUNDAY), t`First Sunday of Advent`],
  [dayOf(year, 12, 25), t`Christmas`],
];

/** The fixed feasts are by the Julian calendar. */
export function orthodoxFeasts(year: number): Feast[] {
  const julian = (month: number, day: number): Day => {
    const since = month < 3 ? year - 1 : year;
    return dayOf(year, month, day) + Math.floor(since / 100) - Math.floor(since / 400) - 2;
  };
  return [
    [julian(1, 6), t`Theophany`],
    [julian(3, 25), t`Annunciation (Orthodox)`],
    ...fromEaster(orthodoxEaster(year), {
      [t`Clean Monday`]: -48,
      [t`Palm Sunday (Orthodox)`]: -7,
      [t`Holy Friday`]: -2,
      Pascha: 0,
      [t`Ascension (Orthodox)`]: 39,
      [t`Pentecost (Orthodox)`]: 49,
    }),
    [julian(8, 6), t`Transfiguration`],
    [julian(8, 15), t`Dormition`],
    [julian(9, 14), t`Elevation of the Cross`],
    [julian(12, 25), t`Nativity`],
  ];
}

const FRIDAY = 4;
/** The first years of the modern days, and of the rule that moves Independence Day off a Monday. */
const SINCE = { independence: 5709, shoah: 5711, jerusalem: 5728, mondayRule: 5764 };

/** The holidays and fasts of the Hebrew year that ends in a civil year. Each begins on the evening before. */
export function jewishHolidays(civilYear: number, inIsrael: boolean): Feast[] {
  const year = civilYear + 3760;
  const months = hebrewMonths(year);
  const on = (day: number, month: string): Day => (months.get(month)?.from ?? NaN) + day - 1;
  const moved = (day: Day, byWeekday: Readonly<Record<number, number>>): Day => day + (byWeekday[weekdayOf(day)] ?? 0);
  const [toSunday, toThursday] = [{ [SATURDAY]: 1 }, { [SATURDAY]: -2 }];
  const lasting = (first: Day, days: number, name: string): Feast[] =>
    Array.from({ length: days }, (_, at) => [first + at, days > 1 ? t`${name}, day ${at + 1}` : name]);
  const extra = inIsrael ? 0 : 1;
  const independence = moved(on(5, 'Iyar'), {
    [FRIDAY]: -1,
    [SATURDAY]: -2,
    [MONDAY]: year >= SINCE.mondayRule ? 1 : 0,
  });
  const since = (first: number, ...feasts: Feast[]): Feast[] => (year >= first ? feasts : []);
  return [
    ...lasting(on(1, 'Tishri'), 2, t`Rosh Hashanah`),
    [moved(on(3, 'Tishri'), toSunday), t`Fast of Gedaliah`],
    [on(10, 'Tishri'), t`Yom Kippur`],
    ...lasting(on(15, 'Tishri'), 7, t`Sukkot`),
    [on(22, 'Tishri'), t`Shemini Atzeret`],
    [on(22, 'Tishri') + extra, t`Simchat Torah`],
    ...lasting(on(25, 'Kislev'), 8, t`Hanukkah`),
    [on(10, 'Tevet'), t`Fast of 10 Tevet`],
    [on(15, 'Shevat'), t`Tu BiShvat`],
    [moved(on(13, 'Adar'), toThursday), t`Fast of Esther`],
    [on(14, 'Adar'), t`Purim`],
    [on(15, 'Adar'), t`Shushan Purim`],
    [moved(on(14, 'Nisan'), toThursday), t`Fast of the Firstborn`],
    ...lasting(on(15, 'Nisan'), 7 + extra, t`Passover`),
    ...since(SINCE.shoah, [moved(on(27, 'Nisan'), { [FRIDAY]: -1, [SUNDAY]: 1 }), t`Yom HaShoah`]),
    ...since(SINCE.independence, [independence - 1, t`Yom HaZikaron`], [independence, t`Yom HaAtzmaut`]),
    [on(18, 'Iyar'), t`Lag BaOmer`],
    ...since(SINCE.jerusalem, [on(28, 'Iyar'), t`Yom Yerushalayim`]),
    ...lasting(on(6, 'Sivan'), 1 + extra, t`Shavuot`),
    [moved(on(17, 'Tamuz'), toSunday), t`Fast of 17 Tammuz`],
    [moved(on(9, 'Av'), toSunday), t`Tisha B’Av`],
  ];
}
