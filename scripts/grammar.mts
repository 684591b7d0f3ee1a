// syntaxes/apt.tmLanguage.json, made from the parser's own pieces. Run `npm run grammar` after changing either.
import { CATEGORY_LIST, CATEGORY_NAME } from '../src/core/syntax/categories';
import { DATE_SOURCES } from '../src/core/syntax/date-shapes';
import { PATTERN_SOURCES } from '../src/core/syntax/patterns';
import { PROPERTY_NAMES } from '../src/core/syntax/properties';
import { TITLE_WORD } from '../src/core/syntax/title-words';
import { SHORT_ZONES } from '../src/core/syntax/zones';

const raw = String.raw;

/** Scopes that the stock themes colour. */
export const SCOPES = {
  date: 'constant.numeric.date.apt',
  pattern: 'keyword.control.repeat.apt',
  suffix: 'keyword.control.suffix.apt',
  time: 'string.unquoted.time.apt',
  zone: 'variable.other.zone.apt',
  code: 'storage.modifier.code.apt',
  priority: 'storage.modifier.priority.apt',
  category: 'entity.name.type.category.apt',
  bullet: 'keyword.control.bullet.apt',
  property: 'entity.other.attribute-name.property.apt',
  value: 'string.unquoted.value.apt',
  color: 'constant.numeric.color.apt',
  title: 'meta.title.apt',
  word: 'variable.other.word.apt',
  notes: 'markup.italic.notes.apt string.unquoted.notes.apt',
  done: 'comment.line.done.apt markup.strikethrough.apt',
  deleted: 'comment.line.deleted.apt markup.strikethrough.apt markup.italic.apt',
  comment: 'comment.line.semicolon.apt',
  heading: 'markup.heading.apt',
  conflict: 'invalid.illegal.conflict.apt',
};

const uncaptured = (source: string): string =>
  source.replace(/\\.|\[(?:\\.|[^\]\\])*\]|\((?!\?)/g, (token) => (token === '(' ? '(?:' : token));
const either = (...sources: string[]): string => `(?:${sources.map(uncaptured).join('|')})`;

/** The parser sees tabs and no-break spaces as spaces, as Oniguruma's \s does. */
const regex = (source: string): string => `(?i)${source.replaceAll(' ', raw`\s`)}`;

export const DATE = raw`(?>(?:${DATE_SOURCES.weekday})?${either(...DATE_SOURCES.shapes)})`;
const DATE_WITH_YEAR = raw`(?=\d+[-/.]\w+[-/.]\d|[\w., ]{3,30}?[ ,]\d\d)${DATE}`;
const MONTHLY = raw`(?:\?/\d+|(?<!\d)\d+/\?)`;
const { near, ...otherPatterns } = PATTERN_SOURCES;
const PATTERN = `!${either(...Object.values(otherPatterns))}`;
const ISO_CLOCK = raw`T\d\d?:\d\d(?::\d\d(?:[.,]\d+)?)?`;
const SUFFIXES = raw`(?:[-+<>]\d+){0,3}`;

const MERIDIEM = raw`(?: *[ap](?:m|\.m\.?)|[ap])(?![\p{L}\d'’])`;
const HOUR = raw`\d\d?(?!\d|[:.]\d)`;
const CLOCK = raw`(?>(?:1[3-9]|2\d):\d\d(?::\d\d)?(?![\d:])|\d\d?:\d\d(?::\d\d)?(?![\d:])(?:${MERIDIEM})?|${HOUR}${MERIDIEM})`;
const DASH = '(?: *[-–—] *| +to +)';
const ZONE = raw`(?:\[[^\[\]]{1,64}\]| +\[(?:${SHORT_ZONES}|[+-]\d\d?:?\d\d|(?-i:[A-Z][a-z]+|US)/[\w/+ -]+)\])`;
const RANGE_END = raw`(?:${DASH}${CLOCK}|[-–—]${HOUR})(?=$|[ \\\[,:+\-–—])`;
const FIRST_CLOCK = raw`(?:${CLOCK}|${HOUR}(?=${DASH}\d\d?(?::\d\d)?${MERIDIEM}|[-–—]\d\d?:\d\d))`;
export const TIME = raw`(?:at +)?${FIRST_CLOCK}${ZONE}?(?:${RANGE_END}(?:\+\d+)?${ZONE}?(?:\+\d+)?)?`;

const FLAG = raw`\\[hnpuw~<>!]`;
const PRIORITY = raw`\\[1-4](?![\d/])`;
// "\1 Mar 15 Taxes" is a priority and a date; "\2 October 96 !2w" is a start date.
const BARE_START = raw`\\(?=\d)(?:(?![1-4] )${DATE}|${DATE_WITH_YEAR}(?= *(?:\\[^ ]+ +){0,9}(?:[!?]|\d\d?/\d)))`;
const ALARMS = raw`\\\([^()]{0,200}\)`;
const CODE = either(
  FLAG,
  BARE_START,
  PRIORITY,
  ALARMS,
  raw`\\\* *${CATEGORY_LIST}`,
  raw`\\# *\d+`,
  raw`\\[se] *${DATE}`,
  raw`\\[xd] *${DATE}(?:${ISO_CLOCK})?`,
);
const SPAN_DASH = '(?: +- +| *[–—] *| +to +)';
export const DATED = either(
  `!${near}(?:${MONTHLY}|${DATE})${SUFFIXES}`,
  PATTERN + SUFFIXES,
  raw`\\b *${DATE}${SUFFIXES}`,
  MONTHLY + SUFFIXES,
  `${DATE}(?:${SPAN_DASH}${DATE})?${SUFFIXES}`,
);
export const ISO_TIME = raw`${ISO_CLOCK}(?:Z|[+-]\d\d(?::?\d\d)?)?${ZONE}?`;
const BULLET = raw`\*+(?:${CATEGORY_LIST}(?=$|[ \\]))?`;
export const LEADING_CODES = `(?:(?>${CODE}) *)*+`;
const SEPARATOR = '(?:[:,]| +[-–—:](?= |$))';
const TRAILING_CODES = raw`(?: *(?>${CODE})++(?= |$|\\\\))*+`;

type Rule = Record<string, unknown>;
export const named = (name: string, source: string): Rule => ({ name, match: regex(source) });
export const including = (...names: string[]): Rule => ({ patterns: names.map((name) => ({ include: `#${name}` })) });
export const capturing = (source: string, ...groups: (string | Rule)[]): Rule => ({
  match: regex(source),
  captures: Object.fromEntries(
    groups.map((group, index) => [index + 1, typeof group === 'string' ? { name: group } : group]),
  ),
});

const TITLE = { name: SCOPES.title, patterns: [named(SCOPES.word, uncaptured(TITLE_WORD))] };
const afterWhen = raw`(${TRAILING_CODES}) *(?:(\\\\) *(.*)|(.*))$`;
const afterWhenGroups = [including('codes'), SCOPES.code, SCOPES.title, TITLE];
const isEntry = `${LEADING_CODES}(?:${DATED}|\\*)`;

export const repository: Record<string, Rule> = {
  codes: {
    patterns: [
      // The engine copies the line for each nested capture, so thousands of codes would take seconds.
      named(SCOPES.code, '(?<=.{1000}).+'),
      capturing(raw`(\\\*) *(${CATEGORY_LIST})`, SCOPES.code, including('categories')),
      capturing(raw`(\\[sexd]) *(${DATE})(${ISO_CLOCK})?`, SCOPES.code, SCOPES.date, SCOPES.time),
      capturing(raw`(\\)(?=\d)(${DATE})`, SCOPES.code, SCOPES.date),
      named(SCOPES.priority, PRIORITY),
      {
        ...capturing(raw`\\\(([^()]*)\)`, {
          patterns: [capturing(`(?<=@)(${DATE})(${ISO_CLOCK})?`, SCOPES.date, SCOPES.time)],
        }),
        name: SCOPES.code,
      },
      named(SCOPES.code, raw`${FLAG}|\\# *\d+`),
    ],
  },
  categories: named(SCOPES.category, CATEGORY_NAME),
  when: {
    patterns: [
      named(SCOPES.pattern, `!${uncaptured(near)}|${PATTERN}|${MONTHLY}`),
      named(SCOPES.code, raw`\\b`),
      named(SCOPES.date, DATE),
      named(SCOPES.suffix, raw`[-+<>]\d+`),
    ],
  },
  time: {
    patterns: [
      capturing(raw`(${ISO_CLOCK})(Z|[+-]\d\d(?::?\d\d)?)?`, SCOPES.time, SCOPES.zone),
      named(SCOPES.zone, raw`\[[^\]]*\]`),
      named(SCOPES.time, raw`[^\[ ,][^\[]*?(?= *(?:\[|$))`),
    ],
  },
};

const patterns: Rule[] = [
  named(SCOPES.comment, '^ *;.*'),
  named(SCOPES.heading, '^ *#.*'),
  named(SCOPES.conflict, '^(?:[<>|]{7}(?: .*)?|={7})$'),
  capturing(
    raw`^ *(&\\(?:also|start|replaces)) +(${DATE})(${ISO_TIME}| +${TIME})?`,
    SCOPES.property,
    SCOPES.date,
    including('time'),
  ),
  capturing(raw`^ *(&\\color) +(.*)`, SCOPES.property, SCOPES.color),
  capturing(raw`^ *(&\\(?:${PROPERTY_NAMES.join('|')}))(?: +(.*))?$`, SCOPES.property, SCOPES.value),
  capturing(raw`^ *(&)(?!\\)(.*)`, SCOPES.property, SCOPES.notes),
  capturing(raw`^ *(\\set)(?= |$)(.*)`, SCOPES.code, {
    name: SCOPES.value,
    patterns: [named(SCOPES.property, '(?<= )[a-z]{1,20} *=')],
  }),
  capturing(
    raw`^ *(\\c) *(${CATEGORY_NAME})(?: *+, *+([^=]*))?(?: *+= *+(.*))?$`,
    SCOPES.code,
    SCOPES.category,
    SCOPES.color,
    SCOPES.value,
  ),
  named(SCOPES.deleted, `^ *+(?:> *+)?~ *+(?:> *+)?(?=${isEntry}).*`),
  named(SCOPES.done, `^ *+> *+(?=${isEntry}).*`),
  capturing(
    `^ *+(${LEADING_CODES})(${BULLET})${afterWhen}`,
    including('codes'),
    { patterns: [named(SCOPES.bullet, raw`\*+`), { include: '#categories' }] },
    ...afterWhenGroups,
  ),
  capturing(
    raw`^ *+(${LEADING_CODES})((?>${DATED}))(${ISO_TIME}|,? *+${TIME})?(?=$|[ \\:,])(${TRAILING_CODES})${SEPARATOR}?${afterWhen}`,
    including('codes'),
    including('when'),
    including('time'),
    including('codes'),
    ...afterWhenGroups,
  ),
  // While WHEN is still missing, the codes before it keep their colours.
  capturing(raw`^ *+(?=\\)(${LEADING_CODES})`, including('codes')),
];

export const grammar = { name: 'Appointments', scopeName: 'source.apt', fileTypes: ['apt'], patterns, repository };
