// An office calendar as Google writes one: single meetings in UTC, series in a zone, guests and call links.
import { calendarText, event } from './servers.mts';

const DAY_MS = 86_400_000;
const TOPICS = ['Review', 'Planning', 'Interview', 'Demo', 'Budget'];
const TOKYO = [
  ...['BEGIN:VTIMEZONE', 'TZID:Asia/Tokyo', 'BEGIN:STANDARD', 'DTSTART:19700101T000000'],
  ...['TZOFFSETFROM:+0900', 'TZOFFSETTO:+0900', 'END:STANDARD', 'END:VTIMEZONE'],
];

const details = (title, number) => [
  `SUMMARY:${title.replaceAll(',', '\\,')}`,
  'CREATED:20261201T120000Z',
  'SEQUENCE:1',
  'ORGANIZER;CN=Gus:mailto:gus@example.com',
  'ATTENDEE;CUTYPE=INDIVIDUAL;PARTSTAT=ACCEPTED;CN=Ana:mailto:ana@example.com',
  'ATTENDEE;CUTYPE=INDIVIDUAL;PARTSTAT=NEEDS-ACTION;CN=Léa:mailto:lea@example.com',
  `LOCATION:Room ${number}`,
  `DESCRIPTION:Goals\\, and what is open.\\n\\nJoin: https://meet.example.com/${number}?pwd=a%2Bb%23c`,
  ...['BEGIN:VALARM', 'ACTION:DISPLAY', 'DESCRIPTION:Reminder', 'TRIGGER:-PT10M', 'END:VALARM'],
];

/**
 * Three weeks from a day on. `objects` has a text for each UID, as a CalDAV server keeps them. `occurrences` are
 * worked out without Daybook: a title with its moment in UTC, or with its day if it lasts all day.
 */
export function workCalendar(firstDay, singles = 10) {
  const dayAfter = (days) => new Date(Date.parse(firstDay) + days * DAY_MS).toISOString().slice(0, 10);
  const date = (days) => dayAfter(days).replaceAll('-', '');
  const events = new Map();
  const occurrences = [];

  for (let number = 0; number < singles; number++) {
    const title = `${TOPICS[number % TOPICS.length]} n${number}`;
    const days = (2 * number) % 21;
    const hour = 10 + (number % 7);
    const times = [`DTSTART:${date(days)}T${hour}0000Z`, `DTEND:${date(days)}T${hour}3000Z`];
    events.set(`m${number}`, event(`m${number}@example.com`, ...times, ...details(title, number)));
    occurrences.push({ title, utc: `${dayAfter(days)}T${hour}:00Z` });
  }

  const inTokyo = (name, days, clock) => `${name};TZID=Asia/Tokyo:${date(days)}T${clock}00`;
  const weekly = [inTokyo('DTSTART', 0, '2100'), inTokyo('DTEND', 0, '2130'), 'RRULE:FREQ=WEEKLY;COUNT=3'];
  const moved = [inTokyo('RECURRENCE-ID', 14, '2100'), inTokyo('DTSTART', 15, '2200'), inTokyo('DTEND', 15, '2230')];
  events.set('series', [
    ...event('series@example.com', ...weekly, inTokyo('EXDATE', 7, '2100'), ...details('Weekly', 99)),
    ...event('series@example.com', ...moved, ...details('Weekly, moved', 99)),
  ]);
  occurrences.push({ title: 'Weekly', utc: `${dayAfter(0)}T12:00Z` });
  occurrences.push({ title: 'Weekly, moved', utc: `${dayAfter(15)}T13:00Z` });

  const allDay = [`DTSTART;VALUE=DATE:${date(3)}`, `DTEND;VALUE=DATE:${date(4)}`];
  events.set('offsite', event('offsite@example.com', ...allDay, 'SUMMARY:Offsite'));
  occurrences.push({ title: 'Offsite', day: dayAfter(3) });

  return {
    text: calendarText('X-WR-CALNAME:Work', TOKYO, ...events.values()),
    objects: [...events].map(([name, lines]) => ({ name: `${name}.ics`, text: calendarText(TOKYO, lines) })),
    occurrences,
  };
}

/** `START TITLE` for each occurrence as it is seen from a zone, sorted. */
export function seenFrom(timeZone, occurrences) {
  const format = new Intl.DateTimeFormat('sv', { timeZone, dateStyle: 'short', timeStyle: 'short' });
  const startOf = ({ utc, day }) => day ?? format.format(new Date(utc)).replace(' ', 'T');
  return occurrences.map((occurrence) => `${startOf(occurrence)} ${occurrence.title}`).sort();
}
