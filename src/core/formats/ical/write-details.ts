import type { Located } from '../../schedule/calendar';
import { MORNING_ALARM_MINUTE } from '../../syntax/alarms';
import type { AlarmSpec, Entry } from '../../syntax/entry';
import { MINUTES_IN_DAY } from '../../time/wall';
import { UTC, type Zone } from '../../time/zone';
import { type Component, escapeText, readComponents } from '../common/content-lines';
import { PRIORITIES, STRUCTURAL } from './read-details';
import { inZone, stampText } from './stamps';
import { wellFormed } from './well-formed';
import { type Recipient, withMeetingLines } from './write-meeting';

export type Kind = 'VEVENT' | 'VTODO' | 'VJOURNAL';

export function kindOf({ task, when, properties }: Entry): Kind {
  if (task) return 'VTODO';
  return when.kind === 'undated' || properties.journal ? 'VJOURNAL' : 'VEVENT';
}

/** A word such as `[age]` changes from one occurrence to the next, so a summary goes without it. */
function summaryOf({ title, words }: Entry): string {
  const bare = words.reduceRight((text, { start, end }) => text.slice(0, start) + text.slice(end), title);
  return words.length > 0
    ? bare
        .replace(/\(\s*\)/g, '')
        .replace(/\s+/g, ' ')
        .trim()
    : title;
}

/** All of a component's lines but its dates and its identity. `zone` is the clock of alarms at a floating time. */
export function writeDetails({ calendar, entry }: Located, zone: Zone, recipient: Recipient): string[] {
  const { at, url, status, show, percent } = entry.properties;
  const kind = kindOf(entry);
  const labels = entry.categories.map((code) => escapeText(calendar.file.categories.get(code)?.label ?? code));
  const isStated = status === 'cancelled' || (status === 'tentative' && kind === 'VEVENT');
  const own = Object.entries({
    SUMMARY: escapeText(summaryOf(entry)),
    DESCRIPTION: escapeText(entry.notes.join('\n')),
    LOCATION: kind !== 'VJOURNAL' && escapeText(at?.join('\n') ?? ''),
    URL: url,
    CATEGORIES: labels.join(),
    PRIORITY: kind !== 'VJOURNAL' && PRIORITIES[(entry.priority ?? 0) - 1]?.toString(),
    STATUS: kind === 'VTODO' && entry.done ? 'COMPLETED' : isStated && status.toUpperCase(),
    'PERCENT-COMPLETE': kind === 'VTODO' && percent?.toString(),
    TRANSP: kind === 'VEVENT' && show === 'free' && 'TRANSPARENT',
    'X-MICROSOFT-CDO-BUSYSTATUS': show === 'away' && 'OOF',
  }).filter((pair): pair is [string, string] => Boolean(pair[1]));

  // Read as a component of their own, kept lines cannot end this one or say its dates again.
  const [given] = readComponents(['BEGIN:X', ...(entry.properties.ics ?? [])].join('\n')).components;
  // A server gets back what it gave.
  const kept = recipient.isUpload ? given : given && wellFormed(given);
  const lines = (kept?.lines ?? []).filter(
    ({ name }) => !STRUCTURAL.test(name) && !own.some(([taken]) => taken === name),
  );
  const isClassed = lines.some(({ name }) => name === 'CLASS');
  return [
    ...own.map((pair) => pair.join(':')),
    ...(entry.properties.private && !isClassed ? ['CLASS:PRIVATE'] : []),
    ...withMeetingLines(lines, entry.properties, recipient),
    ...(kind === 'VJOURNAL' ? [] : (entry.alarms ?? [])).flatMap((alarm) => alarmLines(alarm, entry, zone)),
    ...(kept?.children ?? []).filter(({ name }) => name === 'VALARM').flatMap(keptAlarm),
  ];
}

const keptAlarm = ({ lines }: Component): string[] => ['BEGIN:VALARM', ...lines.map(({ text }) => text), 'END:VALARM'];

function alarmLines(alarm: AlarmSpec, entry: Entry, zone: Zone): string[] {
  const description = escapeText(summaryOf(entry) || 'Reminder');
  return ['BEGIN:VALARM', 'ACTION:DISPLAY', `DESCRIPTION:${description}`, triggerOf(alarm, entry, zone), 'END:VALARM'];
}

function triggerOf(alarm: AlarmSpec, { time, task }: Entry, zone: Zone): string {
  if (alarm.kind === 'fixed')
    return `TRIGGER;VALUE=DATE-TIME:${stampText(inZone({ ...alarm, zone: time?.zone ?? zone }, UTC))}`;
  const inDays = alarm.unit === 'day' && time !== undefined;
  const lead = alarm.unit === 'day' && !time ? alarm.amount * MINUTES_IN_DAY - MORNING_ALARM_MINUTE : alarm.amount;
  // A task's date is its DUE, which counts as its end.
  const related = task || (alarm.edge === 'end' && (!time || time.end !== undefined)) ? ';RELATED=END' : '';
  return `TRIGGER${related}:${lead > 0 ? '-' : ''}${inDays ? `P${Math.abs(lead)}D` : `PT${Math.abs(lead)}M`}`;
}
