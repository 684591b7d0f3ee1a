import { MONTH_PATTERN, monthNamed, WEEKDAY_PATTERN, weekdayNamed } from '../time/names';
import { matchAt } from './scanner';
import type { FileSettings } from './settings';
import type { Span } from './source';

/** A date as it is written, not yet checked against the calendar. */
export interface DateText extends Span {
  /** The order of the written fields, such as `mdy`. A year may be missing. */
  readonly fields: string;
  readonly year: string | undefined;
  readonly month: number;
  readonly day: number;
  /** `numeric` dates are the ones that depend on `\set order`. */
  readonly spelling: 'iso' | 'numeric' | 'dotted' | 'named';
  readonly weekday: number | undefined;
}

interface DateShape {
  readonly pattern: RegExp;
  readonly spelling: DateText['spelling'];
  readonly fields?: string;
}

const sticky = (source: string): RegExp => new RegExp(source, 'iuy');
const WORD_ENDS = String.raw`(?![\p{L}\d])`;
const MONTH = String.raw`(${MONTH_PATTERN})${WORD_ENDS}\.?`;
const DAY = String.raw`(\d\d?)(?:st|nd|rd|th)?`;
const MERIDIEM = String.raw` *[ap]\.?m${WORD_ENDS}`;
// A number that begins a time or a range of times is not a day or a year.
const NOT_A_TIME = String.raw`(?![:.]\d|${MERIDIEM}|(?: *[-–—] *| +to +)\d\d?(?::\d\d|${MERIDIEM}|[ap]${WORD_ENDS}))`;
const LONG_YEAR = String.raw`(?!(?:0\d|1[0-2])[0-5]\d${MERIDIEM})\d{4}${WORD_ENDS}(?!:\d)`;
const SHORT_YEAR = String.raw`\d\d${WORD_ENDS}(?![:/%])${NOT_A_TIME}`;

const DIGIT_SHAPES: readonly DateShape[] = [
  { spelling: 'iso', fields: 'ymd', pattern: /(\d{4})[-/](\d\d?)[-/](\d\d?)(?!\d)/y },
  { spelling: 'numeric', pattern: /(\d\d?)\/(\d\d?)(?!\d)(?:\/(\d+))?/y },
  { spelling: 'numeric', pattern: /(\d\d?)-(\d\d?)-(\d+)/y },
  { spelling: 'dotted', fields: 'dmy', pattern: /(\d\d?)\.(\d\d?)\.(\d+)?/y },
  { spelling: 'named', fields: 'dmy', pattern: sticky(String.raw`(\d\d?)-${MONTH}(?:-(\d{4}|\d\d)(?!\d))?`) },
  {
    spelling: 'named',
    fields: 'dmy',
    pattern: sticky(String.raw`${DAY} +(?:of +)?${MONTH}(?:,? +(${LONG_YEAR}|${SHORT_YEAR}))?`),
  },
];

const NAME_SHAPES: readonly DateShape[] = [
  {
    spelling: 'named',
    fields: 'mdy',
    pattern: sticky(
      String.raw`(${MONTH_PATTERN})(?:\. *| +)${DAY}${WORD_ENDS}(?![:./]\d)(?:(?:, *| +(?=\d{4}))(${LONG_YEAR}|${SHORT_YEAR}))?`,
    ),
  },
];

const LEADING_WEEKDAY = sticky(String.raw`${WEEKDAY_PATTERN}(?:\.?, *|\.? +)`);

export const isDigit = (character: string): boolean => character >= '0' && character <= '9';

/** The longest date that starts at a column, in any of the format's spellings. */
export function matchDate(text: string, start: number, order: FileSettings['order']): DateText | undefined {
  const lead = isDigit(text.charAt(start)) ? undefined : matchAt(LEADING_WEEKDAY, text, start)?.[0];
  const at = start + (lead?.length ?? 0);
  for (const { pattern, spelling, fields = order } of isDigit(text.charAt(at)) ? DIGIT_SHAPES : NAME_SHAPES) {
    const match = matchAt(pattern, text, at);
    if (!match) continue;
    const month = match[fields.indexOf('m') + 1] ?? '';
    return {
      start,
      end: at + match[0].length,
      fields,
      year: match[fields.indexOf('y') + 1],
      month: spelling === 'named' ? monthNamed(month) : Number(month),
      day: Number(match[fields.indexOf('d') + 1]),
      spelling,
      weekday: lead === undefined ? undefined : weekdayNamed(lead),
    };
  }
  return undefined;
}

/** For the TextMate grammar, which must find the same dates. */
export const DATE_SOURCES = {
  weekday: LEADING_WEEKDAY.source,
  shapes: [...DIGIT_SHAPES, ...NAME_SHAPES].map(({ pattern }) => pattern.source),
};
