import { t } from '../base/l10n';
import { Refusal } from '../base/refusal';
import { type ClockReading, isAmbiguous, matchClock } from '../syntax/clock';
import type { TimeOfDay } from '../syntax/entry';
import { faultOr, LineFault, Scanner } from '../syntax/scanner';
import { DEFAULT_SETTINGS, type FileSettings } from '../syntax/settings';
import { quoted, type Span } from '../syntax/source';
import { peekTime, readTime } from '../syntax/times';
import { likelyZone, ZONE_ABBREVIATIONS, zoneNamed } from '../syntax/zones';
import type { Day } from '../time/day';
import { WEEKDAY_PATTERN } from '../time/names';
import { HOURS_IN_DAY, HOURS_ON_DIAL, MINUTES_IN_DAY, MINUTES_IN_HOUR } from '../time/wall';
import type { Zone } from '../time/zone';
import { NUMBER, numberOf, pattern, type Phrase, spanOf, TAKEN } from './phrase';

const LOOSE_CLOCK = String.raw`noon|midday|midnight|\d\d?(?:[:.]\d\d)?(?: ?[ap]\.?m\.?|[ap])?(?: o['’]?clock)?`;
const LOOSE_TIME = new RegExp(
  pattern(
    String.raw`(?<lead>at |from |between |@ ?)?(?<first>${LOOSE_CLOCK})(?:(?<joint> ?[-–] ?| (?:to|until|till|and) )(?<last>${LOOSE_CLOCK}))?(?![:/]\d)`,
  ),
  'giu',
);
const DATE_WORD = `(?:today|tomorrow|tonight|morning|afternoon|evening|${WEEKDAY_PATTERN}|${TAKEN})`;
const FOLLOWS_A_TIME = new RegExp(
  `^(?:[,.]?$|,? (?:${DATE_WORD}|(?:on|next|this|with|in|for|at|to|until|starting) |\\S+/))`,
  'i',
);
const PRECEDES_A_TIME = new RegExp(`(?:^|${DATE_WORD},? )$`, 'i');
const DAY_PART = pattern('(?:in the |at )?(morning|afternoon|evening|night)');
/** Before this hour, "at night" means after midnight. */
const DAWN_HOUR = 5;
const LENGTH = pattern(
  String.raw`for (?=\S)(?:(?<half>half an hour)|(?:(?<hours>\d+(?:\.\d+)?|${NUMBER}|an?) ?(?:h|hrs?|hours?))?(?: ?(?<minutes>\d+|${NUMBER}) ?(?:m|mins?|minutes?))?)(?<=[a-z])`,
);

/** Takes the time or range, read by the file's own rules, so that "at 3" is in the afternoon. */
export function takeTime(phrase: Phrase, settings: FileSettings, today: Day): TimeOfDay | undefined {
  for (const match of phrase.open.matchAll(LOOSE_TIME)) {
    const { lead, first = '', joint, last } = match.groups ?? {};
    const joins = last !== undefined && (joint !== ' and ' || /^between/i.test(lead ?? ''));
    const length = joins ? match[0].length : (lead?.length ?? 0) + first.length;
    const span = { start: match.index, end: match.index + length };
    const clocks = joins ? [first, last] : [first];
    if (!isSurelyTime(phrase, span, lead, clocks)) continue;
    const time = readClocks(clocks, dayPartOf(phrase, clocks), today);
    phrase.take(span);
    return { ...time, zone: takeZone(phrase, span.end) };
  }
  return takeMilitaryTime(phrase, settings, today);
}

function isSurelyTime(phrase: Phrase, span: Span, lead: string | undefined, clocks: readonly string[]): boolean {
  const before = phrase.open.slice(0, span.start);
  const after = phrase.open.slice(span.end);
  if (/^\d\d?[ap]$/i.test(clocks.join()) && !lead) return false; // "room 4a"
  if (clocks.some((clock) => /:|\d ?[ap]|clock/i.test(clock))) return true;
  const standsApart = FOLLOWS_A_TIME.test(after) || PRECEDES_A_TIME.test(before);
  if (clocks.some((clock) => /^[a-z]/i.test(clock)))
    return lead !== undefined || clocks.length > 1 || FOLLOWS_A_TIME.test(after);
  if (!clocks.every((clock) => parseFloat(clock) <= HOURS_IN_DAY)) return false;
  const hasLead =
    clocks.length > 1
      ? lead !== undefined || (before !== '' && PRECEDES_A_TIME.test(before))
      : /^(?:at|@)/i.test(lead ?? '');
  if (hasLead && !standsApart)
    phrase.warnings.push(
      t`${quoted(phrase.text.slice(span.start, span.end))} is left in the title; write a time as 3pm or 15:00`,
    );
  return hasLead && standsApart;
}

/** "7 in the morning" and "tonight at 8" say which half of the day is meant. */
function dayPartOf(phrase: Phrase, clocks: readonly string[]): 'am' | 'pm' | undefined {
  const part = DAY_PART.exec(phrase.open);
  const word = part?.[1]?.toLowerCase() ?? (/\btonight\b/i.test(phrase.open) ? 'evening' : undefined);
  if (!word || clocks.some((clock) => /[ap]/i.test(clock))) return undefined;
  if (
    part &&
    (part[0] !== part[1] ||
      phrase.open[part.index - 1] === TAKEN ||
      phrase.wordsBefore(part.index, `today|tomorrow|${WEEKDAY_PATTERN}`))
  )
    phrase.take(spanOf(part));
  const isSmallHours = word === 'night' && parseInt(clocks[0] ?? '') % HOURS_ON_DIAL < DAWN_HOUR;
  return word === 'morning' || isSmallHours ? 'am' : 'pm';
}

function readClocks(clocks: readonly string[], half: 'am' | 'pm' | undefined, today: Day): TimeOfDay {
  const [start = '', end] = clocks.map((clock) =>
    clock
      .replace(/noon|midday/i, '12pm')
      .replace(/midnight/i, '12am')
      .replace(/ o['’]?clock/i, '')
      .replace(/^(\d+)(?:[:.](\d\d))?/, (_, hour: string, minute = '00') => `${hour}:${minute as string}`),
  );
  const isOpen = (clock: ClockReading | undefined): boolean => clock !== undefined && isAmbiguous(clock);
  const first = half && isOpen(matchClock(start, 0, false)) ? start + half : start;
  return readOrRefuse(new Scanner(end === undefined ? first : `${first}-${end}`, 0, DEFAULT_SETTINGS), today);
}

function readOrRefuse(scanner: Scanner, today: Day): TimeOfDay {
  const time = faultOr(() => readTime(scanner, today));
  if (time instanceof LineFault || !time) throw new Refusal(time?.message ?? t`${quoted(scanner.text)} is not a time`);
  return time;
}

function takeMilitaryTime(phrase: Phrase, settings: FileSettings, today: Day): TimeOfDay | undefined {
  const start = settings.military ? phrase.open.search(/(?<!\S)(?:at )?[0-2]\d[0-5]\d(?![^\s-])/) : -1;
  if (start < 0) return undefined;
  const scanner = new Scanner(phrase.open, 0, settings);
  scanner.at = start;
  if (!peekTime(scanner, start)) return undefined;
  const time = readOrRefuse(scanner, today);
  phrase.take(scanner.since(start));
  return { ...time, zone: time.zone ?? takeZone(phrase, scanner.at) };
}

const ZONE_AFTER_TIME =
  /^ ?(?:\[([^\]]+)\]|\(?((?:UTC|GMT)[+-][\d:]+|[a-z]+(?:\/[\w+-]+){1,2}|[a-z]{2,4})\)?(?![^\s,.])|([a-z]+(?: [a-z]+)?) time\b)/i;
const CITY_TIME = /^ ([a-z]+(?: [a-z]+)?) time\b/i;

function takeZone(phrase: Phrase, at: number): Zone | undefined {
  const rest = phrase.open.slice(at);
  const city = CITY_TIME.exec(rest);
  const cityZone = likelyZone(city?.[1] ?? '?');
  const match = city && cityZone ? city : ZONE_AFTER_TIME.exec(rest);
  const name = cityZone ?? match?.[1] ?? match?.[2];
  if (!match || !name) return undefined;
  const isShort = /^[a-z]+$/i.test(name) && match[1] === undefined && !cityZone;
  if (isShort && name !== name.toUpperCase() && !/^(?:utc|gmt|cet|[ecmp][sd]t)$/i.test(name)) return undefined;
  const likely =
    ZONE_ABBREVIATIONS.get(name.toUpperCase()) ?? (/^(?:UTC|GMT)[+-]/i.test(name) ? likelyZone(name) : undefined);
  const zone = zoneNamed(likely ?? name);
  if (zone) phrase.take({ start: at, end: at + match[0].length });
  else if (match[1] ?? /^[A-Z][a-z]+\//.test(name))
    throw new Refusal(t`Unknown time zone ${quoted(name)}: name a region, such as Europe/Berlin`);
  return zone;
}

/** Takes "for 45 minutes" or "for 1.5 hours", as minutes. With no time to last from, it stays in the title. */
export function takeLength(phrase: Phrase, hasTime: boolean): number | undefined {
  if (!hasTime && !/\bin \S+ ?(?:min|h)/i.test(phrase.open)) {
    phrase.keepAll(LENGTH);
    return undefined;
  }
  const match = phrase.takeMatch(LENGTH);
  if (!match) return undefined;
  const { half, hours = '0', minutes = '0' } = match.groups ?? {};
  if (half) return MINUTES_IN_HOUR / 2;
  return Math.round(numberOf(hours) * MINUTES_IN_HOUR + numberOf(minutes));
}

export function lasting(time: TimeOfDay, minutes: number): TimeOfDay {
  const end = time.start + minutes;
  return {
    ...time,
    end: end % MINUTES_IN_DAY,
    endDays: minutes >= MINUTES_IN_DAY ? Math.floor(end / MINUTES_IN_DAY) : 0,
  };
}
