import { t } from '../base/l10n';
import { excessOf, LINE_TOO_LONG, MAX_LINE_LENGTH } from '../base/limits';
import { listText } from '../base/strings';
import { append } from '../syntax/codes';
import { CONFLICT_MARKER, LINE_END } from '../syntax/file';
import { Scanner, withPlainSpaces } from '../syntax/scanner';
import { readAllSettings, readSettings, SET_LINE } from '../syntax/settings';
import { byPosition, inserting, type Problem, quoted, replacing } from '../syntax/source';
import { readDayRule } from './day-rules';
import { type Keywords, KEYWORDS, takeName } from './keywords';
import {
  BLOCK_KINDS,
  type BlockKind,
  fieldOf,
  type Head,
  type PlanBlock,
  type PlanFile,
  problemAt,
  type Resource,
  type Step,
  type WorkCalendar,
} from './model';
import { checkNames, likelyMeant } from './names';

const WORD = /&|[^ ]+/y;
const OTHER_SPELLINGS: ReadonlyMap<string, string> = new Map([
  ['&', 'note'],
  ['notes', 'note'],
  ['colour', 'color'],
]);

/** Where a line's comment begins, or else its end. */
export function commentStart(line: string): number {
  const found = /(?:^| );/.exec(withPlainSpaces(line));
  return found ? found.index + found[0].length - 1 : line.length;
}

/** Reads a plan's text. It never throws, and one bad line never hides another. */
export function parsePlan(text: string): PlanFile {
  const excess = excessOf(text);
  if (excess) return { ...parsePlan(''), problems: [problemAt({ line: 0, start: 0, end: 0 }, 'error', excess)] };
  const lines = text.split(LINE_END);
  const bare = lines.map((line) => line.slice(0, commentStart(line)));
  const { settings, problems } = readAllSettings(bare);
  const reader = new BlockReader();
  bare.forEach((content, line) => {
    const scanner = new Scanner(content.length > MAX_LINE_LENGTH ? '' : content, line, settings);
    if (content.length > MAX_LINE_LENGTH) scanner.guard(() => reader.spoil(scanner, LINE_TOO_LONG));
    else reader.read(scanner, /^[^\S\ufeff]+\S/.test(lines[line] ?? ''));
    append(problems, scanner.problems);
  });
  const { heads, calendars, resources, steps, blocks } = reader;
  const newline = LINE_END.exec(text)?.[0] ?? '\n';
  const file = { lines, newline, settings, head: heads[0], calendars, resources, steps, blocks, problems };
  append(problems, checkNames(file));
  problems.sort(byPosition);
  return file;
}

class BlockReader {
  readonly heads: Head[] = [];
  readonly calendars: WorkCalendar[] = [];
  readonly resources: Resource[] = [];
  readonly steps: Step[] = [];
  readonly blocks: PlanBlock[] = [];
  #open: { readonly block: PlanBlock; readonly read: (scanner: Scanner) => void } | undefined;
  /** The lines under a head that could not be read are not reported again. */
  #isSkipping = false;

  read(scanner: Scanner, isIndented: boolean): void {
    scanner.skipSpaces();
    if (isIndented && this.#open) this.#open.block.lastLine = scanner.line;
    if (scanner.atEnd) return;
    if (SET_LINE.test(scanner.text)) return void readSettings(scanner);
    scanner.guard(() => {
      if (!isIndented) this.#readMargin(scanner);
      else if (this.#open) this.#open.read(scanner);
      else if (!this.#isSkipping) scanner.fail(scanner.rest, t`This line is indented, but no block begins above it`);
    });
  }

  /** Fails for a line that may have belonged to the open block, whose dates are then not to be trusted. */
  spoil(scanner: Scanner, message: string, fixes?: Problem['fixes']): never {
    if (this.#open) this.#open.block.isBroken = true;
    return scanner.fail({ start: 0, end: Math.max(1, scanner.text.length) }, message, fixes);
  }

  #readMargin(scanner: Scanner): void {
    const { word } = scanner;
    const written = scanner.slice(word).toLowerCase();
    const kind = BLOCK_KINDS.find((each) => each === written);
    if (!kind && this.#open) {
      if (CONFLICT_MARKER.test(scanner.text)) this.spoil(scanner, t`A git conflict marker: resolve the conflict`);
      const { kind: owner } = this.#open.block;
      if (Object.hasOwn(KEYWORDS[owner], written) || (owner === 'calendar' && /^(?:[!?\\\d]|default$)/.test(written)))
        this.spoil(scanner, t`The lines of a ${owner} are indented`, [inserting(0, '  ', t`Indent the line`)]);
    }
    this.#open = undefined;
    this.#isSkipping = true;
    if (!kind) {
      const fixes = likelyMeant(written, BLOCK_KINDS).map((meant) => replacing(word, meant));
      scanner.fail(word, t`A block begins with plan, calendar, resource or step, not ${quoted(written)}`, fixes);
    }
    scanner.at = word.end;
    scanner.skipSpaces();
    const name = takeName(scanner);
    if (name.name === '' && kind !== 'plan') scanner.fail(word, t`A ${kind} needs a name`);
    this.#begin({ ...name, kind, lastLine: scanner.line, fields: [], notes: [], isBroken: false });
  }

  #begin(block: PlanBlock): void {
    const open = <T extends PlanBlock>(
      list: T[],
      whole: T,
      keywords: Keywords<T>,
      other?: (scanner: Scanner) => void,
    ) => {
      list.push(whole);
      this.blocks.push(whole);
      this.#open = { block: whole, read: (scanner) => readField(scanner, whole, keywords, other) };
    };
    switch (block.kind) {
      case 'plan':
        return open(this.heads, block, KEYWORDS.plan);
      case 'resource':
        return open(this.resources, block, KEYWORDS.resource);
      case 'step':
        return open(this.steps, { ...block, after: [], uses: [] }, KEYWORDS.step);
      case 'calendar': {
        const calendar: WorkCalendar = { ...block, rules: [], holidays: [] };
        return open(this.calendars, calendar, KEYWORDS.calendar, (scanner) =>
          calendar.rules.push(readDayRule(scanner)),
        );
      }
    }
  }
}

function readField<T extends PlanBlock>(
  scanner: Scanner,
  block: T,
  keywords: Keywords<T>,
  readOther: (scanner: Scanner) => void = () => refuseKeyword(scanner, block.kind),
): void {
  const written = scanner.peek(WORD)?.[0] ?? '';
  const key = OTHER_SPELLINGS.get(written.toLowerCase()) ?? written.toLowerCase();
  const keyword = Object.hasOwn(keywords, key) ? keywords[key] : undefined;
  const wasBroken = block.isBroken;
  // Set now, since a reader that fails does not return.
  block.isBroken ||= !keyword?.isAside;
  if (keyword) {
    const { word } = scanner;
    const earlier = keyword.repeats ? undefined : fieldOf(block, key);
    scanner.advance(written.length);
    scanner.skipSpaces();
    block.fields.push({ key, line: scanner.line, ...scanner.rest });
    if (earlier) scanner.fail(word, t`This ${block.kind} already has ${key}, on line ${earlier.line + 1}`);
    if (scanner.atEnd && key !== 'note') scanner.fail(word, t`${key} needs a value: ${keyword.meaning}`);
    keyword.read(scanner, block);
    scanner.skipSpaces();
    if (!scanner.atEnd)
      scanner.fail(scanner.rest, t`${quoted(scanner.slice(scanner.rest))} is left over after the ${key}`);
  } else readOther(scanner);
  block.isBroken = wasBroken;
}

function refuseKeyword(scanner: Scanner, kind: BlockKind): never {
  const { word } = scanner;
  const written = scanner.slice(word).toLowerCase();
  if (BLOCK_KINDS.some((each) => each === written))
    scanner.fail(word, t`A ${written} begins at the margin, and a ${kind} has no such line`, [
      replacing({ start: 0, end: word.start }, '', t`Move it to the margin`),
    ]);
  const known = Object.keys(KEYWORDS[kind]);
  const fixes = likelyMeant(written, known).map((meant) => replacing(word, meant));
  return scanner.fail(word, t`A ${kind} has no ${quoted(written)}; it has ${listText(known)}`, fixes);
}
