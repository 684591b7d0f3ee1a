import type { Entry, EntryData } from '../syntax/entry';
import { inherits } from '../syntax/nesting';

type Trait = (entry: Entry) => boolean;

const isPrivate: Trait = ({ properties }) => properties.private === true;
const isUnprinted: Trait = ({ unprinted }) => unprinted;
const isTask: Trait = ({ nag }) => nag;

export const depthOf = ({ when }: EntryData): number => (when.kind === 'undated' ? when.depth : 1);

/**
 * `data` for an entry that leaves its parent for `newParent`, or for none. What it had from above, and would
 * lose, becomes its own: being private, being left out of printouts, and being a task.
 */
export function keepingInherited(entry: Entry, data: EntryData, newParent?: Entry): EntryData {
  const has = (parent: Entry | undefined, trait: Trait): boolean => parent !== undefined && inherits(parent, trait);
  const loses = (trait: Trait): boolean => has(entry.parent, trait) && !has(newParent, trait);
  return {
    ...data,
    nag: data.nag || loses(isTask),
    unprinted: data.unprinted || loses(isUnprinted),
    properties: loses(isPrivate) ? { ...data.properties, private: true } : data.properties,
  };
}

/** An entry as it must be written where `top`, which is itself or one above it, is nested under nothing. */
export function liftedWith(top: Entry, entry: Entry): EntryData {
  if (entry.when.kind !== 'undated') return entry;
  const lifted: EntryData = { ...entry, when: { kind: 'undated', depth: depthOf(entry) - depthOf(top) + 1 } };
  return entry === top ? keepingInherited(entry, lifted) : lifted;
}
