import { civil, type Day, MONDAY, SATURDAY, SUNDAY } from './day';
import { MS_IN_DAY, MS_IN_MINUTE } from './wall';

export interface LocaleChoice {
  readonly locale: string;
  /** Left open, the locale decides. */
  readonly hour12?: boolean | undefined;
}

function hourCycleOf({ hour12 }: LocaleChoice): 'h12' | 'h23' | undefined {
  if (hour12 === undefined) return undefined;
  return hour12 ? 'h12' : 'h23';
}

/** Days and times as the user's locale writes them. Wall times go to `Intl` as UTC, so no zone touches them. */
export class Formats {
  readonly #formats = new Map<string, Intl.DateTimeFormat>();
  readonly #clocks = new Map<number, string>();
  #numbers: Intl.NumberFormat | undefined;
  #money: Intl.NumberFormat | undefined;

  constructor(readonly choice: LocaleChoice) {}

  readonly clock = (minute: number): string => {
    const known = this.#clocks.get(minute);
    if (known !== undefined) return known;
    const hourCycle = hourCycleOf(this.choice);
    const text = this.#format({ timeStyle: 'short', hourCycle }).format(minute * MS_IN_MINUTE);
    this.#clocks.set(minute, text);
    return text;
  };

  /** "Fri, Mar 5", with the year unless it is that of `today`. */
  day(day: Day, today?: Day): string {
    const year = today !== undefined && civil(today).year === civil(day).year ? undefined : 'numeric';
    return this.date(day, { weekday: 'short', month: 'short', day: 'numeric', year });
  }

  date(day: Day, options: Intl.DateTimeFormatOptions): string {
    return this.#format(options).format(day * MS_IN_DAY);
  }

  dates(first: Day, last: Day, options: Intl.DateTimeFormatOptions): string {
    return this.#format(options).formatRange(first * MS_IN_DAY, last * MS_IN_DAY);
  }

  number(value: number): string {
    this.#numbers ??= new Intl.NumberFormat(this.choice.locale, { maximumFractionDigits: 2 });
    return this.#numbers.format(value);
  }

  /** With two decimals, or none. */
  money(value: number): string {
    this.#money ??= new Intl.NumberFormat(this.choice.locale, { minimumFractionDigits: 2, maximumFractionDigits: 2 });
    return Number.isInteger(value) ? this.number(value) : this.#money.format(value);
  }

  /** Whether numeric dates put the day before the month. */
  get order(): 'mdy' | 'dmy' {
    const parts = this.#format({ month: 'numeric', day: 'numeric', year: 'numeric' })
      .formatToParts(0)
      .map(({ type }) => type);
    return parts.indexOf('day') < parts.indexOf('month') ? 'dmy' : 'mdy';
  }

  /** The locale's first weekday and weekend. Runtimes have this as a method, as a property, or not at all. */
  get week(): { first: number; weekend: number[] } {
    type WeekInfo = { firstDay: number; weekend: number[] };
    const locale: Intl.Locale & { getWeekInfo?: () => WeekInfo; weekInfo?: WeekInfo } = new Intl.Locale(
      this.choice.locale,
    );
    const info = locale.getWeekInfo?.() ?? locale.weekInfo;
    if (!info) return { first: MONDAY, weekend: [SATURDAY, SUNDAY] };
    return { first: info.firstDay - 1, weekend: info.weekend.map((weekday) => weekday - 1) };
  }

  #format(options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat {
    const key = JSON.stringify(options);
    const format =
      this.#formats.get(key) ??
      new Intl.DateTimeFormat(this.choice.locale, { ...options, calendar: 'gregory', timeZone: 'UTC' });
    this.#formats.set(key, format);
    return format;
  }
}
