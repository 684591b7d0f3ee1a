import type { EntryData, Mutable, Properties } from '../../syntax/entry';
import { readComponents } from '../common/content-lines';
import { withoutHtml } from './read-notes';
import { findingsIn, hasOutlookLines, withFindings } from './readable';

const OPENING = 'BEGIN:X\n';
/** What PRIORITY:5 was imported as. */
const MEDIUM = 2;

/** A sync names the user's own entries too. */
export const isImported = ({ properties: { uid, ics } }: EntryData): boolean =>
  ics !== undefined || (uid !== undefined && !uid.endsWith('@daybook'));

/** An entry that keeps every line as `&\ics`, in the form that an import gives. Lines that cannot be read stay. */
export function tidiedEntry(entry: EntryData, me: readonly string[]): EntryData {
  if (!isImported(entry)) return entry;
  const text = `${OPENING}${(entry.properties.ics ?? []).join('\n')}`;
  const [component] = readComponents(text).components;
  if (!component) return entry;
  const findings = findingsIn(component, me, entry.properties);

  let rest = '';
  let at = OPENING.length;
  for (const { start, end } of [...findings.taken].sort((a, b) => a.start - b.start)) {
    if (end === undefined) continue;
    rest += text.slice(at, start);
    at = end;
  }
  const ics = (rest + text.slice(at)).split('\n').filter(Boolean);
  const properties: Mutable<Properties> = { ...entry.properties, ics };
  if (ics.length === 0) delete properties.ics;

  const isOutlooksPriority = entry.priority === MEDIUM && hasOutlookLines(component);
  const priority = isOutlooksPriority ? undefined : entry.priority;
  return withFindings({ ...entry, priority, notes: withoutHtml(entry.notes), properties }, findings);
}
