import { t } from '../../base/l10n';
import { Refusal } from '../../base/refusal';
import { lengthOf } from '../../schedule/starts';
import { type EntryData, isSeries } from '../../syntax/entry';
import { parseApt } from '../../syntax/parse';
import { quoted } from '../../syntax/source';
import { zoneNamed } from '../../syntax/zones';
import { UTC, type Zone } from '../../time/zone';
import { lineNamed, linesNamed, readComponents, unescapeText } from '../common/content-lines';
import { definitionFor, type ImportedCalendar, type ImportedEntry } from '../common/imported';
import { plainLines } from './original';
import { categoryLabels } from './read-details';
import {
  flattened,
  type Guard,
  type ImportOptions,
  KINDS,
  type ReadComponent,
  readItems,
  type Say,
} from './read-items';
import { Post } from './read-messages';
import { cutSeries, type Override, standingIn } from './read-series';
import { after, fitsClock, inZone, timeBetween } from './stamps';
import { distinctEvents, latest, sequenceOf } from './versions';

/** Reads iCalendar or vCalendar. An event that cannot be read costs only itself, and is named. */
export function readCalendar(text: string, options: ImportOptions = {}): ImportedCalendar {
  const { components: roots, complaints } = readComponents(text);
  const all = flattened(roots);
  const calendarValues = (name: string): string[] =>
    roots.flatMap((root) => linesNamed(root, name)).map(({ value }) => unescapeText(value));
  if (text.trim() !== '' && !all.some(({ name }) => name === 'VCALENDAR' || KINDS.includes(name)))
    complaints.push({
      line: 0,
      severity: 'error',
      message: t`This is not an iCalendar file: it has no BEGIN:VCALENDAR`,
    });
  const holidays = calendarValues('X-DAYBOOK-HOLIDAYS').find((code) => /^[a-z]{2}(?:-\w+)*$/i.test(code));
  const hasSameHolidays = !options.target || options.target.holidays === holidays;

  const guarded: Guard = (component, read) => {
    const title = unescapeText(lineNamed(component, 'SUMMARY')?.value ?? lineNamed(component, 'UID')?.value ?? '');
    const say: Say = (severity, message) =>
      complaints.push({ line: component.line, severity, message: `${title ? quoted(title) : t`An entry`}${message}` });
    try {
      return read(say);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      say('error', t` is left out: ${error.message}`);
      return [];
    }
  };
  // A server holds meetings, never messages, and a sync must not reinterpret them.
  const post = new Post(options.keepsAll ? [] : roots, options.me);
  const found = readItems(roots, options, post.lenient(guarded), hasSameHolidays);
  const items = found.filter(({ component }) => !post.isMessage(component)).map((item) => post.marked(item));

  const families = new Map<string | ReadComponent, ReadComponent[]>();
  for (const item of items) {
    const key = item.uid ?? item;
    const family = families.get(key);
    if (family) family.push(item);
    else families.set(key, [item]);
  }
  const entries = [...families.values()].flatMap((family) => entriesOf(family, options, guarded));
  // A message must not add `\C` lines to the file.
  const placed = (entry: EntryData): EntryData => writable(onClock({ ...entry, categories: [] }, options.zone));
  return {
    entries,
    categories: categoriesOf(items, entries, calendarValues('X-DAYBOOK-CATEGORY')),
    holidays,
    complaints,
    messages: post.messages(found, placed, guarded),
  };
}

/** What the components with one UID come to: a series, the parts that it is cut into, and its changed occurrences. */
function entriesOf(family: readonly ReadComponent[], options: ImportOptions, guarded: Guard): ImportedEntry[] {
  const { series, overrides } = sortOut(family, options);
  const [main, ...others] = series;
  const known = main?.entry ?? options.target?.seriesOf(family[0]?.uid ?? '');
  const isCut = ({ component }: ReadComponent): boolean =>
    main !== undefined && /FUTURE/i.test(lineNamed(component, 'RECURRENCE-ID')?.parameters.range ?? '');
  // Each cut is tried by itself first, so that one that cannot be made costs only itself.
  const isPossible = (cut: ReadComponent & Override): boolean =>
    guarded(cut.component, () => [main && cutSeries(main.entry, [cut])]).length > 0;
  const cut = main && cutSeries(main.entry, overrides.filter(isCut).filter(isPossible));
  const standIns = overrides
    .filter((item) => !isCut(item))
    .map((item) => {
      const entry = standingIn(item, known);
      return { ...item, entry: cut?.adopt(entry) ?? entry };
    });
  const parts = main && cut ? cut.parts.map((entry) => ({ ...main, entry })) : [];
  return [...parts, ...others, ...standIns].flatMap(({ entry, line, isOriginal, isInvitation, component }) => {
    // `&\replaces` is read on the series' clock, so what stands for the series keeps its own.
    const setsClock = entry.properties.replaces ? !known : family.length > 1;
    const placed = isOriginal || setsClock ? entry : onClock(entry, options.zone);
    return guarded(component, () => [{ line, isOriginal, isInvitation, entry: writable(placed) }]);
  });
}

/** Reads an entry's lines back, which finds what a file cannot hold, such as a year past 9999. */
function writable(entry: EntryData): EntryData {
  const { entries, problems } = parseApt(plainLines(entry).join('\n'));
  const fault = problems.find(({ severity }) => severity === 'error');
  if (fault || entries.length !== 1) throw new Refusal(fault?.message ?? t`it cannot be written as an entry`);
  return entry;
}

function sortOut(
  family: readonly ReadComponent[],
  { target, keepsAll }: ImportOptions,
): { series: ReadComponent[]; overrides: (ReadComponent & Override)[] } {
  const wholes = family.filter(({ id }) => !id);
  const series = keepsAll ? latest(wholes) : distinctEvents(wholes);
  const main = series[0]?.entry ?? target?.seriesOf(family[0]?.uid ?? '');
  const byMoment = new Map<string, (ReadComponent & Override)[]>();
  for (const { id, ...item } of family) {
    const isDerived =
      series[0]?.isOriginal && lineNamed(item.component, 'X-DAYBOOK-DERIVED') && sequenceOf({ ...item, id }) === 0;
    if (!id || isDerived) continue;
    const key = JSON.stringify(standingIn({ ...item, id }, main).properties.replaces);
    byMoment.set(key, [...(byMoment.get(key) ?? []), { ...item, id }]);
  }
  return { series, overrides: [...byMoment.values()].flatMap((versions) => latest(versions).slice(-1)) };
}

/** Nobody would type a meeting in UTC. A series stays there, since another clock would move it in summer. */
function onClock(entry: EntryData, viewer: Zone | undefined): EntryData {
  const { when, time } = entry;
  // The file holds only the name, so the time is worked out in the zone that the name stands for.
  const zone = viewer && zoneNamed(viewer.name);
  if (!zone || time?.zone !== UTC || time.endZone || when.kind !== 'once' || isSeries(entry)) return entry;
  if (entry.skipped.length > 0) return entry;
  const start = { day: when.day, minute: time.start, zone: UTC };
  if (!fitsClock(start, zone)) return entry;
  const local = inZone(start, zone);
  const end = after(start, { days: 0, minutes: lengthOf(time) });
  return { ...entry, when: { ...when, day: local.day }, time: timeBetween(local, end) };
}

function categoriesOf(
  items: readonly ReadComponent[],
  entries: readonly ImportedEntry[],
  definitions: readonly string[],
): Map<string, readonly string[]> {
  const used = new Set(entries.flatMap(({ entry }) => entry.categories));
  const labels = items.flatMap(({ component }) => categoryLabels(component));
  const { categories, lines } = parseApt(definitions.join('\n'));
  return new Map([
    ...labels.map(definitionFor).filter(([code]) => used.has(code)),
    ...[...categories.values()].map(({ code, line, lastLine }): [string, string[]] => [
      code,
      lines.slice(line, lastLine + 1),
    ]),
  ]);
}
