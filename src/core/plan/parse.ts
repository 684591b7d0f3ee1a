import { t } from '../base/l10n';
import { excessOf, LINE_TOO_LONG, MAX_LINE_LENGTH } from '../base/limits';
import { finish, type Steps } from '../base/steps';
import { listText } from '../base/strings';
import { append } from '../syntax/codes';
import { CONFLICT_MARKER, LINE_END } from '../syntax/file';
import { Scanner, withPlainSpaces } from '../syntax/scanner';
import { type FileSettings, readAllSettings, readSettings, SET_LINE } from '../syntax/settings';
import { byPosition, inserting, type Problem, quoted, replacing } from '../syntax/source';
import { readDayRule } from './day-rules';
import { eachInSteps } from './in-steps';
import { type Keywords, KEYWORDS, takeName } from './keywords';
import {
  type AnyBlock,
  BLOCK_KINDS,
  type BlockKind,
  fieldOf,
  type Head,
  type Mention,
  type PlanBlock,
  type PlanFile,
  problemAt,
  type Resource,
  type Step,
  type WorkCalendar,
} from './model';
import { checkNames, likelyMeant } from './names';
import { type Blocks, keptFrom, nothingKept } from './reuse';

const WORD = /&|[^ ]+/y;
const OTHER_SPELLINGS: ReadonlyMap<string, string> = new Map([
  ['&', 'note'],
  ['notes', 'note'],
  ['colour', 'color'],
]);

/** Where a line's comment begins, or else its end. */
export function commentStart(line: string): number {
  if (!line.includes(';')) return line.length;
  const found = /(?:^| );/.exec(withPlainSpaces(line));
  return found ? found.index + found[0].length - 1 : line.length;
}

const withoutComment = (line: string): string => line.slice(0, commentStart(line));

/** A name that is cut from a text keeps all of it in memory, so each edit would leave a version of the plan behind. */
const copied = (lines: readonly string[]): string[] =>
  lines
    .map((line) => `\n${line}`)
    .join('')
    .split('\n')
    .slice(1);

/** Reads a plan's text. It never throws, and one bad line never hides another. */
export const parsePlan = (text: string): PlanFile => finish(parsing(text));

/** The same in steps. Given an `earlier` version of the plan, it reads only the blocks around the lines that differ. */
export function* parsing(text: string, earlier?: PlanFile): Steps<PlanFile> {
  const excess = excessOf(text);
  if (excess) return { ...parsePlan(''), problems: [problemAt({ line: 0, start: 0, end: 0 }, 'error', excess)] };
  const lines = text.split(text.includes('\r') ? LINE_END : '\n');
  const { settings, problems } = readAllSettings(/\\set/i.test(text) ? lines.map(withoutComment) : []);
  const { above, first, until, below } = earlier ? keptFrom(earlier, lines, settings) : nothingKept(lines);
  const changed = lines.slice(first, until);
  const fresh = yield* readBlocks(earlier ? copied(changed) : changed, first, settings);
  const blocks = above.blocks.concat(fresh.blocks, below.blocks);
  const lineProblems = above.lineProblems.concat(fresh.lineProblems, below.lineProblems);
  const file = {
    lines,
    newline: LINE_END.exec(text)?.[0] ?? '\n',
    settings,
    head: blocks.find((block) => block.kind === 'plan'),
    calendars: blocks.filter((block) => block.kind === 'calendar'),
    resources: blocks.filter((block) => block.kind === 'resource'),
    steps: blocks.filter((block) => block.kind === 'step'),
    blocks,
    problems,
    lineProblems,
  };
  append(problems, lineProblems);
  append(problems, checkNames(file));
  problems.sort(byPosition);
  return file;
}

function* readBlocks(lines: readonly string[], first: number, settings: FileSettings): Steps<Blocks> {
  const reader = new BlockReader();
  const lineProblems: Problem[] = [];
  yield* eachInSteps(lines, (text, at) => {
    const content = withoutComment(text);
    const scanner = new Scanner(content.length > MAX_LINE_LENGTH ? '' : content, first + at, settings);
    if (content.length > MAX_LINE_LENGTH) scanner.guard(() => reader.spoil(scanner, LINE_TOO_LONG));
    else reader.read(scanner, /^[^\S\ufeff]+\S/.test(text));
    append(lineProblems, scanner.problems);
  });
  return { blocks: reader.blocks, lineProblems };
}

class BlockReader {
  readonly blocks: AnyBlock[] = [];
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
    this.#begin(kind, name);
  }

  #begin(kind: BlockKind, { name, line, start, end }: Mention): void {
    const open = <T extends AnyBlock>(whole: T, keywords: Keywords<T>, other?: (scanner: Scanner) => void) => {
      this.blocks.push(whole);
      this.#open = { block: whole, read: (scanner) => readField(scanner, whole, keywords, other) };
    };
    const block = { name, line, start, end, lastLine: line, fields: [], notes: [], isBroken: false };
    switch (kind) {
      case 'plan':
        return open<Head>({ ...block, kind }, KEYWORDS.plan);
      case 'resource':
        return open<Resource>({ ...block, kind }, KEYWORDS.resource);
      case 'step':
        return open(blankStep(block), KEYWORDS.step);
      case 'calendar': {
        const calendar: WorkCalendar = { ...block, kind, rules: [], holidays: [] };
        return open(calendar, KEYWORDS.calendar, (scanner) => calendar.rules.push(readDayRule(scanner)));
      }
    }
  }
}

/** All steps have all their properties from the start: the engine reads objects of one shape many times as fast. */
const blankStep = ({ name, line, start, end }: Mention): Step => ({
  kind: 'step',
  name,
  line,
  start,
  end,
  lastLine: line,
  fields: [],
  notes: [],
  isBroken: false,
  after: [],
  uses: [],
  begins: undefined,
  delay: undefined,
  size: undefined,
  deadline: undefined,
  cost: undefined,
  income: undefined,
  class: undefined,
  color: undefined,
});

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
    block.fields.push({ key, line: scanner.line, start: scanner.at, end: scanner.text.length });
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
