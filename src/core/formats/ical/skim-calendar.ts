import type { Steps } from '../../base/steps';
import type { EntryData, Moment } from '../../syntax/entry';
import type { Sketch } from '../../syntax/sketch';
import type { ImportedCalendar, ImportedEntry } from '../common/imported';
import { type CalendarReading, familiesOf, skimmedReading } from './read-calendar';
import { categoryLabels } from './read-details';
import type { ReadComponent } from './read-items';
import { EventSketcher, type SketchedEvent } from './sketch-event';
import { dayMeant, inZone, type Stamp } from './stamps';

/** An entry that is translated when it is first asked for. */
export interface Deferred {
  readonly sketch: Sketch;
  /** Where it begins in the file. */
  readonly line: number;
  translate(): EntryData;
}

export interface SkimmedCalendar extends Omit<ImportedCalendar, 'entries'> {
  readonly entries: readonly (ImportedEntry | Deferred)[];
}

type Member = SketchedEvent | ReadComponent;

const isSketched = (member: Member): member is SketchedEvent => 'sketch' in member;

/** What `readCalendar` gives, with most events only sketched. Nothing if the file holds messages, which change them. */
export function* skimCalendar(text: string, me: readonly string[] | undefined): Steps<SkimmedCalendar | undefined> {
  const reading = yield* skimmedReading(text, { me });
  if (!reading) return undefined;
  const sketcher = new EventSketcher(reading);
  const members: Member[] = [];
  const labels: string[] = [];
  for (const each of reading.components) {
    const member = sketcher.sketch(each) ?? reading.read(each)[0];
    yield;
    if (!member) continue;
    members.push(member);
    for (const label of isSketched(member) ? member.labels : categoryLabels(member.component)) labels.push(label);
  }

  const entries: (ImportedEntry | Deferred)[] = [];
  const used = new Set<string>();
  for (const family of familiesOf(members)) {
    const plain = family.every(isSketched) ? linked(family) : undefined;
    const own = plain?.map((event) => deferred(event, reading)) ?? (yield* readAtOnce(family, reading));
    for (const each of own) {
      entries.push(each);
      for (const code of ('sketch' in each ? each.sketch.head : each.entry)?.categories ?? []) used.add(code);
    }
    yield;
  }
  const { holidays, complaints } = reading;
  return { entries, categories: reading.categoriesOf(labels, used), holidays, complaints };
}

function* readAtOnce(family: readonly Member[], reading: CalendarReading): Steps<ImportedEntry[]> {
  const items: ReadComponent[] = [];
  for (const member of family) {
    items.push(...(isSketched(member) ? reading.read(member) : [member]));
    yield;
  }
  return reading.entriesOf(items);
}

/** A series and then its stand-ins, each told what it replaces. Nothing if two are versions of the same. */
function linked(family: readonly SketchedEvent[]): readonly SketchedEvent[] | undefined {
  if (family.length === 1 && !family[0]?.id) return family;
  const wholes = family.filter(({ id }) => !id);
  if (wholes.length > 1) return undefined;
  const standIns = new Map<string, SketchedEvent>();
  for (const event of family) {
    if (!event.id) continue;
    const replaces = replacedBy(event, event.id, wholes[0]);
    event.sketch.replaces = replaces;
    standIns.set(keyOf(replaces), event);
  }
  return wholes.length + standIns.size === family.length ? [...wholes, ...standIns.values()] : undefined;
}

/** As `standingIn` has it. No sketched series occurs twice in a day. */
function replacedBy(standIn: SketchedEvent, id: Stamp, series: SketchedEvent | undefined): Moment {
  if (series) return { day: series.start ? inZone(id, series.start.zone).day : dayMeant(id), minute: undefined };
  const { day, minute } = inZone(id, standIn.start?.zone);
  return { day, minute };
}

const keyOf = ({ day, minute }: Moment): string => `${day} ${minute ?? ''}`;

function deferred(event: SketchedEvent, reading: CalendarReading): Deferred {
  const { sketch, component } = event;
  const translate = (): EntryData => {
    const [item] = reading.read(event);
    if (!item) throw new Error(`The sketched event on line ${component.line + 1} cannot be read`);
    const { entry } = reading.post.marked(item);
    const { replaces } = sketch;
    return replaces ? { ...entry, properties: { ...entry.properties, replaces } } : entry;
  };
  // Its lines have told what they could, and would be most of what a large file holds in memory.
  component.lines.length = 0;
  return { sketch, line: component.line, translate };
}
