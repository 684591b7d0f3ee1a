// Years of an office's meetings as Google or Outlook exports them, seeded and of any size. The people are made up.
const DAY_MS = 86_400_000;
const FIRST_MONDAY = Date.UTC(2018, 0, 1);
const WEEKS = 520;
const COLLEAGUES = ['Amara', 'Björn', 'Carmen', 'Dmitri', 'Eun-ji', 'Felix', 'Gita', 'Hugo', 'Inés', 'Jamal'];
const SUBJECTS = ['Roadmap', 'Hiring loop', 'Retro', 'Sales sync', 'Architecture', 'Onboarding', 'Release go/no-go'];
const WEEKDAYS = ['MO', 'TU', 'WE', 'TH', 'FR'];

const zoneLines = (id, winter, summer, [spring, autumn]) => [
  ...['BEGIN:VTIMEZONE', `TZID:${id}`],
  ...['BEGIN:STANDARD', `DTSTART:${autumn[0]}`, `TZOFFSETFROM:${summer}`, `TZOFFSETTO:${winter}`],
  ...[`RRULE:FREQ=YEARLY;${autumn[1]}`, 'END:STANDARD'],
  ...['BEGIN:DAYLIGHT', `DTSTART:${spring[0]}`, `TZOFFSETFROM:${winter}`, `TZOFFSETTO:${summer}`],
  ...[`RRULE:FREQ=YEARLY;${spring[1]}`, 'END:DAYLIGHT', 'END:VTIMEZONE'],
];
const EUROPE = [
  ['16010101T020000', 'BYDAY=-1SU;BYMONTH=3'],
  ['16010101T030000', 'BYDAY=-1SU;BYMONTH=10'],
];
const AMERICA = [
  ['16010101T020000', 'BYDAY=2SU;BYMONTH=3'],
  ['16010101T020000', 'BYDAY=1SU;BYMONTH=11'],
];

const SERVICES = {
  google: {
    head: ['PRODID:-//Google Inc//Google Calendar 70.9054//EN', 'X-WR-TIMEZONE:Europe/Paris'],
    zones: ['Europe/Paris', 'America/Chicago'],
    singlesInUtc: true,
    stamps: ['CREATED:20171120T090000Z', 'LAST-MODIFIED:20171121T090000Z'],
    call: (link) => [`X-GOOGLE-CONFERENCE:${link}`],
  },
  outlook: {
    head: ['PRODID:Microsoft Exchange Server 2010'],
    zones: ['Romance Standard Time', 'Central Standard Time'],
    singlesInUtc: false,
    stamps: [
      ...['CLASS:PUBLIC', 'PRIORITY:5', 'X-MICROSOFT-CDO-APPT-SEQUENCE:0', 'X-MICROSOFT-CDO-BUSYSTATUS:BUSY'],
      ...['X-MICROSOFT-CDO-ALLDAYEVENT:FALSE', 'X-MICROSOFT-CDO-IMPORTANCE:1', 'X-MICROSOFT-DISALLOW-COUNTER:FALSE'],
    ],
    call: (link) => [`X-MICROSOFT-SKYPETEAMSMEETINGURL:${link}`],
  },
};

const dateOf = (day) => new Date(FIRST_MONDAY + day * DAY_MS).toISOString().slice(0, 10).replaceAll('-', '');
const twoDigits = (number) => String(number).padStart(2, '0');
const clockOf = (day, minute) => `${dateOf(day)}T${twoDigits(Math.floor(minute / 60))}${twoDigits(minute % 60)}00`;
const folded = (line) => line.replace(/(.{72})(?=.)/gu, '$1\r\n ');

class Office {
  constructor(service, seed) {
    this.service = service;
    this.state = seed;
  }

  roll(sides) {
    this.state = (this.state * 48_271) % 2_147_483_647;
    return this.state % sides;
  }

  oneOf(list) {
    return list[this.roll(list.length)];
  }

  letters(count) {
    return Array.from({ length: count }, () => this.roll(36).toString(36)).join('');
  }

  /** Three in four have guests, a room, a call, notes and an alarm. */
  details(title) {
    const own = [`SUMMARY:${title}`, 'DTSTAMP:20270102T080000Z', `SEQUENCE:${this.roll(3)}`, 'STATUS:CONFIRMED'];
    const plain = [...own, 'TRANSP:OPAQUE', ...this.service.stamps];
    if (this.roll(4) === 0) return plain;
    const link = `https://call.example.org/${this.letters(12)}`;
    const guest = (name, address, answer) =>
      `ATTENDEE;CUTYPE=INDIVIDUAL;ROLE=REQ-PARTICIPANT;PARTSTAT=${answer};CN=${name}:mailto:${address}@example.org`;
    const answer = () => this.oneOf(['ACCEPTED', 'ACCEPTED', 'TENTATIVE', 'NEEDS-ACTION', 'DECLINED']);
    const notes = [
      `What we decide in ${title}\\, and who does it.`,
      '',
      `Join: ${link}`,
      `Dial in: +1 555 0100\\, code ${this.roll(1_000_000)}#`,
      `Other numbers: ${link}/phone?key=${this.letters(20)}`,
    ];
    return [
      ...plain,
      `ORGANIZER;CN=${this.oneOf(COLLEAGUES)}:mailto:organizer@example.org`,
      guest('Me', 'me', 'ACCEPTED'),
      ...COLLEAGUES.slice(0, 1 + this.roll(8)).map((name, at) => guest(name, `colleague${at}`, answer())),
      ...this.service.call(link),
      `LOCATION:Floor ${1 + this.roll(6)}`,
      `DESCRIPTION:${notes.join('\\n')}`,
      ...['BEGIN:VALARM', 'ACTION:DISPLAY', 'DESCRIPTION:Soon', 'TRIGGER:-PT10M', 'END:VALARM'],
    ];
  }

  /** The events with one UID: days off, a meeting, or a weekly series with skipped and moved meetings. */
  family(number) {
    const uid = `UID:${this.letters(26)}@example.org`;
    const title = `${this.oneOf(SUBJECTS)} ${number}`;
    const weekday = this.roll(5);
    const day = 7 * this.roll(WEEKS) + weekday;
    const start = 30 * (16 + this.roll(18));
    const end = start + 30 * (1 + this.roll(3));
    const zone = this.service.zones[Number(this.roll(4) === 0)];
    const zoned = (name, on, minute) => `${name};TZID=${zone}:${clockOf(on, minute)}`;
    const share = this.roll(100);
    if (share < 8) {
      const days = [`DTSTART;VALUE=DATE:${dateOf(day)}`, `DTEND;VALUE=DATE:${dateOf(day + 1 + this.roll(3))}`];
      return [[...days, uid, `SUMMARY:${title}`, 'DTSTAMP:20270102T080000Z']];
    }
    const details = [uid, ...this.details(title)];
    const times = (on, later = 0) => [zoned('DTSTART', on, start + later), zoned('DTEND', on, end + later)];
    if (share < 92) {
      const inUtc = [`DTSTART:${clockOf(day, start)}Z`, `DTEND:${clockOf(day, end)}Z`];
      return [[...(this.service.singlesInUtc ? inUtc : times(day)), ...details]];
    }
    const until = dateOf(day + 7 * (12 + this.roll(80)) + 1);
    const rule = `RRULE:FREQ=WEEKLY;UNTIL=${until}T120000Z;BYDAY=${WEEKDAYS[weekday]}`;
    const skipped = [2, 9].map((week) => zoned('EXDATE', day + 7 * week, start));
    const moved = [4, 6, 11].slice(this.roll(3)).map((week) => day + 7 * week);
    return [
      [...times(day), rule, ...skipped, ...details],
      ...moved.map((on) => [...times(on + 1, 30), zoned('RECURRENCE-ID', on, start), ...details]),
    ];
  }
}

/** An `.ics` of about `size` events in the ten years from 2018. `service` is `google` or `outlook`. */
export function officeCalendar(size, { service = 'google', seed = 2027 } = {}) {
  const { head, zones } = SERVICES[service];
  const office = new Office(SERVICES[service], seed);
  const events = [];
  while (events.length < size) events.push(...office.family(events.length));
  const lines = [
    ...['BEGIN:VCALENDAR', 'VERSION:2.0', 'METHOD:PUBLISH', ...head, 'X-WR-CALNAME:me@example.org'],
    ...zoneLines(zones[0], '+0100', '+0200', EUROPE),
    ...zoneLines(zones[1], '-0600', '-0500', AMERICA),
    ...events.flatMap((event) => ['BEGIN:VEVENT', ...event.map(folded), 'END:VEVENT']),
    'END:VCALENDAR',
  ];
  return `${lines.join('\r\n')}\r\n`;
}
