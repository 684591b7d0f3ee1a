import { t } from '../../base/l10n';
import { Refusal } from '../../base/refusal';
import { finish, type Steps } from '../../base/steps';
import { lengthOf } from '../../schedule/starts';
import { type EntryData, isSeries } from '../../syntax/entry';
import { parseApt } from '../../syntax/parse';
import { quoted } from '../../syntax/source';
import { zoneNamed } from '../../syntax/zones';
import { UTC, type Zone } from '../../time/zone';
import {
  type Complaint,
  type Component,
  type Components,
  lineNamed,
  linesNamed,
  readComponents,
  readComponentsInSteps,
  unescapeText,
} from '../common/content-lines';
import { groupedBy } from '../common/identity';
import { definitionFor, type ImportedCalendar, type ImportedEntry } from '../common/imported';
import { categoryLabels } from './read-details';
import {
  type Guard,
  type ImportOptions,
  KINDS,
  type ReadComponent,
  readItem,
  type Say,
  withLocalAlarms,
} from './read-items';
import { Post } from './read-messages';
import { cutSeries, type Override, standingIn } from './read-series';
import { eventSkimmer, unskimmed } from './skim';
import { after, fitsClock, inZone, timeBetween } from './stamps';
import { type Manner, mannerOf } from './translation';
import { distinctEvents, latest, sequenceOf } from './versions';
import { writable } from './writable';
import { flattened, type ZoneScope, zoneScopes } from './zone-scopes';

/** An event, task or journal, and the zones that it may name. */
export interface Scoped {
  readonly component: Component;
  readonly scope: ZoneScope;
}

/** The steps of reading a file, which an import takes for all of it at once, and a view as it needs them. */
export class CalendarReading {
  readonly complaints: Complaint[];
  readonly components: readonly Scoped[];
  readonly holidays: string | undefined;
  readonly manner: Manner;
  readonly post: Post;
  readonly #roots: readonly Component[];
  readonly #lenient: Guard;

  constructor(
    readonly text: string,
    { components: roots, complaints }: Components,
    readonly options: ImportOptions,
  ) {
    this.#roots = roots;
    this.complaints = complaints;
    const scopes = zoneScopes(roots);
    this.components = scopes.flatMap((scope) =>
      scope.components.filter(({ name }) => KINDS.includes(name)).map((component) => ({ component, scope })),
    );
    const isCalendar = this.components.length > 0 || flattened(roots).some(({ name }) => name === 'VCALENDAR');
    if (!isCalendar && text.trim() !== '')
      complaints.push({
        line: 0,
        severity: 'error',
        message: t`This is not an iCalendar file: it has no BEGIN:VCALENDAR`,
      });
    this.holidays = this.#valuesOf('X-DAYBOOK-HOLIDAYS').find((code) => /^[a-z]{2}(?:-\w+)*$/i.test(code));
    this.manner = mannerOf(roots, options);
    // A server holds meetings, never messages, and a sync must not reinterpret them.
    this.post = new Post(options.keepsAll ? [] : roots, options.me);
    this.#lenient = this.post.lenient(this.guarded);
  }

  readonly guarded: Guard = (component, read) => {
    const say: Say = (severity, message) => {
      const title = unescapeText(lineNamed(component, 'SUMMARY')?.value ?? lineNamed(component, 'UID')?.value ?? '');
      const subject = title ? quoted(title) : t`An entry`;
      this.complaints.push({ line: component.line, severity, message: subject + message });
    };
    try {
      return read(say);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      say('error', t` is left out: ${error.message}`);
      return [];
    }
  };

  /** Nothing if it is left out, with a complaint. */
  read({ component: found, scope }: Scoped): ReadComponent[] {
    const { target, zone } = this.options;
    const hasSameHolidays = !target || target.holidays === this.holidays;
    const component = unskimmed(this.text, found);
    return this.#lenient(component, (say) => {
      const item = withLocalAlarms(readItem(component, scope, this.manner, say, hasSameHolidays), zone);
      if (!found.isSkimmed) return [item];
      // Of the lines that skimming passes over, only this one is asked for later.
      return [{ ...item, component: { ...found, lines: [...found.lines, ...linesNamed(component, 'SEQUENCE')] } }];
    });
  }

  entriesOf(family: readonly ReadComponent[]): ImportedEntry[] {
    const marked = family.map((item) => this.post.marked(item));
    return entriesOf(marked, this.options, this.guarded);
  }

  /** The `\C` lines for the codes that are used, by the labels of the file in their order. */
  categoriesOf(labels: readonly string[], used: ReadonlySet<string>): Map<string, readonly string[]> {
    const definitions = new Map([...new Set(labels)].map((label) => [label, definitionFor(label)]));
    const found = new Map<string, readonly string[]>();
    for (const label of labels) {
      const [code = '', lines = []] = definitions.get(label) ?? [];
      if (used.has(code)) found.set(code, lines);
    }
    const { categories, lines } = parseApt(this.#valuesOf('X-DAYBOOK-CATEGORY').join('\n'));
    for (const { code, line, lastLine } of categories.values()) found.set(code, lines.slice(line, lastLine + 1));
    return found;
  }

  #valuesOf(name: string): string[] {
    return this.#roots.flatMap((root) => linesNamed(root, name)).map(({ value }) => unescapeText(value));
  }
}

/** Nothing if the file holds messages, which are read from all their lines. */
export function* skimmedReading(text: string, options: ImportOptions): Steps<CalendarReading | undefined> {
  const components = yield* readComponentsInSteps(text, eventSkimmer(text));
  yield;
  const reading = new CalendarReading(text, components, options);
  return reading.post.hasMessages ? undefined : reading;
}

/** Those with one UID together, in the order of the first of each. */
export const familiesOf = <Item extends { readonly uid: string | undefined }>(items: readonly Item[]): Item[][] => [
  ...groupedBy(items, (item) => item.uid ?? item).values(),
];

/** Reads iCalendar or vCalendar. An event that cannot be read costs only itself, and is named. */
export function readCalendar(text: string, options: ImportOptions = {}): ImportedCalendar {
  // With skimming, only one event at a time is in memory with all its lines.
  const skimmed = options.isThorough ? undefined : finish(skimmedReading(text, options));
  const reading = skimmed ?? new CalendarReading(text, readComponents(text), options);
  const { post, holidays, complaints } = reading;
  const found = reading.components.flatMap((each) => reading.read(each));
  const items = found.filter(({ component }) => !post.isMessage(component));
  const entries = familiesOf(items).flatMap((family) => reading.entriesOf(family));
  const labels = items.flatMap(({ component }) => categoryLabels(component));
  const categories = reading.categoriesOf(labels, new Set(entries.flatMap(({ entry }) => entry.categories)));
  // A message must not add `\C` lines to the file.
  const placed = (entry: EntryData): EntryData => writable(onClock({ ...entry, categories: [] }, options.zone));
  return { entries, categories, holidays, complaints, messages: post.messages(found, placed, reading.guarded) };
}

/** What the components with one UID come to: a series, the parts that it is cut into, and its changed occurrences. */
function entriesOf(family: readonly ReadComponent[], options: ImportOptions, guarded: Guard): ImportedEntry[] {
  const placed = (
    { entry, line, isOriginal, isInvitation, component }: ReadComponent,
    setsClock: boolean,
  ): ImportedEntry[] => {
    const moved = isOriginal || setsClock ? entry : onClock(entry, options.zone);
    const source = isOriginal || options.isThorough ? undefined : component;
    return guarded(component, () => [{ line, isOriginal, isInvitation, entry: writable(moved, source) }]);
  };
  const [first] = family;
  if (first && family.length === 1 && !first.id) return placed(first, false);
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
  // `&\replaces` is read on the series' clock, so what stands for the series keeps its own.
  return [...parts, ...others, ...standIns].flatMap((item) =>
    placed(item, item.entry.properties.replaces ? !known : family.length > 1),
  );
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
