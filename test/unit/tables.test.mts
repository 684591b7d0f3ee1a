import assert from 'node:assert/strict';
import { test } from 'node:test';
import { plainLines } from '../../src/core/formats/ical/original';
import { readTable } from '../../src/core/formats/tables/read-table';
import { daybook, scratchFolder } from '../support/cli.mts';
import { lines } from '../support/core.mts';

const r = String.raw;
const entries = (text, order) => readTable(text, order).entries.flatMap(({ entry }) => plainLines(entry));

test('CSV as Google and Outlook write it', () => {
  const google = lines(
    'Subject,Start Date,Start Time,End Date,End Time,All Day Event,Description,Location,Private',
    '"Exam, final",05/30/2027,10:00 AM,05/30/2027,1:00 PM,False,"Two\nlines",Hall 4,True',
  );
  assert.deepEqual(entries(google), [
    '2027-05-30 10:00-13:00 Exam, final',
    r`&\at Hall 4`,
    r`&\private`,
    '& Two',
    '& lines',
  ]);
  const outlook = lines(
    '"Subject","Start Date","Start Time","End Date","End Time","All day event","Reminder on/off","Reminder Date","Reminder Time","Meeting Organizer","Categories","Priority"',
    '"Fair","13/3/2027","12:00:00 AM","15/3/2027","12:00:00 AM","True","False","","","","Red category","Normal"',
    '"Call","1/3/2027","09:00:00","1/3/2027","09:30:00","False","True","1/3/2027","08:45:00","Bo","","High"',
  );
  assert.deepEqual(entries(outlook), [
    r`\*RED_CATEGORY 2027-03-13 - 2027-03-14 Fair`,
    r`\1 \(15) 2027-03-01 09:00-09:30 Call`,
    '& Meeting Organizer: Bo',
  ]);
});

test('loose lines with each delimiter, a title, empty rows and a row that is not understood', () => {
  for (const delimiter of ['\t', ' | ', ',', ';']) {
    const rows = [
      ['My term'],
      [],
      ['5.3.2027', '3:00', 'Early, very'],
      ['2027-03-06', '', 'Free'],
      ['March 7, 2027', '1-2pm', 'Tea'],
      ['2027-02-30', '9:00', 'Never'],
    ];
    const text = rows.map((row) => row.join(delimiter)).join('\r\n');
    assert.deepEqual(entries(text), ['2027-03-05 03:00 Early, very', '2027-03-06 Free', '2027-03-07 13:00-14:00 Tea']);
    assert.deepEqual(
      readTable(text).complaints.map(({ line, severity }) => [line, severity]),
      [
        [0, 'warning'],
        [5, 'error'],
      ],
    );
  }
});

test('under a header, a row that is not understood is an error and never a title', () => {
  assert.deepEqual(
    readTable(lines('Subject,Start Date', 'Trip,46551')).complaints.map(({ severity }) => severity),
    ['error'],
  );
});

test('dates that can be read both ways are not guessed at', () => {
  assert.throws(() => readTable('3/5/2027,Dentist'), /3\/5\/2027 can have the month or the day first/);
  assert.deepEqual(entries('3/5/2027,Dentist', 'dmy'), ['2027-05-03 Dentist']);
});

const FILE = lines(
  r`\C W=Work`,
  r`\*W 2027-03-01 09:00-10:30 =SUM(A1) <b>|`,
  '& @two',
  '& lines',
  '',
  r`\*W 2027-03-02 23:00-01:00 Night`,
  '2027-03-03 - 2027-03-04 Trip',
  '2027-03-05 09:00-09:20 Call',
);

test('exports keep text as text, and CSV comes back', (t) => {
  const folder = scratchFolder(t, { 'a.apt': FILE });
  const exported = (...flags) => daybook(folder, 'export', 'a.apt', ...flags).stdout;
  folder.write('a.csv', exported('--format', 'csv'));
  assert.match(folder.read('a.csv'), /\r\n"'=SUM\(A1\) <b>\|",2027-03-01,09:00,2027-03-01,10:30,False,"'@two\nlines"/);
  assert.equal(
    daybook(folder, 'import', 'a.csv').stdout,
    lines(r`\set order=mdy`, r`\C WORK=Work`, '') + FILE.replace(/.*\n/, '').replaceAll('*W ', '*WORK '),
  );
  assert.match(daybook(folder, 'import', 'a.csv', '--into', 'a.apt').stderr, /0 new/);
  assert.match(exported('--format', 'html'), /<td>=SUM\(A1\) &#60;b&#62;\|<\/td>/);
  assert.ok(exported('--format', 'md').includes(r`| =SUM(A1) \<b\>\| | 2027-03-01 |`));
  assert.equal(
    exported('--template', '{date};{title}', '--to', '2027-03-01', '--from', '2027-03-01'),
    "2027-03-01;'=SUM(A1) <b>|\n",
  );
  assert.deepEqual(exported('--filter', 'Night').match(/^SUMMARY.*/gm), ['SUMMARY:Night']);
});

test('the time report sums hours and prices them', (t) => {
  const { stdout } = daybook(
    scratchFolder(t, { 'a.apt': FILE }),
    'report',
    'a.apt',
    '--today',
    '2027-03-20',
    '--rate',
    '90',
    '--format',
    'csv',
  );
  assert.equal(stdout, 'Category,Hours,Amount\r\n(none),0.33,30\r\nWork,3.5,315\r\nTotal,3.83,345\r\n');
});
