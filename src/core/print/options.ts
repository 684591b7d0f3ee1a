import { t } from '../base/l10n';
import { Refusal } from '../base/refusal';
import { quoted } from '../syntax/source';
import { DAYS_IN_WEEK } from '../time/day';

const POINTS_IN_INCH = 72;
const MM_IN_INCH = 25.4;
export const MM = POINTS_IN_INCH / MM_IN_INCH;

/** In millimetres. */
interface Sheet {
  readonly width: number;
  readonly height: number;
}

const PAPERS = {
  a4: { width: 210, height: 297 },
  letter: { width: 215.9, height: 279.4 },
  a5: { width: 148, height: 210 },
};
const BINDERS = {
  personal: { width: 95, height: 171 },
  pocket: { width: 81, height: 120 },
  a5: PAPERS.a5,
  'half-letter': { width: 139.7, height: 215.9 },
};
const SHORTEST_PAPER_MM = 100;
const SHORTEST_BINDER_MM = 60;
const LONGEST_SIDE_MM = 1200;

const LAYOUTS = ['month', 'week', 'year', 'list', 'wallet', 'organizer'] as const;
export type Layout = (typeof LAYOUTS)[number];

export interface Option<T> {
  readonly label: string;
  readonly usual: string;
  /** Says what can be given. */
  readonly forms: string;
  readonly choices?: readonly string[];
  /** It applies to these alone. */
  readonly layouts?: readonly Layout[];
  read(text: string): T | undefined;
}

interface Bounds {
  readonly usual: number;
  readonly least: number;
  readonly most: number;
}

const choice = <const T extends string>(label: string, choices: readonly T[]): Option<T> => ({
  label,
  usual: choices[0] ?? '',
  forms: choices.join(', '),
  choices,
  read: (text) => choices.find((each) => each === text.toLowerCase()),
});
const flag = (label: string, usual: 'on' | 'off'): Option<boolean> => ({
  ...choice(label, ['on', 'off']),
  usual,
  read: (text) => (text === 'on' || text === 'off' ? text === 'on' : undefined),
});
const number = (label: string, { usual, least, most }: Bounds, shape = /^\d+$/): Option<number> => ({
  label,
  usual: String(usual),
  forms: t`a number from ${least} to ${most}`,
  read: (text) => (shape.test(text) && Number(text) >= least && Number(text) <= most ? Number(text) : undefined),
});
const words = (label: string, forms: string): Option<string> => ({ label, usual: '', forms, read: (text) => text });
const size = (label: string, known: Readonly<Record<string, Sheet>>, least: number): Option<[number, number]> => ({
  label,
  usual: Object.keys(known)[0] ?? '',
  forms: t`${Object.keys(known).join(', ')}, or millimetres from ${least} to 1200 such as 120x180`,
  read(text) {
    const name = text.toLowerCase();
    const sheet = Object.hasOwn(known, name) ? known[name] : readSheet(name);
    if (!sheet) return undefined;
    const { width, height } = sheet;
    const isAllowed = Math.min(width, height) >= least && Math.max(width, height) <= LONGEST_SIDE_MM;
    return isAllowed ? [width * MM, height * MM] : undefined;
  },
});

function readSheet(text: string): Sheet | undefined {
  const sides = /^(?<width>[\d.]+)x(?<height>[\d.]+)$/.exec(text)?.groups;
  return sides && { width: Number(sides.width), height: Number(sides.height) };
}

function readTitles(text: string): ReadonlyMap<string, string> | undefined {
  const pairs = text
    .split(/;\s*(?=\d{4}-)/)
    .filter(Boolean)
    .map((pair) => /^(\d{4}-\d\d)=(.*)$/.exec(pair.trim()));
  return pairs.every((pair) => pair !== null)
    ? new Map(pairs.map(([, month = '', title = '']) => [month, title]))
    : undefined;
}

const DECIMAL = /^\d+(?:\.\d+)?$/;

/** By the name of the command's flag. */
export const OPTIONS = {
  layout: choice(t`Layout`, LAYOUTS),
  paper: size(t`Paper`, PAPERS, SHORTEST_PAPER_MM),
  orientation: choice(t`Orientation`, ['auto', 'portrait', 'landscape']),
  margin: number(t`Margins, in millimetres`, { usual: 10, least: 0, most: 25 }, DECIMAL),
  size: number(t`Size of the text, in points`, { usual: 8, least: 4, most: 16 }, DECIMAL),
  font: words(t`Font`, t`the path of a .ttf or .otf file`),
  border: flag(t`Border`, 'off'),
  color: flag(t`Colour`, 'on'),
  owner: words(t`Owner`, t`a name for the foot of each page`),
  titles: {
    ...words(t`Titles of months`, t`such as 2027-03=Spring; 2027-04=Exams`),
    read: readTitles,
    layouts: ['month'],
  },
  columns: { ...number(t`Columns`, { usual: 2, least: 1, most: 4 }), layouts: ['list'] },
  notes: { ...flag(t`Notes`, 'on'), layouts: ['list'] },
  tasks: flag(t`Tasks`, 'on'),
  days: { ...number(t`Days on a page`, { usual: 2, least: 1, most: DAYS_IN_WEEK }), layouts: ['organizer'] },
  binder: { ...size(t`Binder`, BINDERS, SHORTEST_BINDER_MM), layouts: ['organizer'] },
} as const satisfies Record<string, Option<unknown>>;

export type OptionName = keyof typeof OPTIONS;
export const OPTION_NAMES = Object.keys(OPTIONS) as OptionName[];
export type PrintOptions = { readonly [Name in OptionName]: NonNullable<ReturnType<(typeof OPTIONS)[Name]['read']>> };

export function readOptions(given: Readonly<Record<string, unknown>>): PrintOptions {
  const entries = OPTION_NAMES.map((name) => {
    const option: Option<unknown> = OPTIONS[name];
    const text = typeof given[name] === 'string' ? given[name].trim() : option.usual;
    const value = option.read(text);
    if (value === undefined) throw new Refusal(t`The option ${name} takes ${option.forms}, not ${quoted(text)}`);
    return [name, value];
  });
  return Object.fromEntries(entries) as PrintOptions;
}
