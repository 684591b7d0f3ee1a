// Most of a calendar is guests, notes and stamps, of events that are never shown. Such lines are passed over by one
// pattern, which takes only what the reader would surely take without a complaint.
import {
  type Component,
  type ContentLine,
  parseContentLine,
  parseParameters,
  readComponents,
  sharedName,
  type Skimmer,
} from '../common/content-lines';
import { LONGEST_ORDINARY_EVENT } from './writable';

const END = String.raw`\r?\n`;
const FOLD = String.raw`${END}[ \t]`;
const FOLDS = `(?:${FOLD})*`;
const LINE_END = String.raw`${END}(?![ \t])`;
/** Any number of some characters, wherever the line is folded. */
const runOf = (characters: string): string => `${characters}*(?:${FOLD}${characters}*)*`;
const folded = (...characters: string[]): string => characters.map((each) => each + FOLDS).join('');
const REST = runOf(String.raw`[^\r\n]`) + LINE_END;

const PARAMETER_NAME = `(?!${folded(...'TZID')})[A-Z]${runOf('[A-Z-]')}`;
const PARAMETER_VALUE = `(?:${FOLDS}"${runOf(String.raw`[^"\r\n]`)}"${FOLDS}|${runOf(String.raw`[^";:\r\n]`)})`;
const PARAMETER = `;${FOLDS}${PARAMETER_NAME}=${PARAMETER_VALUE}`;
/** The reader takes a colon after these for a part of a zone's name. */
const IN_ZONE_NAME = String.raw`[CT]${FOLDS}(?: ${FOLDS})?${folded('[+-]', '\\d', '\\d')}|${folded(...'tzone')}`;
const lineUnless = (names: string): string =>
  String.raw`(?!(?:BEGIN|END|${names})[;:])[A-Z][A-Z\d-]*(?:(?:${PARAMETER}){1,100}(?<!${IN_ZONE_NAME}))?:${REST}`;

/** The lines that say when and under which name an event is listed, and those that may bring a complaint. */
const TELLING = [
  ...['DTSTART', 'DTEND', 'DURATION', 'RRULE', 'RDATE', 'EXRULE', 'EXDATE', 'RECURRENCE-ID', 'UID', 'SUMMARY'],
  ...['CATEGORIES', 'CLASS', 'ATTACH', 'IMAGE', '[AD]ALARM', 'X-MICROSOFT-CDO-ALLDAYEVENT', 'X-DAYBOOK-[^;:]*'],
].join('|');
const SAYS_NOTHING = `CLASS:PUBLIC${LINE_END}`;

/** None is more than `NEAR_ALARM_DAYS`. */
const NEAR = String.raw`(?:1W|7D|T\d{1,4}M|(?:[0-6]D)?(?:T(?:(?:1?\d|2[0-3])H)?(?:[0-5]?\dM)?(?:0S)?)?)`;
const NEAR_TRIGGER = `TRIGGER(?:;RELATED=(?:START|END)|;VALUE=DURATION){0,2}:-?P${NEAR}${LINE_END}`;
const NEAR_ALARM = `BEGIN:VALARM${END}(?:${lineUnless('TRIGGER|REPEAT')}|${NEAR_TRIGGER})*END:VALARM${LINE_END}`;

const UNTELLING_LINES = `(?:${lineUnless(TELLING)}|${SAYS_NOTHING}|${NEAR_ALARM})*`;
/** Most telling lines have no fold, and no parameter but one of these. */
const SHORT_LINE = String.raw`([A-Z-]+)(;(?:VALUE=DATE|TZID=(?!tzone:)[\w /]+|LANGUAGE=[a-zA-Z-]+))?:([^\r\n]*)${LINE_END}`;
const NEXT_TELLING = new RegExp(`${UNTELLING_LINES}(?:${SHORT_LINE})?`, 'y');
const ANY_LINE = new RegExp(`(?=[A-Z])${REST}`, 'y');
const ALL_FOLDS = new RegExp(FOLD, 'g');
const OPENING = new RegExp(`BEGIN:VEVENT${LINE_END}`, 'y');
/** Even after empty lines, one that begins with a space would continue the one before. */
const NOT_CONTINUED = /[\r\n]*(?:\S|$)/y;

/** Where a match that begins at an offset ends, or -1. */
function endOf(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : -1;
}

function linesIn(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

/** Reads the lines of one event, from a text that begins with it. They all get the event's place, and may lack their `text`. */
class EventCursor {
  constructor(
    readonly text: string,
    readonly event: Component,
    public at: number,
  ) {}

  /** Adds the telling lines to the event, and stops after its END. False if in doubt. */
  fill(): boolean {
    for (let line = this.#nextTelling(); line; line = this.#nextTelling()) {
      if (line.name === 'END') return line.value === 'VEVENT';
      if (line.name !== 'BEGIN') this.event.lines.push(line);
      else if (line.value !== 'VALARM' || !this.#addAlarm()) return false;
    }
    return false;
  }

  #addAlarm(): boolean {
    const alarm: Component = { ...this.event, name: 'VALARM', lines: [], children: [] };
    this.event.children.push(alarm);
    for (let line = this.#next(); line && line.name !== 'BEGIN'; line = this.#next()) {
      if (line.name === 'END') return line.value === 'VALARM';
      alarm.lines.push(line);
    }
    return false;
  }

  #nextTelling(): ContentLine | undefined {
    NEXT_TELLING.lastIndex = this.at;
    const { 1: name, 2: written, 3: value = '' } = NEXT_TELLING.exec(this.text) ?? [];
    this.at = NEXT_TELLING.lastIndex;
    if (name === undefined) return this.#next();
    const parameters = parseParameters(written ?? '');
    const { line, start } = this.event;
    return (
      parameters && { text: '', line, start, end: start, name: sharedName(name), group: undefined, parameters, value }
    );
  }

  /** Only a property in capitals, which is never taken for a part of the notes. */
  #next(): ContentLine | undefined {
    const end = endOf(ANY_LINE, this.text, this.at);
    if (end < 0) return undefined;
    const text = this.text.slice(this.at, end - (this.text[end - 2] === '\r' ? 2 : 1)).replace(ALL_FOLDS, '');
    const { line, start } = this.event;
    const content = parseContentLine({ text, line, start, end: start });
    this.at = end;
    return content && content.group === undefined && text.startsWith(content.name) ? content : undefined;
  }
}

/** A line in this encoding may be continued without a fold, if it ends in an equals sign. */
const mayBreakSoftly = (text: string): boolean => /=[\r\n]/.test(text) && /QUOTED-PRINTABLE/i.test(text);

/** For the events of a text. Each keeps its telling lines, and its alarms unless they are near. */
export function eventSkimmer(text: string): Skimmer {
  return ({ start, line }) => {
    const from = endOf(OPENING, text, start);
    if (from < 0) return undefined;
    const component = { name: 'VEVENT', lines: [], children: [], line, start, end: start, isSkimmed: true };
    // The patterns need memory by the length of what they match.
    const cursor = new EventCursor(text.slice(start, start + LONGEST_ORDINARY_EVENT), component, from - start);
    if (!cursor.fill()) return undefined;
    const end = start + cursor.at;
    const whole = text.slice(start, end);
    if (mayBreakSoftly(whole) || endOf(NOT_CONTINUED, text, end) < 0) return undefined;
    component.end = end;
    return { component, next: { start: end, line: line + linesIn(whole) } };
  };
}

/** A component with all its lines, whose places count from its start. */
export function unskimmed(text: string, component: Component): Component {
  if (!component.isSkimmed) return component;
  const { name, line, start, end } = component;
  const { lines = [], children = [] } = readComponents(text.slice(start, end)).components[0] ?? {};
  return { name, lines, children, line, start, end };
}
