// Good inputs for the fuzzer to spoil, and the pieces that it spoils them with.
import { readProjectFile } from './core.mts';

const r = String.raw;
const linesOf = (text) => text.trim().split(/\n */);
const cases = (name) => JSON.parse(readProjectFile(`test/fixtures/${name}.json`)).map(({ text }) => text);
const firstCells = (page) => [...readProjectFile(page).matchAll(/^\| `([^`]+)`/gm)].map(([, text]) => text);

export const APT = [
  ...cases('format'),
  ...firstCells('docs/format.md'),
  ...readProjectFile('examples/notes.apt').split('\n\n'),
];
export const PLAN = [
  ...cases('plans'),
  /```plan\n([^`]*)```/
    .exec(readProjectFile('docs/plans.md'))[1]
    .replace('  after Dig', '$&\n  delay 1d\n  deadline 3/9/27\n  color red\n  note a'),
];
export const QUERIES = [
  ...firstCells('docs/filters.md'),
  'a "b c" -#work OR !1 @home',
  'date:2027-03-01..2027-04-01,today is:done',
];
export const SENTENCES = [
  ...firstCells('docs/writing.md'),
  ...linesOf(r`lunch with Ana next friday 12:30-2pm Europe/Berlin @"Café Rio" #work !1
    gym every other mon and thu at 7 for 90 min until June 3 2027
    rent on the last day of every month remind me 2 days before
    trip from March 3 to 9`),
];

const calendar = (text) => `BEGIN:VCALENDAR\r\nVERSION:2.0\r\n${linesOf(text).join('\r\n')}\r\nEND:VCALENDAR\r\n`;
const ZONE = `BEGIN:VTIMEZONE
  TZID:Own
  BEGIN:STANDARD
  DTSTART:19701025T030000
  RRULE:FREQ=YEARLY;BYMONTH=10;BYDAY=-1SU
  TZOFFSETFROM:+0217
  TZOFFSETTO:+0117
  END:STANDARD
  BEGIN:DAYLIGHT
  DTSTART:19700329T020000
  RRULE:FREQ=YEARLY;BYMONTH=3;BYDAY=-1SU
  TZOFFSETFROM:+0117
  TZOFFSETTO:+0217
  END:DAYLIGHT
  END:VTIMEZONE`;

export const ICALENDAR = [
  r`BEGIN:VEVENT
  UID:a
  DTSTART;TZID=Europe/Berlin:20270301T090000
  DTEND;TZID="America/New_York":20270301T110000
  RRULE:FREQ=WEEKLY;INTERVAL=2;BYDAY=MO,WE;UNTIL=20280101T000000Z
  EXDATE;TZID=Europe/Berlin:20270315T090000,20270317T090000
  RDATE;VALUE=PERIOD:20270402T090000Z/PT2H
  SUMMARY:Review\, part 1
  DESCRIPTION:one\ntwo <b>x</b>
  CATEGORIES:Work,Home
  ATTENDEE;CN=Ann:mailto:ann@example.com
  BEGIN:VALARM
  TRIGGER;RELATED=END:-P1DT5M
  REPEAT:2
  DURATION:PT5M
  END:VALARM
  END:VEVENT
  BEGIN:VEVENT
  UID:a
  RECURRENCE-ID;RANGE=THISANDFUTURE:20270329T070000Z
  DTSTART:20270330T080000Z
  SEQUENCE:2
  END:VEVENT`,
  `${ZONE}\nBEGIN:VEVENT\nDTSTART;TZID=Own:20270301T090000\nDURATION:PT1H\nRRULE:FREQ=MONTHLY;COUNT=9;BYDAY=MO,TU;BYSETPOS=-1\nEND:VEVENT`,
  'BEGIN:VTODO\nUID:b\nDTSTART;VALUE=DATE:20270301\nDUE;VALUE=DATE:20270305\nPRIORITY:1\nPERCENT-COMPLETE:50\nSTATUS:COMPLETED\nRELATED-TO:a\nEND:VTODO',
  'BEGIN:VJOURNAL\nDTSTART:20270301\nX-ALT-DESC;FMTTYPE=text/html:<p>a&amp;b</p>\nCOLOR:red\nURL:https://example.com\nEND:VJOURNAL',
  'BEGIN:VEVENT\nDTSTART:20270301T090000\nRRULE:MP1 1+ MO #5\nAALARM:20270301T085000\nSUMMARY;ENCODING=QUOTED-PRINTABLE;CHARSET=UTF-8:Caf=C3=\n=A9\nEND:VEVENT',
].map(calendar);

export const TABLES = [
  'Subject,Start Date,Start Time,End Date,End Time,All Day Event,Description\n"a ""b""",3/25/2027,9:00 AM,3/25/2027,10:00 AM,False,"x\ny"',
  '25.03.2027;14:00;Zahnarzt\n26.03.2027;;Frei',
];
export const CONTACTS = [
  'BEGIN:VCARD\nVERSION:3.0\nFN:Ann Lee\nN:Lee;Ann;;;\nBDAY:1984-02-29\nitem1.TEL;WORK:+1 555\nADR;TYPE=home:;;1 Road;Town\nANNIVERSARY:--0305\nNOTE:a\\nb\nEND:VCARD\n',
];

export const PIECES = [
  ...r`\ \\ \s \e \x \# \( \* \b \h \n \w \> \set ! ? * & &\ ~ > # ; : , . - + / = " ( ) [ ] % @ T Z 0 1 9 00 31 99999 1e9 -1 0000 0001 9999 24:00 am Feb Mon to every off __proto__ constructor`.split(
    ' ',
  ),
  ...[
    'FREQ=MINUTELY',
    ';COUNT=999999999',
    ';INTERVAL=0',
    ';BYSETPOS=366',
    ';BYMONTHDAY=30;BYMONTH=2',
    '9999-12-31',
    '0001-01-01',
    '99991231T235959Z',
    '00010101T000000',
  ],
  ...[
    ' ',
    '  ',
    '\t',
    '\n',
    '\n  ',
    '\r',
    '\0',
    '\u001a',
    '\u00a0',
    '\u2028',
    '\ufeff',
    '\u0301',
    'İ',
    'ſ',
    '😀',
    '\ud83d',
  ],
];

export const MEETINGS = String.raw`\s2027-03-10 !Wed 18:00-19:00[Europe/Berlin] Club
&\guests Ada <ada@example.com>
&\ics ATTENDEE;CN="Reed; Bo":mailto:bo@example.com
&\uid club
`;

export const MESSAGES = ['REQUEST', 'REPLY', 'CANCEL', 'COUNTER', 'ADD'].flatMap((method) =>
  ['', 'RECURRENCE-ID:20270317T170000Z', 'RECURRENCE-ID;RANGE=THISANDFUTURE:20270317T170000Z'].map((occurrence) =>
    [
      `BEGIN:VCALENDAR\nMETHOD:${method}\nBEGIN:VEVENT\nUID:club\nSEQUENCE:1\nSUMMARY:Club`,
      `DTSTART;TZID=Europe/Berlin:20270318T180000\n${occurrence}`,
      'ATTENDEE;CN="Reed; Bo";PARTSTAT=DECLINED:mailto:bo@example.com',
      'ATTENDEE;CN=Chen;PARTSTAT=ACCEPTED:mailto:chen@example.com\nEND:VEVENT\nEND:VCALENDAR\n',
    ].join('\n'),
  ),
);
