import { Refusal } from '../../base/refusal';
import { isCategoryName } from '../../syntax/categories';
import { blankEntry, type Entry, type EntryData, floatingTime, NONE, type Properties } from '../../syntax/entry';
import { parseEntryLine } from '../../syntax/entry-line';
import { likeness } from '../../syntax/likeness';
import { needsTime } from '../../syntax/rule';
import { DEFAULT_SETTINGS } from '../../syntax/settings';
import { Sketch } from '../../syntax/sketch';
import { writeWhen } from '../../syntax/write';
import { ALL_DAYS, type Day } from '../../time/day';
import type { Component, ContentLine } from '../common/content-lines';
import { codeFor } from '../common/imported';
import { lastStartOf } from './plain-rule';
import type { CalendarReading, Scoped } from './read-calendar';
import { boundsOf, isAllDay, listedIn, readDates } from './read-dates';
import { categoryLabels, saysNothing, uidOf, withDetails, wordsOf } from './read-details';
import { type Doubts, zoneFinder } from './read-items';
import { isEmbedded, isNoAlarm } from './readable';
import { dayMeant, parseStamp, type Stamp, type ZoneFinder } from './stamps';
import { isOrdinary, isOrdinaryAlarm, MOST_DAYS } from './writable';

/** An event that by itself surely gives one entry, and no complaint. */
export interface SketchedEvent extends Scoped {
  readonly sketch: Sketch;
  readonly uid: string | undefined;
  /** Its RECURRENCE-ID. */
  readonly id: Stamp | undefined;
  /** Of its categories. */
  readonly labels: readonly string[];
  /** Nothing for whole days. */
  readonly start: Stamp | undefined;
}

/** Ends the sketching of an event. The reader will find what is the matter, if anything is. */
function giveUp(): never {
  throw new Refusal('');
}

function ordinaryStamp(text: string, line: ContentLine, zones: ZoneFinder): Stamp {
  const stamp = parseStamp(text, line, zones);
  return isOrdinary(stamp.day) ? stamp : giveUp();
}

/** What the lines of an event say, apart from its start and end. */
interface Facts {
  title: string | undefined;
  id: Stamp | undefined;
  rule: string | undefined;
  isPrivate: boolean;
  /** The values of its CATEGORIES, a line each. */
  categories: string;
}

const READ_AS_DATES = new Set(['DTSTART', 'DTEND', 'DURATION', 'UID', 'X-MICROSOFT-CDO-ALLDAYEVENT']);
const NEVER_SKETCHED = /^(?:RDATE|EXRULE|[AD]ALARM|X-DAYBOOK-.*)$/;

function factsOf({ lines }: Component, zones: ZoneFinder): Facts {
  const facts: Facts = { title: undefined, id: undefined, rule: undefined, isPrivate: false, categories: '' };
  for (const line of lines) {
    const { name, value, parameters } = line;
    if (READ_AS_DATES.has(name)) continue;
    if (name === 'EXDATE') for (const text of listedIn(line)) ordinaryStamp(text, line, zones);
    else if (name === 'RECURRENCE-ID')
      facts.id = facts.id || parameters.range ? giveUp() : ordinaryStamp(value, line, zones);
    // A line that is kept has its zone looked up.
    else if (parameters.tzid) giveUp();
    else if (name === 'SUMMARY') facts.title ||= wordsOf(line);
    else if (name === 'RRULE') facts.rule = facts.rule === undefined ? value : giveUp();
    else if (name === 'CLASS') facts.isPrivate ||= !saysNothing(line);
    else if (name === 'CATEGORIES') facts.categories += `${value}\n`;
    else if (NEVER_SKETCHED.test(name) || isEmbedded(line)) giveUp();
  }
  return facts;
}

interface Categories {
  readonly labels: readonly string[];
  readonly codes: readonly string[];
}

const NO_CATEGORIES: Categories = { labels: NONE, codes: NONE };

/** Sketches the skimmed events of a file. */
export class EventSketcher {
  readonly #doubts: Doubts = new Map();
  readonly #categories = new Map([['', NO_CATEGORIES]]);
  readonly #writablePatterns = new Set<string>();

  constructor(readonly reading: CalendarReading) {}

  /** Nothing if there is any doubt. */
  sketch(event: Scoped): SketchedEvent | undefined {
    if (!event.component.isSkimmed) return undefined;
    try {
      return this.#sketch(event);
    } catch (error) {
      if (error instanceof Refusal) return undefined;
      throw error;
    } finally {
      if (this.#doubts.size > 0) this.#doubts.clear();
    }
  }

  /** Without the occurrences that are skipped. */
  #datesOf(event: Scoped): EntryData {
    const lines = event.component.lines.filter(({ name }) => name !== 'EXDATE');
    return readDates({ ...event.component, lines }, { zones: this.#zonesOf(event), warn: giveUp });
  }

  #zonesOf({ component, scope }: Scoped): ZoneFinder {
    const find = zoneFinder(component, scope, this.reading.manner, this.#doubts);
    return (id, day) => {
      const zone = find(id, day);
      return this.#doubts.size > 0 || zone?.name === '' ? giveUp() : zone;
    };
  }

  #sketch(event: Scoped): SketchedEvent {
    const { component, scope } = event;
    const zones = this.#zonesOf(event);
    const facts = factsOf(component, zones);
    const { start = giveUp(), end = start } = boundsOf(component, zones);
    if (!isOrdinary(start.day) || Math.abs(end.day - start.day) > MOST_DAYS - 2) giveUp();
    const minute = isAllDay(component, start) ? undefined : start.minute;
    const day = minute === undefined ? dayMeant(start) : start.day;
    // The end may be on another clock.
    const extraDays = Math.max(0, end.day + 1 - day);
    const title = this.reading.post.shownTitle(component, facts.title ?? '');
    const { labels, codes } = this.#categories.get(facts.categories) ?? this.#readCategories(component, facts);
    const alarms = component.children.length > 0 ? this.#alarmsOf(event) : undefined;
    const rule = facts.id ? undefined : facts.rule;
    const lastStart = rule === undefined ? day : lastStartOf(rule, day);

    let sketch: Sketch;
    if (lastStart === undefined || alarms || facts.isPrivate || codes.length > 0) {
      const dates = rule === undefined ? roughDates(day, minute, extraDays) : this.#writable(this.#datesOf(event));
      const properties: Properties = { ...dates.properties, ...(facts.isPrivate && { private: true }) };
      sketch = Sketch.ofHead({ ...blankEntry(), ...dates, title, alarms, categories: codes, properties });
    } else sketch = new Sketch(day, lastStart + extraDays, likeness(rule === undefined ? day : 0, minute, title, 0));
    sketch.uid = uidOf(component);
    const timed = minute === undefined ? undefined : start;
    return { component, scope, sketch, uid: sketch.uid, id: facts.id, labels, start: timed };
  }

  #readCategories(component: Component, facts: Facts): Categories {
    const labels = categoryLabels(component);
    const codes = [...new Set(labels.map(codeFor))];
    if (!codes.every(isCategoryName)) giveUp();
    this.#categories.set(facts.categories, { labels, codes });
    return { labels, codes };
  }

  #writable(dates: EntryData): EntryData {
    const { when, last = 0 } = dates;
    if (last >= ALL_DAYS.until || (when.kind === 'rule' && needsTime(when.rule))) giveUp();
    const pattern = writeWhen(when);
    if (this.#writablePatterns.has(pattern)) return dates;
    if (!parseEntryLine(`\\s2000-01-01 ${pattern}`, DEFAULT_SETTINGS).entry) giveUp();
    this.#writablePatterns.add(pattern);
    return dates;
  }

  /** Those that the skimmer has not passed over as near. */
  #alarmsOf(event: Scoped): EntryData['alarms'] {
    const children = event.component.children.filter((alarm) => !isNoAlarm(alarm));
    if (children.length === 0) return undefined;
    const alone = { ...event.component, lines: [], children };
    if (children.some(({ lines }) => lines.some(({ parameters }) => parameters.tzid))) giveUp();
    const { alarms } = withDetails(this.#datesOf(event), alone, this.#zonesOf(event));
    // Reading an alarm forgives what finding its zone throws.
    return this.#doubts.size === 0 && (alarms ?? []).every(isOrdinaryAlarm) ? alarms : giveUp();
  }
}

/** They have the reach and the likeness of the true ones. */
const roughDates = (day: Day, minute: number | undefined, extraDays: number): Partial<Entry> => ({
  when: { kind: 'once', day },
  time: minute === undefined ? undefined : floatingTime(minute),
  extraDays,
});
