// The peer of `office.mts`: lists some days of an .ics with ical.js alone, as `START TITLE` in UTC.
// Usage: icaljs-agenda.mjs FILE FIRST_DAY LAST_DAY
import { readFileSync } from 'node:fs';
import ICAL from 'ical.js';

const DAY_SECONDS = 86_400;
const [path, firstDay, lastDay] = process.argv.slice(2);
const from = Date.parse(firstDay) / 1000;
const until = Date.parse(lastDay) / 1000 + DAY_SECONDS;

const calendar = new ICAL.Component(ICAL.parse(readFileSync(path, 'utf8')));
const families = new Map();
for (const component of calendar.getAllSubcomponents('vevent')) {
  const uid = component.getFirstPropertyValue('uid');
  if (!families.has(uid)) families.set(uid, { main: undefined, exceptions: [] });
  if (component.hasProperty('recurrence-id')) families.get(uid).exceptions.push(component);
  else families.get(uid).main = component;
}

/** A series that ended a week before these days is not walked: no meeting is moved further. */
function* occurrencesOf({ main, exceptions }) {
  const event = new ICAL.Event(main, { exceptions });
  const rule = main.getFirstPropertyValue('rrule');
  if (!rule) return yield { startDate: event.startDate, endDate: event.endDate, item: event };
  if (rule.until && rule.until.toUnixTime() < from - 7 * DAY_SECONDS) return;
  const starts = event.iterator();
  for (let start = starts.next(); start && start.toUnixTime() < until; start = starts.next())
    yield event.getOccurrenceDetails(start);
}

const found = [];
for (const family of families.values())
  for (const { startDate, endDate, item } of occurrencesOf(family)) {
    const start = startDate.toUnixTime();
    if (start >= until || endDate.toUnixTime() <= from) continue;
    const iso = new Date(start * 1000).toISOString();
    found.push(`${startDate.isDate ? iso.split('T')[0] : iso.replace(':00.000Z', '')} ${item.summary}`);
  }
console.log(JSON.stringify(found));
