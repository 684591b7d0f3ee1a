import { t } from '../base/l10n';
import {
  type Day,
  dayOf,
  DAYS_IN_WEEK,
  type Feast,
  FRIDAY,
  MARCH,
  MONDAY,
  SATURDAY,
  SUNDAY,
  weekdayOf,
  weekdayOnOrAfter,
} from '../time/day';
import { julianLag, orthodoxEaster, westernEaster } from '../time/easter';
import { HEBREW_YEARS_AHEAD, hebrewMonths } from '../time/other-calendars';

const fromEaster = (easter: Day, days: Readonly<Record<string, number>>): Feast[] =>
  Object.entries(days).map(([name, away]) => [easter + away, name]);

interface FixedFeast {
  readonly name: string;
  readonly month: number;
  readonly day: number;
}

const gregorian = (year: number, { name, month, day }: FixedFeast): Feast => [dayOf(year, month, day), name];

function julian(year: number, { name, month, day }: FixedFeast): Feast {
  const lag = julianLag(month < MARCH ? year - 1 : year);
  return [dayOf(year, month, day) + lag, name];
}

const onSunday = ([earliest, name]: Feast): Feast => [weekdayOnOrAfter(earliest, SUNDAY), name];

export const westernFeasts = (year: number): Feast[] => [
  gregorian(year, { name: t`Epiphany`, month: 1, day: 6 }),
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
  gregorian(year, { name: t`Assumption`, month: 8, day: 15 }),
  gregorian(year, { name: t`All Saints`, month: 11, day: 1 }),
  onSunday(gregorian(year, { name: t`First Sunday of Advent`, month: 11, day: 27 })),
  gregorian(year, { name: t`Christmas`, month: 12, day: 25 }),
];

/** The fixed feasts are by the Julian calendar. */
export function orthodoxFeasts(year: number): Feast[] {
  return [
    julian(year, { name: t`Theophany`, month: 1, day: 6 }),
    julian(year, { name: t`Annunciation (Orthodox)`, month: 3, day: 25 }),
    ...fromEaster(orthodoxEaster(year), {
      [t`Clean Monday`]: -48,
      [t`Palm Sunday (Orthodox)`]: -7,
      [t`Holy Friday`]: -2,
      Pascha: 0,
      [t`Ascension (Orthodox)`]: 39,
      [t`Pentecost (Orthodox)`]: 49,
    }),
    julian(year, { name: t`Transfiguration`, month: 8, day: 6 }),
    julian(year, { name: t`Dormition`, month: 8, day: 15 }),
    julian(year, { name: t`Elevation of the Cross`, month: 9, day: 14 }),
    julian(year, { name: t`Nativity`, month: 12, day: 25 }),
  ];
}

/** By how many days a holiday moves if it falls on a weekday. */
type Moves = Readonly<Record<number, number>>;

interface JewishHoliday {
  readonly name: string;
  readonly day: number;
  readonly month: string;
  readonly lasts?: number;
  readonly moves?: Moves;
  /** It is kept on the day before the one that its date and moves give. */
  readonly isEve?: true;
  /** The first Hebrew year of a modern day. */
  readonly since?: number;
}

const TO_SUNDAY: Moves = { [SATURDAY]: 1 };
const TO_THURSDAY: Moves = { [SATURDAY]: -2 };
/** The first year in which Independence Day moves off a Monday. */
const MONDAY_RULE_SINCE = 5764;
const SHEMINI_ATZERET_IN_TISHRI = 22;

function jewishCalendar(year: number, inIsrael: boolean): JewishHoliday[] {
  const extraDay = inIsrael ? 0 : 1;
  const independence = {
    day: 5,
    month: 'Iyar',
    moves: { [FRIDAY]: -1, [SATURDAY]: -2, [MONDAY]: year >= MONDAY_RULE_SINCE ? 1 : 0 },
    since: 5709,
  };
  return [
    { name: t`Rosh Hashanah`, day: 1, month: 'Tishri', lasts: 2 },
    { name: t`Fast of Gedaliah`, day: 3, month: 'Tishri', moves: TO_SUNDAY },
    { name: t`Yom Kippur`, day: 10, month: 'Tishri' },
    { name: t`Sukkot`, day: 15, month: 'Tishri', lasts: DAYS_IN_WEEK },
    { name: t`Shemini Atzeret`, day: SHEMINI_ATZERET_IN_TISHRI, month: 'Tishri' },
    { name: t`Simchat Torah`, day: SHEMINI_ATZERET_IN_TISHRI + extraDay, month: 'Tishri' },
    { name: t`Hanukkah`, day: 25, month: 'Kislev', lasts: 8 },
    { name: t`Fast of 10 Tevet`, day: 10, month: 'Tevet' },
    { name: t`Tu BiShvat`, day: 15, month: 'Shevat' },
    { name: t`Fast of Esther`, day: 13, month: 'Adar', moves: TO_THURSDAY },
    { name: t`Purim`, day: 14, month: 'Adar' },
    { name: t`Shushan Purim`, day: 15, month: 'Adar' },
    { name: t`Fast of the Firstborn`, day: 14, month: 'Nisan', moves: TO_THURSDAY },
    { name: t`Passover`, day: 15, month: 'Nisan', lasts: DAYS_IN_WEEK + extraDay },
    { name: t`Yom HaShoah`, day: 27, month: 'Nisan', moves: { [FRIDAY]: -1, [SUNDAY]: 1 }, since: 5711 },
    { name: t`Yom HaZikaron`, ...independence, isEve: true },
    { name: t`Yom HaAtzmaut`, ...independence },
    { name: t`Lag BaOmer`, day: 18, month: 'Iyar' },
    { name: t`Yom Yerushalayim`, day: 28, month: 'Iyar', since: 5728 },
    { name: t`Shavuot`, day: 6, month: 'Sivan', lasts: 1 + extraDay },
    { name: t`Fast of 17 Tammuz`, day: 17, month: 'Tamuz', moves: TO_SUNDAY },
    { name: t`Tisha B’Av`, day: 9, month: 'Av', moves: TO_SUNDAY },
  ];
}

/** The holidays and fasts of the Hebrew year that ends in a civil year. Each begins on the evening before. */
export function jewishHolidays(civilYear: number, inIsrael: boolean): Feast[] {
  const year = civilYear - 1 + HEBREW_YEARS_AHEAD;
  const months = hebrewMonths(year);
  return jewishCalendar(year, inIsrael).flatMap(({ name, day, month, lasts = 1, moves, isEve, since }) => {
    if (since !== undefined && year < since) return [];
    const date = (months.get(month)?.from ?? NaN) + day - 1;
    const moved = date + (moves?.[weekdayOf(date)] ?? 0);
    return lasting(isEve ? moved - 1 : moved, lasts, name);
  });
}

const lasting = (first: Day, days: number, name: string): Feast[] =>
  Array.from({ length: days }, (_, at) => [first + at, days > 1 ? t`${name}, day ${at + 1}` : name]);
