import { distance } from 'fastest-levenshtein';
import { t } from '../base/l10n';
import { Refusal } from '../base/refusal';
import { replaceSpan, type TextEdit } from '../edit/text-edit';
import { type Problem, quoted, replacing } from '../syntax/source';
import { type BlockKind, byName, type Mention, plainName, type PlanBlock, type PlanFile, problemAt } from './model';

/** A name, and the kind of block that it is the name of. */
export interface Reference extends Mention {
  readonly kind: BlockKind;
}

/** Comparing each wrong name with each right one is slow in a plan that has thousands of both. */
const MOST_GUESSES = 50;
const LONGEST_GUESSED = 100;
/** A word that takes this many edits is another word, and not a slip. */
const TOO_MANY_EDITS = 3;

/** The known word that a wrong one is a slip of, if there is one. */
export function likelyMeant(wrong: string, known: Iterable<string>): string[] {
  let best: string[] = [];
  let least = Math.min(TOO_MANY_EDITS, (wrong.length + 1) / 2);
  for (const word of wrong.length > LONGEST_GUESSED ? [] : known) {
    if (Math.abs(word.length - wrong.length) >= least) continue;
    const apart = distance(word.toLowerCase(), wrong.toLowerCase());
    if (apart >= least) continue;
    best = [word];
    least = apart;
  }
  return best;
}

type UsedKind = Exclude<BlockKind, 'plan'>;

/** The uses of names that pass a test, without the definitions. */
function usesIn(
  file: PlanFile,
  isWanted: (use: Mention, kind: UsedKind) => boolean,
): (Reference & { kind: UsedKind })[] {
  const found: (Reference & { kind: UsedKind })[] = [];
  const add = (kind: UsedKind, mentions: readonly Mention[]): void => {
    for (const mention of mentions) if (isWanted(mention, kind)) found.push({ ...mention, kind });
  };
  for (const { calendar } of file.resources) add('calendar', calendar ? [calendar] : []);
  for (const { after, uses } of file.steps) {
    add('step', after);
    add('resource', uses);
  }
  return found;
}

export function checkNames(file: PlanFile): Problem[] {
  const known = { calendar: byName(file.calendars), resource: byName(file.resources), step: byName(file.steps) };
  const problems: Problem[] = [];
  for (const block of file.blocks) {
    const { kind, name } = block;
    const first = kind === 'plan' ? file.head : known[kind].get(name);
    if (first && first !== block) {
      const what = kind === 'plan' ? t`A file holds one plan, and it is` : t`Another ${kind} has this name,`;
      problems.push(problemAt(block, 'error', t`${what} on line ${first.line + 1}`));
    }
    const flaw = kind === 'plan' || kind === 'calendar' ? undefined : flawOf(name, kind);
    if (flaw) problems.push(problemAt(block, 'warning', flaw));
  }
  let guesses = 0;
  for (const use of usesIn(file, ({ name }, kind) => !known[kind].has(name))) {
    const meant = guesses < MOST_GUESSES ? likelyMeant(use.name, known[use.kind].keys()) : [];
    guesses++;
    const fixes = meant.map((name) => replacing(use, name));
    problems.push(problemAt(use, 'error', t`There is no ${use.kind} named ${quoted(use.name)}`, fixes));
  }
  return problems;
}

/** Why a name cannot stand in a list. */
export function flawOf(name: string, kind: BlockKind): string | undefined {
  if (name.includes(',') && (kind === 'step' || kind === 'resource'))
    return t`A comma separates names, so no step can refer to ${quoted(name)}`;
  return kind === 'resource' && name.endsWith('%')
    ? t`A final % gives a share, so no step can use ${quoted(name)}`
    : undefined;
}

/** A name that the user has typed, if a block of that kind can take it. */
export function checkedName(file: PlanFile, kind: BlockKind, typed: string, owner?: PlanBlock): string {
  const name = plainName(typed);
  if (name === '') throw new Refusal(t`A ${kind} needs a name`);
  if (/(?:^| );|\p{Cc}/u.test(name)) throw new Refusal(t`A name cannot hold a ; after a space, which starts a comment`);
  const flaw = flawOf(name, kind);
  if (flaw) throw new Refusal(flaw);
  if (file.blocks.some((block) => block.kind === kind && block.name === name && block !== owner))
    throw new Refusal(t`There is already a ${kind} named ${quoted(name)}`);
  return name;
}

export function referenceAt(file: PlanFile, line: number, column: number): Reference | undefined {
  const isThere = (each: Mention): boolean => each.line === line && each.start <= column && column <= each.end;
  return file.blocks.find(isThere) ?? usesIn(file, isThere)[0];
}

export const definitionOf = ({ blocks }: PlanFile, { kind, name }: Reference): PlanBlock | undefined =>
  blocks.find((block) => block.kind === kind && block.name === name);

/** The definition and the uses. A second block of the same name has no uses, so renaming it mends the clash. */
export function referencesTo(file: PlanFile, reference: Reference): Reference[] {
  const first = definitionOf(file, reference);
  const second = file.blocks.find((block) => block.line === reference.line && block !== first);
  if (second) return [second];
  return [
    ...(first ? [first] : []),
    ...usesIn(file, ({ name }, kind) => kind === reference.kind && name === reference.name),
  ];
}

export function rename(file: PlanFile, reference: Reference, typed: string): TextEdit[] {
  const all = referencesTo(file, reference);
  const owner = file.blocks.find(({ line }) => line === all[0]?.line);
  const name = checkedName(file, reference.kind, typed, owner);
  return all.map((each) => replaceSpan(each.line, each, each.start === each.end ? ` ${name}` : name));
}
