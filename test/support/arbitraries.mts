import fc from 'fast-check';
import { blankEntry, floatingTime } from '../../src/core/syntax/entry';
import { needsTime, parseRule } from '../../src/core/syntax/rule';
import { day, zone } from './core.mts';

const int = (min, max) => fc.integer({ min, max });
const maybe = (arbitrary, oneIn = 3) =>
  fc.oneof({ arbitrary: fc.constant(undefined), weight: oneIn - 1 }, { arbitrary, weight: 1 });
const rarely = (arbitrary, otherwise) => maybe(arbitrary, 4).map((value) => value ?? otherwise);
const sortedSet = (min, max, maxLength = 4) =>
  fc.uniqueArray(int(min, max), { minLength: 1, maxLength }).map((list) => list.sort((a, b) => a - b));
const withoutUndefined = (record) =>
  Object.fromEntries(Object.entries(record).filter(([, value]) => value !== undefined));

/** Pieces of the language, and things that are nearly that. */
export const FRAGMENTS =
  String.raw`\ \\ \s \e \x \d \b \n \h \w \~ \< \> \! \1 \4 \5 \* \# \( ) \C \set order=dmy military=on century=20 holidays= & &\ &\at &\also
  &\uid &\replaces &\color ; # * ** > ~ ! ? / - – + < >= <= , : . = @ [ ] T Z 0 1 2 5 07 12 13 25 31 96 2027 9999 99999999999 3/5 3/5/27 2/30/2027
  2027-03-05 5.3. ?/31 9:00 15:00 7:30 am pm p at to end off Mon Friday Mar May Sept Easter 2w 1m RRULE: FREQ=DAILY FREQ=MINUTELY ;INTERVAL= ;BYDAY=-1FR
  ;COUNT=3 [UTC] [Europe/Berlin] [age] [days= ( WORK Title é 😀 <<<<<<< ======= >>>>>>>`.split(/\s+/);

export const soup = fc
  .array(
    fc.oneof(
      { arbitrary: fc.constantFrom(...FRAGMENTS), weight: 12 },
      { arbitrary: fc.constantFrom(' ', ' ', ' ', '\n', '\r\n', '\t', '\u00a0'), weight: 9 },
      fc.string({ unit: 'binary', maxLength: 3 }),
    ),
    { maxLength: 40 },
  )
  .map((pieces) => pieces.join(''));

export const someDay = int(day('2020-01-01'), day('2032-12-31'));
const minute = fc.oneof(
  int(0, 1439),
  int(0, 47).map((half) => half * 30),
);
const moment = fc.record({ day: someDay, minute: maybe(minute) });
const someZone = fc.constantFrom('UTC', 'Europe/Berlin', 'America/New_York', 'Asia/Tokyo', '+05:30').map(zone);
const monthDay = fc.oneof(
  fc.record({ month: int(1, 12), day: int(1, 28) }),
  fc.record({ month: fc.constant(undefined), day: int(1, 31) }),
);

export const ruleText = fc
  .record({
    FREQ: fc.constantFrom('YEARLY', 'MONTHLY', 'WEEKLY', 'DAILY', 'HOURLY', 'MINUTELY'),
    INTERVAL: maybe(int(2, 5), 2),
    COUNT: maybe(int(1, 40)),
    WKST: maybe(fc.constantFrom('SU', 'WE')),
    BYMONTH: maybe(sortedSet(1, 12, 6)),
    BYMONTHDAY: maybe(fc.uniqueArray(fc.constantFrom(1, 2, 13, 15, 28, -1, -3), { minLength: 1 }), 4),
    BYDAY: maybe(fc.uniqueArray(fc.constantFrom('MO', 'TU', 'WE', 'TH', 'FR', 'SA', 'SU'), { minLength: 1 }), 2),
    nth: maybe(fc.constantFrom(1, 2, 4, -1, -2)),
    BYHOUR: maybe(sortedSet(0, 23), 5),
    BYMINUTE: maybe(sortedSet(0, 59), 6),
    BYSETPOS: maybe(fc.constantFrom([1], [-1], [1, -1]), 5),
  })
  .map(({ nth, ...parts }) => {
    const counts = nth && ['YEARLY', 'MONTHLY'].includes(parts.FREQ) && !parts.BYMONTHDAY;
    if (counts && parts.BYDAY) parts.BYDAY = parts.BYDAY.map((name) => `${nth}${name}`);
    if (parts.FREQ === 'WEEKLY') parts.BYMONTHDAY = undefined;
    if (parts.FREQ === 'MINUTELY')
      Object.assign(parts, { INTERVAL: 7 * (parts.INTERVAL ?? 11) ** 2, BYSETPOS: undefined });
    return Object.entries(withoutUndefined(parts))
      .map(([name, value]) => `${name}=${value}`)
      .join(';');
  });

const rule = ruleText.map((text) =>
  parseRule(text, (message) => {
    throw new Error(message);
  }),
);

const when = fc.oneof(
  fc.record({ kind: fc.constant('undated'), depth: int(1, 3) }),
  { arbitrary: fc.record({ kind: fc.constant('once'), day: someDay }), weight: 3 },
  fc.record({ kind: fc.constant('birthday'), born: int(day('1920-01-01'), day('2020-01-01')) }),
  fc.record({ kind: fc.constant('date'), date: monthDay }),
  fc.record({ kind: fc.constant('weekly'), weekdays: sortedSet(0, 6, 7) }),
  fc.record({ kind: fc.constant('nth'), month: maybe(int(1, 12), 2), nths: sortedSet(1, 5, 2), weekday: int(0, 6) }),
  fc.record({ kind: fc.constant('near'), weekday: int(0, 6), side: fc.constantFrom('>=', '<='), date: monthDay }),
  fc.record({ kind: fc.constant('interval'), every: int(1, 12), unit: fc.constantFrom('d', 'w', 'm', 'y') }),
  fc.record({ kind: fc.constant('easter'), orthodox: fc.boolean() }),
  fc.record({ kind: fc.constant('rule'), rule }),
);

const time = fc
  .record({
    start: minute,
    end: maybe(minute, 2),
    endDays: rarely(int(1, 3), 0),
    zone: maybe(someZone),
    endZone: maybe(someZone, 4),
  })
  .map((value) => ({
    ...value,
    endDays: value.end === undefined ? 0 : value.endDays,
    endZone: value.end !== undefined && value.zone && value.zone !== value.endZone ? value.endZone : undefined,
  }));

const alarm = fc.oneof(
  fc.record({
    kind: fc.constant('lead'),
    edge: fc.constantFrom('start', 'end'),
    amount: int(-90, 200),
    unit: fc.constantFrom('day', 'minute'),
  }),
  fc.record({ kind: fc.constant('fixed'), day: someDay, minute }),
);

const phrase = fc
  .array(fc.oneof(fc.constantFrom('Lunch', 'with', 'Ana', 'Zoë'), fc.constantFrom(...FRAGMENTS)), {
    minLength: 1,
    maxLength: 4,
  })
  .map((words) => words.join(' '));

const properties = fc
  .record({
    at: maybe(fc.array(phrase, { minLength: 1, maxLength: 2 }), 5),
    url: maybe(fc.constant('https://example.com/a?b=c'), 8),
    status: maybe(fc.constantFrom('tentative', 'deferred'), 8),
    percent: maybe(int(0, 100), 8),
    private: maybe(fc.constant(true), 8),
    color: maybe(fc.constantFrom(3, '#3b82f6'), 8),
    style: maybe(fc.constantFrom(['bold'], ['bold', 'italic']), 8),
    start: maybe(someDay, 8),
    also: maybe(fc.array(fc.record({ day: someDay, time: maybe(time) }), { minLength: 1, maxLength: 2 }), 8),
    unknown: maybe(fc.constant(['mood sunny']), 8),
  })
  .map(withoutUndefined);

const flag = rarely(fc.constant(true), false);

/** Anything that an entry can say. */
export const entryData = fc
  .record({
    when,
    extraDays: rarely(int(1, 9), 0),
    noticeDays: rarely(int(1, 30), 0),
    shift: rarely(int(-9, 9), 0),
    time: maybe(time, 2),
    first: maybe(someDay),
    lasts: maybe(int(0, 900)),
    count: maybe(int(1, 20), 5),
    skipped: rarely(fc.array(moment, { maxLength: 2 }), []),
    doneOn: rarely(fc.array(moment, { maxLength: 2 }), []),
    done: flag,
    alarms: maybe(fc.array(alarm, { maxLength: 3 })),
    categories: rarely(fc.uniqueArray(fc.constantFrom('WORK', 'A_1', 'ÜBER-2'), { maxLength: 2 }), []),
    priority: maybe(int(1, 4)),
    holiday: flag,
    nag: flag,
    unprinted: flag,
    weekdaysOnly: flag,
    skipsHolidays: flag,
    move: maybe(fc.constantFrom('nearest', 'previous', 'next'), 5),
    title: phrase,
    notes: rarely(
      fc.array(fc.oneof(phrase, fc.constantFrom('', '  indented', '\\not a property')), { maxLength: 3 }),
      [],
    ),
    properties,
  })
  .map(({ lasts, ...data }) => {
    const entry = { ...blankEntry(), ...data };
    const { kind } = entry.when;
    if (kind === 'interval' || kind === 'rule' || entry.count) entry.first ??= day('2026-01-31');
    if (lasts !== undefined) entry.last = (entry.first ?? day('2027-01-01')) + lasts;
    if (kind === 'rule') entry.time ??= { start: 540, end: undefined, endDays: 0, zone: undefined, endZone: undefined };
    return kind === 'undated' ? { ...entry, time: undefined, extraDays: 0, noticeDays: 0, shift: 0 } : entry;
  });

const nearby = int(day('2027-02-01'), day('2027-06-30'));
const MONTH_ENDS = [
  { kind: 'date', date: { month: 1, day: 31 } },
  { kind: 'date', date: { month: 2, day: 29 } },
  { kind: 'date', date: { month: 4, day: 30 } },
  { kind: 'birthday', born: day('1985-03-31') },
];
const yearlySpan = fc.record({
  kind: fc.constant('date'),
  date: fc.record({ month: int(1, 12), day: int(20, 28) }),
  length: int(1, 9),
});

/** A series that is alive in 2027, with any pattern and codes. Skips, ticks and stand-ins are for the caller to aim. */
export const liveSeries = fc
  .record({
    when: fc.oneof(
      { arbitrary: when.filter(({ kind }) => kind !== 'undated' && kind !== 'once'), weight: 12 },
      { arbitrary: fc.record({ kind: fc.constant('once'), day: nearby }), weight: 2 },
      fc.constantFrom(...MONTH_ENDS),
      yearlySpan.map(({ kind, date, length }) => ({
        kind,
        date,
        through: { month: (date.month % 12) + 1, day: length },
      })),
    ),
    extraDays: rarely(int(1, 9), 0),
    shift: maybe(int(-9, 9), 6).map((days) => days ?? 0),
    time: fc.option(time, { nil: undefined, freq: 3 }),
    first: maybe(fc.oneof(int(day('2026-01-01'), day('2027-02-01')), int(day('2010-01-01'), day('2027-02-01'))), 2),
    last: maybe(int(day('2027-07-01'), day('2031-01-01'))),
    count: maybe(int(2, 60), 5),
    alarms: maybe(
      fc.array(fc.oneof(alarm, fc.record({ kind: fc.constant('fixed'), day: nearby, minute })), { maxLength: 3 }),
      2,
    ),
    holiday: maybe(fc.constant(true), 12).map(Boolean),
    weekdaysOnly: maybe(fc.constant(true), 8).map(Boolean),
    skipsHolidays: maybe(fc.constant(true), 8).map(Boolean),
    move: maybe(fc.constantFrom('nearest', 'previous', 'next'), 6),
    title: fc.constantFrom('Club', 'Club', 'Club', 'Club', 'Club ( )', '[nth] Club', 'Club [age]'),
    also: maybe(fc.array(fc.record({ day: nearby, time: maybe(time, 2) }), { minLength: 1, maxLength: 3 })),
  })
  .map(({ also, ...data }) => {
    const entry = { ...blankEntry(), ...data, properties: withoutUndefined({ also }) };
    const { kind, through, rule } = entry.when;
    if (kind === 'interval' || kind === 'rule' || entry.count) entry.first ??= day('2027-01-31');
    if (rule && needsTime(rule)) entry.time ??= floatingTime(540);
    return through ? { ...entry, extraDays: 0 } : entry;
  });
