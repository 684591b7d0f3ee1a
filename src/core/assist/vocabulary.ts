import { t } from '../base/l10n';
import type { When } from '../syntax/entry';
import type { PropertyName } from '../syntax/properties';

/** A piece of the language. `snippet` is in VS Code's snippet syntax, in which TODAY stands for today's date. */
export interface Term {
  readonly label: string;
  readonly snippet: string;
  readonly meaning: string;
}

const term = (label: string, meaning: string, snippet = label): Term => ({
  label,
  meaning,
  snippet: snippet.replaceAll('\\', '\\\\'),
});

const WEEKDAY = '|Mon,Tue,Wed,Thu,Fri,Sat,Sun|';
const MONTH = '|Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec|';

/** By the name that the parser gives each code. */
export const CODES: Readonly<Record<string, Term>> = {
  n: term('\\n', t`A task: overdue until it is done`),
  '*': term('\\*', t`Category, or several with commas`),
  '1': term('\\1', t`Priority, from 1 (highest) to 4`, '\\${1|1,2,3,4|}'),
  '(': term('\\(…)', t`Alarms: minutes ahead, or 2h, 1d, -5, end-10, @DATE, off`, '\\(${1:15})'),
  s: term('\\s', t`First day of a repeat`, '\\s${1:TODAY}'),
  e: term('\\e', t`Last day of a repeat`, '\\e${1:TODAY}'),
  '#': term('\\#', t`Only this many occurrences`, '\\#${1:10}'),
  x: term('\\x', t`No occurrence on this day`, '\\x${1:TODAY}'),
  d: term('\\d', t`The occurrence on this day is done`, '\\d${1:TODAY}'),
  h: term('\\h', t`A holiday: shaded, and not a working day`),
  w: term('\\w', t`Shown on Monday to Friday only`),
  '~': term('\\~', t`On a weekend, move to the nearest weekday`),
  '<': term('\\<', t`On a weekend or holiday, move to the working day before`),
  '>': term('\\>', t`On a weekend or holiday, move to the next working day`),
  '!': term('\\!', t`Drop occurrences that fall on a holiday`),
  p: term('\\p', t`Left out of printouts`),
  u: term('\\u', t`A note that is listed on Mondays only`),
};

export const BIRTHDAY = term(
  '\\b',
  t`A birthday: every year from this date; ( ) in the title shows the age`,
  '\\b${1:1990-01-31} ${2:Name} turns ( )',
);
export const LITERAL = term('\\\\', t`The rest is the title, exactly as written`);

export const FILE_LINES: readonly Term[] = [
  term('\\C', t`Define a category, with a colour from 1 to 13 or #rrggbb`, '\\C ${1:CODE},${2:2}=${3:Name}'),
  term('\\set', t`A setting for this whole file`, '\\set '),
];

export const FILE_SETTINGS: readonly Term[] = [
  term('order', t`Whether 3/5 is March 5 (mdy) or 3 May (dmy)`, 'order=${1|mdy,dmy|}'),
  term('military', t`Whether 1500 is a time`, 'military=${1|on,off|}'),
  term('century', t`Two-digit years below this are 20xx`, 'century=${1:70}'),
  term('holidays', t`More days off: a country code such as US or DE-BY, or another .apt file`, 'holidays=${1:US}'),
];

/** In the order in which they are offered. */
const TERMS_BY_PATTERN: Readonly<Record<When['kind'], readonly Term[]>> = {
  weekly: [
    term('!Mon', t`Every week on this day`, `!\${1${WEEKDAY}}`),
    term('!Mon-Fri', t`Every weekday`),
    term('!Mon,Wed', t`Every week on several days`, `!\${1${WEEKDAY}},\${2${WEEKDAY}}`),
  ],
  interval: [
    term('!2w', t`Every so many days, weeks, months or years from a first day`, '\\s${1:TODAY} !${2:2}${3|w,d,m,y|}'),
  ],
  nth: [
    term('!?1Mon', t`The nth weekday of every month; 5 is the last`, `!?\${1|1,2,3,4,5|}\${2${WEEKDAY}}`),
    term('!Jun3Sun', t`The nth weekday of one month, every year`, `!\${1${MONTH}}\${2|1,2,3,4,5|}\${3${WEEKDAY}}`),
  ],
  near: [
    term(
      '!Sat>=Nov 12',
      t`That weekday on or after a date; <= for on or before`,
      `!\${1${WEEKDAY}}>=\${2${MONTH}} \${3:12}`,
    ),
  ],
  easter: [
    term('!Easter', t`Easter Sunday; !Easter<2 is Good Friday`),
    term('!OrthodoxEaster', t`Orthodox Easter Sunday`),
  ],
  rule: [
    term(
      '!RRULE',
      t`Any iCalendar rule, from a first day`,
      '\\s${1:TODAY} !RRULE:FREQ=${2|WEEKLY,DAILY,MONTHLY,YEARLY,HOURLY,MINUTELY|}',
    ),
  ],
  date: [term('?/10', t`This day of every month; ?/31 is the last`, '?/${1:10}')],
  // These are offered as BIRTHDAY and among WHOLE_ENTRIES.
  birthday: [],
  once: [],
  undated: [],
};

export const PATTERNS: readonly Term[] = Object.values(TERMS_BY_PATTERN).flat();

export const WHOLE_ENTRIES: readonly Term[] = [
  term('appointment', t`An appointment with its hours`, '${1:TODAY} ${2:09:00}-${3:10:00} ${4:Title}'),
  term('task', t`A task that is due on a day`, '\\n ${1:TODAY} ${2:Title}'),
  term('todo', t`A task without a date`, '\\n * ${1:Title}'),
  term('note', 'A note', '* ${1:Title}'),
  term('span', t`Several days, both ends included`, '${1:TODAY} - ${2:TODAY} ${3:Title}'),
  term('yearly', t`This day of every year`, `\${1${MONTH}} \${2:1} \${3:Title}`),
];

export const TITLE_WORDS: readonly Term[] = [
  term('[age]', t`Years since the \\b or \\s date: 14`),
  term('[nth]', t`Years since the \\b or \\s date: 14th`),
  ...['days', 'weeks', 'months', 'years'].map((unit) =>
    term(`[${unit}]`, t`Whole ${unit} from today to the occurrence`),
  ),
  term('[days=DATE]', t`Whole days from the occurrence to a date`, '[days=${1:TODAY}]'),
];

const property = (name: PropertyName, meaning: string, value = ''): Term =>
  term(`&\\${name}`, meaning, `&\\${name}${value && ` ${value}`}`);

export const PROPERTIES: Readonly<Record<PropertyName, Term>> = {
  at: property('at', t`Place; repeat it for more lines`, '$0'),
  url: property('url', 'A link', '${1:https://}'),
  with: property('with', t`A contact, by name or UID`, '$0'),
  join: property('join', t`The link to the call`, '${1:https://}'),
  host: property('host', t`Who invited: Gus <gus@example.com>`, '$0'),
  guests: property('guests', t`The others, with commas between them, each perhaps with yes, no or maybe`, '$0'),
  reply: property('reply', t`Your own answer. With no, it neither rings nor blocks time`, '${1|yes,no,maybe,pending|}'),
  start: property('start', t`The day to begin a task that is due later`, '${1:TODAY}'),
  status: property('status', t`Cancelled, tentative or deferred`, '${1|tentative,cancelled,deferred|}'),
  show: property('show', t`Whether it blocks time`, '${1|free,away|}'),
  percent: property('percent', t`Progress, from 0 to 100`, '${1:50}'),
  private: property('private', t`Masked on request`),
  keep: property('keep', t`Never archived`),
  pin: property('pin', t`Counted down in the sidebar`),
  icon: property('icon', t`An emoji, or the name of one of VS Code's icons`, '${1:star}'),
  color: property('color', t`A colour: 1 to 13, #rrggbb or a name`, '${1:#3b82f6}'),
  style: property('style', t`Bold, italic or both`, '${1|bold,italic,bold italic|}'),
  short: property('short', t`A short title for small cells`, '$0'),
  sound: property('sound', t`A sound file for its alarms, or off`, '$0'),
  also: property('also', t`One more occurrence, with a time or range if it differs`, '${1:TODAY}'),
  again: property('again', t`When done, this task comes back that long afterwards`, '${1:10d}'),
  quiet: property('quiet', t`Other alarms make no sound while this lasts`),
  group: property('group', t`Found and shifted together with others of this name`, '$0'),
  template: property('template', t`A pattern for new entries, shown in no calendar`, '$0'),
  journal: property('journal', t`The day's journal`),
  uid: property('uid', t`Identity across import and sync`, '$0'),
  replaces: property('replaces', t`Stands in for this occurrence of the series with the same uid`, '${1:TODAY}'),
  ics: property('ics', t`An iCalendar line that is kept for export`, '$0'),
};
