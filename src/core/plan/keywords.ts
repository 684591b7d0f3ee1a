import { t } from '../base/l10n';
import { COLOR_FORMS, parseColor } from '../syntax/color';
import type { Scanner } from '../syntax/scanner';
import { quoted } from '../syntax/source';
import { MINUTES_IN_DAY } from '../time/wall';
import { ELAPSED, readLength, readMoney, readRate, readShare, readWall, WORKING } from './amounts';
import {
  type Head,
  type Mention,
  plainName,
  type PlanBlock,
  type Resource,
  type SizeKind,
  type Step,
  type WorkCalendar,
} from './model';

export interface Keyword<T> {
  readonly meaning: string;
  /** A block may have several such lines. */
  readonly repeats?: true;
  /** Dates can be worked out even if this line is wrong. */
  readonly isAside?: true;
  read(scanner: Scanner, block: T): unknown;
}

export type Keywords<T> = Readonly<Record<string, Keyword<T>>>;

const REST = /.*/y;
const LISTED = /[^,]*/y;
const COMMA = /, */y;
const FINAL_SHARE = / [^ ]{1,20} ?%$/;

const takeRest = (scanner: Scanner): string => {
  const text = scanner.slice(scanner.rest);
  scanner.advance(text.length);
  return text;
};

export function takeName(scanner: Scanner, pattern = REST): Mention {
  const start = scanner.at;
  const text = scanner.take(pattern)?.[0].trimEnd() ?? '';
  return { name: plainName(text), line: scanner.line, start, end: start + text.length };
}

function readList(scanner: Scanner, add: (mention: Mention) => void): void {
  do {
    const mention = takeName(scanner, LISTED);
    if (mention.name === '')
      scanner.fail({ start: scanner.at - 1, end: scanner.at }, t`A name is missing in this list`);
    add(mention);
  } while (scanner.take(COMMA));
}

function readUses(scanner: Scanner, { uses }: Step): void {
  readList(scanner, (mention) => {
    const { line, start, end } = mention;
    const gap = FINAL_SHARE.exec(scanner.slice(mention))?.index;
    if (gap === undefined) return void uses.push({ name: mention.name, line, start, end, share: undefined });
    const name = scanner.slice(mention).slice(0, gap).trimEnd();
    scanner.at = start + gap + 1;
    uses.push({ name: plainName(name), line, start, end: start + name.length, share: readShare(scanner) });
    scanner.skipSpaces();
  });
}

const size = (kind: SizeKind, meaning: string): Keyword<Step> => ({
  meaning,
  read(scanner, step) {
    if (step.size) scanner.fail(scanner.rest, t`A step has one size, and this one already has ${step.size.kind}`);
    step.size = { kind, minutes: readLength(scanner, kind === 'lasts' ? ELAPSED : WORKING) };
  },
});

const note: Keyword<PlanBlock> = {
  meaning: t`a line of notes`,
  repeats: true,
  isAside: true,
  read: (scanner, { notes }) => notes.push(takeRest(scanner).replaceAll('\\;', ';')),
};

const start: Keyword<Head | Step> = {
  meaning: t`a date, with or without a time`,
  read: (scanner, block) => (block.begins = readWall(scanner, 'start', 0)),
};

const blockClass: Keyword<Resource | Step> = {
  meaning: t`a group, for reports`,
  isAside: true,
  read: (scanner, block) => (block.class = takeRest(scanner)),
};

const amount = (key: 'cost' | 'income', meaning: string, read: typeof readMoney): Keyword<Resource | Step> => ({
  meaning,
  isAside: true,
  read: (scanner, block) => (block[key] = read(scanner)),
});

const plan: Keywords<Head> = { start, note };

const calendar: Keywords<WorkCalendar> = {
  holidays: {
    meaning: t`take off the holidays of an .apt file or a country`,
    repeats: true,
    read: (scanner, { holidays }) => holidays.push(takeName(scanner)),
  },
  note,
};

const resource: Keywords<Resource> = {
  calendar: { meaning: t`when it works`, read: (scanner, block) => (block.calendar = takeName(scanner)) },
  usage: {
    meaning: t`its usual share in a step, such as 50%`,
    read: (scanner, block) => (block.usage = readShare(scanner)),
  },
  cost: amount('cost', t`a rate, such as 60/h`, readRate),
  income: amount('income', t`a rate, such as 90/h`, readRate),
  class: blockClass,
  note,
};

const step: Keywords<Step> = {
  after: {
    meaning: t`the steps that must end first`,
    repeats: true,
    read: (scanner, { after }) => readList(scanner, (mention) => after.push(mention)),
  },
  delay: {
    meaning: t`elapsed time to wait after those steps`,
    read: (scanner, block) => (block.delay = Math.ceil(readLength(scanner, ELAPSED))),
  },
  start,
  uses: { meaning: t`resources, each with or without a percentage`, repeats: true, read: readUses },
  lasts: size('lasts', t`elapsed time; a day is 24 hours`),
  work: size('work', t`the work of all its resources together; a day is 8 hours`),
  each: size('each', t`the work of its first resource; the others work until then`),
  cost: amount('cost', t`a fixed amount`, readMoney),
  income: amount('income', t`a fixed amount`, readMoney),
  deadline: {
    meaning: t`the day or time by which it must end`,
    isAside: true,
    read: (scanner, block) => (block.deadline = readWall(scanner, 'deadline', MINUTES_IN_DAY)),
  },
  class: blockClass,
  color: {
    meaning: COLOR_FORMS,
    isAside: true,
    read(scanner, block) {
      const { rest } = scanner;
      const text = takeRest(scanner);
      block.color = parseColor(text) ?? scanner.fail(rest, t`A colour is ${COLOR_FORMS}, not ${quoted(text)}`);
    },
  },
  note,
};

/** The lines that each kind of block can have, in the order in which new ones are written. */
export const KEYWORDS = { plan, calendar, resource, step };
