import type { Steps } from '../base/steps';
import { NO_TITLE, shortened } from '../base/strings';
import { type Entry, isDated } from '../syntax/entry';
import { type AptFile, lineText } from '../syntax/file';
import { canNest } from '../syntax/nesting';

export interface OutlineNode {
  readonly kind: 'section' | 'category' | 'appointment' | 'task' | 'note';
  readonly name: string;
  readonly detail: string;
  readonly done: boolean;
  readonly line: number;
  lastLine: number;
  readonly children: OutlineNode[];
}

/** The editor asks for the outline after each pause in typing, and takes a second over 50,000 rows. */
const MOST_LISTED = 2000;
const LONGEST_NAME = 200;
const LONGEST_DETAIL = 60;

/** Sections by their level, and within them categories and entries, with what is nested under those. */
export function* outlineOf(file: AptFile): Steps<OutlineNode[]> {
  const { table } = file;
  const isLong = table.slots.length > MOST_LISTED;
  return treeOf(file, isLong ? table.unusual(canNest).slice(0, MOST_LISTED) : yield* table.readAll());
}

function treeOf(file: AptFile, entries: readonly Entry[]): OutlineNode[] {
  const roots: OutlineNode[] = [];
  const sections: { level: number; node: OutlineNode }[] = [];
  const nodesByEntry = new Map<Entry, OutlineNode>();
  const things = [...file.headings, ...file.categories.values(), ...entries.filter(({ deleted }) => !deleted)];

  for (const thing of things.sort((a, b) => a.line - b.line)) {
    const { line } = thing;
    const base = { line, detail: '', done: false, children: [] };
    let node: OutlineNode;
    let parent: OutlineNode | undefined;
    if ('level' in thing) {
      while ((sections.at(-1)?.level ?? 0) >= thing.level) sections.pop();
      node = { ...base, kind: 'section', name: thing.title || NO_TITLE, lastLine: line };
    } else if ('code' in thing) {
      node = { ...base, kind: 'category', name: thing.label, detail: thing.code, lastLine: thing.lastLine };
    } else {
      node = entryNode(file, thing);
      nodesByEntry.set(thing, node);
      parent = thing.parent && nodesByEntry.get(thing.parent);
      for (let above = thing.parent; above; above = above.parent) {
        const ancestor = nodesByEntry.get(above);
        if (ancestor) ancestor.lastLine = node.lastLine;
      }
    }
    const owner = parent ?? sections.at(-1)?.node;
    (owner?.children ?? roots).push(node);
    for (const section of sections) section.node.lastLine = node.lastLine;
    if ('level' in thing) sections.push({ level: thing.level, node });
  }
  extendSections(file, roots, file.lines.length);
  return roots;
}

function kindOf(entry: Entry): OutlineNode['kind'] {
  if (entry.task) return 'task';
  return isDated(entry) ? 'appointment' : 'note';
}

function entryNode(file: AptFile, entry: Entry): OutlineNode {
  const { line, lastLine, done, whenSpan, timeSpan } = entry;
  const detail = isDated(entry)
    ? shortened(lineText(file, line).slice(whenSpan.start, (timeSpan ?? whenSpan).end), LONGEST_DETAIL)
    : '';
  const name = shortened(entry.title, LONGEST_NAME) || NO_TITLE;
  return { kind: kindOf(entry), name, detail, done, line, lastLine, children: [] };
}

/** A section also holds the comments and other lines after its last entry. */
function extendSections(file: AptFile, nodes: readonly OutlineNode[], end: number): void {
  nodes.forEach((node, index) => {
    if (node.kind !== 'section') return;
    const next = nodes[index + 1]?.line ?? end;
    for (let line = node.lastLine; line < next; line++) if (file.kinds[line] !== 'blank') node.lastLine = line;
    extendSections(file, node.children, next);
  });
}

export interface Fold {
  readonly line: number;
  readonly lastLine: number;
  readonly isComment?: boolean;
}

/** The lines of each entry that has several. */
export function detailFolds({ table }: AptFile): Fold[] {
  const folds: Fold[] = [];
  table.lines.forEach((line, row) => {
    const lastLine = table.lastLineAt(row);
    if (lastLine > line) folds.push({ line, lastLine });
  });
  return folds;
}

function commentFolds({ kinds }: AptFile): Fold[] {
  const folds: Fold[] = [];
  for (let line = kinds.indexOf('comment'); line >= 0;) {
    let lastLine = line;
    while (kinds[lastLine + 1] === 'comment') lastLine++;
    folds.push({ line, lastLine, isComment: true });
    line = kinds.indexOf('comment', lastLine + 1);
  }
  return folds;
}

/** Sections, entries with more than one line, and runs of comments. */
export function foldsOf(file: AptFile): Fold[] {
  const flatten = (nodes: readonly OutlineNode[]): OutlineNode[] =>
    nodes.flatMap((node) => [node, ...flatten(node.children)]);
  const nested = flatten(treeOf(file, file.table.unusual(canNest)));
  const withChildren = new Set(nested.map(({ line }) => line));
  const others = detailFolds(file).filter(({ line }) => !withChildren.has(line));
  const inOrder = [...nested, ...others].sort((a, b) => a.line - b.line);
  return [...inOrder, ...commentFolds(file)].filter(({ line, lastLine }) => lastLine > line);
}
