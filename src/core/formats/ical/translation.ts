import { t } from '../../base/l10n';
import type { EntryData } from '../../syntax/entry';
import { quoted } from '../../syntax/source';
import { type Component, type ContentLine, linesNamed } from '../common/content-lines';
import { hasOriginal, originalOf } from './original';
import { readDates, type Reading } from './read-dates';
import { withDetails } from './read-details';
import { readMeeting } from './read-meeting';
import { withoutHtml } from './read-notes';
import { findingsIn, hasOutlookLines, withFindings } from './readable';
import { standsForProperty } from './write-meeting';

export interface Manner {
  /** The user's mail addresses. */
  readonly me: readonly string[];
  /** Every line is kept in the entry, since an upload is made from that alone. */
  readonly keepsAll: boolean;
  /** The PRODID of the file. */
  readonly product: string;
}

/** Google names a person's calendar by their address. */
export function mannerOf(roots: readonly Component[], { me = [], keepsAll = false }: Partial<Manner>): Manner {
  const valuesOf = (name: string): string[] =>
    roots.flatMap((root) => linesNamed(root, name)).map(({ value }) => value.trim());
  const addresses = valuesOf('X-WR-CALNAME').filter((name) => /^[^\s@]+@[^\s@]+$/.test(name));
  return { me: [...me, ...addresses], keepsAll, product: valuesOf('PRODID')[0] ?? '' };
}

function without(component: Component, taken: ReadonlySet<ContentLine | Component>): Component {
  if (taken.size === 0) return component;
  const lines = component.lines.filter((line) => !taken.has(line));
  const children = component.children.filter((child) => !taken.has(child)).map((child) => without(child, taken));
  return { ...component, lines, children };
}

/** Stored sync states and the checks in exported files are hashes of this, so what it gives must never change. */
export function translateAll(dates: EntryData, component: Component, { zones }: Reading): EntryData {
  const { meeting, taken } = readMeeting(component.lines.filter(standsForProperty), []);
  const entry = withDetails(dates, without(component, new Set(taken)), zones);
  return taken.length === 0 ? entry : { ...entry, properties: { ...entry.properties, ...meeting } };
}

/** What a person would write. */
export function translateReadably(dates: EntryData, component: Component, reading: Reading, manner: Manner): EntryData {
  const findings = findingsIn(component, manner.me);
  const isOwn = manner.product.includes('//Daybook//');
  // Outlook gives this priority to everything. In a task from elsewhere, someone has chosen it.
  const isOutlooks = manner.product.includes('Microsoft') || hasOutlookLines(component);
  const isMediumUsual = !isOwn && !hasOriginal(component) && (component.name === 'VEVENT' || isOutlooks);
  const hasBusyStatus = /^(?:BUSY|OOF)$/.test(findings.busyStatus ?? '');
  const overruled = component.lines.filter(
    ({ name, value }) =>
      (name === 'PRIORITY' && isMediumUsual && value.trim() === '5') || (name === 'TRANSP' && hasBusyStatus),
  );
  const entry = withDetails(dates, without(component, new Set([...findings.taken, ...overruled])), reading.zones);
  for (const name of findings.attachments) reading.warn(t`its attachment ${quoted(name)} is left out`);
  return withFindings({ ...entry, notes: isOwn ? entry.notes : withoutHtml(entry.notes) }, findings);
}

/** What a component's standard lines say, and the entry that Daybook wrote them from, if they are unchanged. */
export function translation(
  component: Component,
  reading: Reading,
  manner: Manner,
): { translated: EntryData; original: EntryData | undefined } {
  const dates = readDates(component, reading);
  if (!manner.keepsAll && !hasOriginal(component))
    return { translated: translateReadably(dates, component, reading, manner), original: undefined };
  const whole = translateAll(dates, component, reading);
  const original = originalOf(component, whole);
  if (manner.keepsAll) return { translated: whole, original };
  // The original has its attachments.
  const warn = original ? () => undefined : reading.warn;
  return { translated: translateReadably(dates, component, { ...reading, warn }, manner), original };
}
