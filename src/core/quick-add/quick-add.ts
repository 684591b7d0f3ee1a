import { t } from '../base/l10n';
import { Refusal } from '../base/refusal';
import { capitalized } from '../base/strings';
import { addWithCategories } from '../edit/file-lines';
import type { TextEdit } from '../edit/text-edit';
import type { Entry } from '../syntax/entry';
import { parseEntryLine } from '../syntax/entry-line';
import type { AptFile } from '../syntax/file';
import { writeEntry } from '../syntax/write';
import type { Now } from './dates';
import { type Context, type EntryKind, understand, type Understood } from './plain-language';

export type { EntryKind };

/** Lines that could be added to a file. */
export interface Draft {
  readonly lines: readonly string[];
  /** `\C` lines for the categories that the file lacks. */
  readonly definitions: readonly string[];
  readonly warnings: readonly string[];
}

const LONGEST_INPUT = 2000;
const SURELY_SYNTAX = /^(?:[>~] *)?(?:\\|\?\/|\*|!(?![1-4] ))/;
const PLAIN_LANGUAGE =
  /(?<!\S)(?:[#@]\p{L}|@"|![1-4](?!\S)|(?:every|until|daily|weekly|monthly|yearly|noon|at \d+|for \d+ ?(?:m|min|minutes|h|hours?|days|weeks))\b|\d\d?(?::\d\d| ?[ap]m\b))/iu;

/** The readings of a text, in the file's syntax or in plain language, the likeliest first. Refuses if there is none. */
export function draftsFor(text: string, file: AptFile, now: Now, kind: EntryKind = 'appointment'): [Draft, ...Draft[]] {
  const line = text.replace(/[\r\n]+/g, ' ').trim();
  if (line.length > LONGEST_INPUT) throw new Refusal(t`Quick add takes ${LONGEST_INPUT} characters at most`);
  if (/^\\(?:set |c)/i.test(line))
    throw new Refusal(t`Quick add takes entries; write settings and categories in the file`);
  const context: Context = { today: now.today, minute: now.minute, settings: file.settings, kind };
  const { entry, scanner } = parseEntryLine(line, file.settings);
  const problems = scanner.problems.map(({ message }) => message);
  const asTyped = (read: Entry): Draft => {
    const needsNag = kind === 'task' && !read.nag;
    const marks = /^[>~ ]*/.exec(line)?.[0] ?? '';
    const names = new Map(read.categories.map((code) => [code, code.toLowerCase()]));
    const glued = read.when.kind === 'undated' && read.whenSpan.end - read.whenSpan.start > read.when.depth;
    const doubts = glued
      ? read.categories.filter((code) => !file.categories.has(code)).map((code) => t`${code} is read as a category`)
      : [];
    return {
      lines: [needsNag ? `${marks}\\n ${line.slice(marks.length)}` : line],
      definitions: definitionsFor(file, names),
      warnings: [...problems, ...doubts],
    };
  };
  if (SURELY_SYNTAX.test(line)) {
    if (!entry) throw new Refusal(problems.at(-1) ?? t`This is not an entry`);
    return [asTyped(entry)];
  }
  if (kind === 'note' || !entry || problems.length > 0 || PLAIN_LANGUAGE.test(entry.title))
    return plainDrafts(understand(line, context), file);
  if (
    entry.when.kind !== 'date' ||
    entry.noticeDays > 0 ||
    entry.extraDays > 0 ||
    entry.shift !== 0 ||
    entry.time?.zone
  )
    return [asTyped(entry)];
  // In the file a date without a year is every year. Said with a month's name, it is usually meant once.
  const [once] = plainDrafts(understand(line, context), file);
  const yearly = asTyped(entry);
  return /^\d+[./]\d/.test(line)
    ? [{ ...yearly, warnings: [t`A date without a year means every year`] }, once]
    : [once, yearly];
}

function plainDrafts({ entry, categories, warnings, yearly }: Understood, file: AptFile): [Draft, ...Draft[]] {
  const draft = (data: typeof entry): Draft => {
    const lines = writeEntry(data, file.settings);
    const { entry: readBack, scanner } = parseEntryLine(lines[0] ?? '', file.settings);
    if (!readBack) throw new Refusal(scanner.problems.at(-1)?.message ?? t`This cannot be written as an entry`);
    return { lines, definitions: definitionsFor(file, categories), warnings };
  };
  return yearly && !entry.nag
    ? [draft(entry), draft({ ...entry, when: { kind: 'date', date: yearly } })]
    : [draft(entry)];
}

const definitionsFor = (file: AptFile, names: ReadonlyMap<string, string>): string[] =>
  [...names].filter(([code]) => !file.categories.has(code)).map(([code, name]) => `\\C ${code}=${capitalized(name)}`);

export const editsForDraft = (file: AptFile, { lines, definitions }: Draft): TextEdit[] =>
  addWithCategories(file, definitions, lines);
