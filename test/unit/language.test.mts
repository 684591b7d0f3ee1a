import assert from 'node:assert/strict';
import { test } from 'node:test';
import { renameCategory } from '../../src/core/assist/category-uses';
import { completionsAt } from '../../src/core/assist/completion';
import { fixesFor } from '../../src/core/assist/fixes';
import { hintsOn } from '../../src/core/assist/hints';
import { foldsOf, outlineOf } from '../../src/core/assist/outline';
import { CODES, PATTERNS, PROPERTIES, WHOLE_ENTRIES } from '../../src/core/assist/vocabulary';
import { finish } from '../../src/core/base/steps';
import { parseApt } from '../../src/core/syntax/parse';
import { explainDetails, explainWhen } from '../../src/core/wording/explain';
import { notesHtml } from '../../src/core/wording/notes-html';
import { calendarOf, edited, lines, problemsOf, TODAY, VIEWPOINT } from '../support/core.mts';

const r = String.raw;
const CONFLICT = [
  '<<<<<<< HEAD',
  '3/5/27 Ours',
  '||||||| base',
  '3/4/27 Old',
  '=======',
  '3/6/27 Theirs',
  '>>>>>>> main',
].join('\n');

/** A text, the start of a fix's title, and the text afterwards, which must have no problem left. */
const FIXES = [
  ['2/30/2027 Pay', 'Change to', '2027-02-28 Pay'],
  ['13/5/2027 Pay', 'Read this whole file day first', '\\set order=dmy\n13/5/2027 Pay'],
  ['\\set order=mdy\n13/5/2027 Pay', 'Read this whole file', '\\set order=dmy\n13/5/2027 Pay'],
  ['13/5/2027 Pay', 'Change to', '2027-05-13 Pay'],
  ['Mon 9:00 Gym', 'Add the !', '!Mon 9:00 Gym'],
  ['Monday Gym', 'Add the !', '!Monday Gym'],
  [r`\n !2w Pay`, 'Count from today', r`\n \s2027-03-01 !2w Pay`],
  ['9:00 Gym', 'Put it on today', '2027-03-01 9:00 Gym'],
  ['Mon 3/5/2027 Pay', 'Change to Fri', 'Fri 3/5/2027 Pay'],
  ['Fri 3/5 Lunch', 'Change to', '2027-03-05 Lunch'],
  ['\\C A=A\n&\\icon star\n\\*tax 4/15 Pay', 'Define', '\\C A=A\n&\\icon star\n\\C TAX=tax\n\\*tax 4/15 Pay'],
  ['*Call home', 'Make Call part', '* Call home'],
  [r`\x3/9/27 !Mon Gym`, 'Change to the nearest', r`\x2027-03-08 !Mon Gym`],
  [r`\n \d3/9/27 !Mon Gym`, 'Remove', r`\n !Mon Gym`],
  ['5 March 10 guests', 'Change to 2010', '5 March 2010 guests'],
  ['5 March 10 guests', 'Make 10 part', '5 March: 10 guests'],
  ['Mar 5-8 Away', 'Make it a span', 'Mar 5 - Mar 8 Away'],
  ['Mar 5-8 Away', 'Keep it as a reminder', '3/5-8 Away'],
  ['!Mon Wed 10:00 Class', 'Repeat on Wed', '!Mon,Wed 10:00 Class'],
  [r`\s3/1/27 !2w Mon 9:00 Sync`, 'Remove the weekday', r`\s3/1/27 !2w 9:00 Sync`],
  ['3/5/27 9-5 Work', 'Change to', '3/5/27 09:00-17:00 Work'],
  ['3/5/27 14.30 Call', 'Change to', '3/5/27 14:30 Call'],
  ['3/5/27 14.30 Call', 'Keep it in the title', r`3/5/27 \\14.30 Call`],
  [r`3/5/27 \2 10:00 Board`, 'Make it the time', r`3/5/27 10:00 \2 Board`],
  ['3/5/27 9:00 PST Call', 'Change to', '3/5/27 9:00 [America/Los_Angeles] Call'],
  ['3/5/27 9:00[Berlin] Call', 'Change to', '3/5/27 9:00[Europe/Berlin] Call'],
  ['3/5/27 22:00-10:30 Night', 'Keep it', '3/5/27 22:00-10:30+1 Night'],
  ['3/5/27 7:00-21:00 Day', 'Change to', '3/5/27 19:00-21:00 Day'],
  ['3/5/27 Pay\n& note\n2027-03-05 Pay\n& note\n* End', 'Remove this duplicate', '3/5/27 Pay\n& note\n* End'],
  [
    '!Fri 9:00-17:00 Work\n3/5/27 10:00 Dentist',
    'Let this entry',
    '!Fri 9:00-17:00 Work\n3/5/27 10:00 Dentist\n&\\show free',
  ],
  [CONFLICT, 'Keep both', '3/5/27 Ours\n3/6/27 Theirs'],
  [CONFLICT, 'Keep the upper', '3/5/27 Ours'],
  [CONFLICT, 'Keep the lower', '3/6/27 Theirs'],
  ['\u200b3/5/27 Pay', 'Remove it', '3/5/27 Pay'],
  ['Buy milk', 'Make it an entry', '* Buy milk'],
];

for (const [text, title, expected] of FIXES) {
  test(`“${title}” mends ${JSON.stringify(text)}`, () => {
    const result = edited(
      text,
      ({ file }) => fixesFor(file, problemsOf(text)[0], TODAY).find((fix) => fix.title.startsWith(title)).edits,
    );
    assert.equal(result, expected);
    assert.deepEqual(problemsOf(result), []);
  });
}

test('what is not a duplicate, an overlap or a mistake gets no warning', () => {
  const text = lines(
    ...['3/5/27 Pay', '& one', '3/5/27 Pay', '& two', '* A', '** Buy', '* B', '** Buy'],
    ...[
      '3/8/27 9:00-10:00 First',
      '3/8/27 10:00-11:00 Second',
      r`\n 3/8/27 10:30 Deadline`,
      '1/4/27 9:00-10:00 Past',
      '1/4/27 9:30 Past too',
    ],
    ...[
      '3/9/27 08:00-21:00 Long',
      '10/31-14 Notice',
      '3/10/27 9:00 Sunday school',
      r`\x3/6/27 \w 3/6/27+3 \s3/1/27 Cut`,
    ],
  );
  assert.deepEqual(problemsOf(text), []);
});

const EXPLANATIONS = [
  ['3/5/27 7:30', 'Friday, March 5, 2027 at 19:30'],
  ['3/5/27+1', 'Friday, March 5, 2027 to Saturday, March 6, 2027, for 2 days'],
  ['!Nov1Mon>1', '1 day after the first Monday of every November'],
  [r`\< ?/31`, 'The last day of every month, on a weekend or holiday, moved to the working day before'],
  [
    r`\s3/2/27 \#4 !2w 22:00-2:00[UTC]`,
    'Every 2 weeks on Tuesday from 22:00 to 02:00 on the next day (UTC), starting March 2, 2027, 4 times',
  ],
  [r`\x3/8/27 !Mon-Fri`, 'Every weekday, except on March 8, 2027'],
  [
    r`\s3/1/27 !RRULE:FREQ=MONTHLY;BYDAY=MO,FR;BYSETPOS=-2`,
    'Every month on Monday and Friday, only the second to last of these in each month, starting March 1, 2027',
  ],
];

for (const [line, words] of EXPLANATIONS)
  test(`explains ${line}`, () => assert.equal(explainWhen(parseApt(`${line} x`).entries[0]), words));

test('explains alarms and codes', () => {
  const [entry] = parseApt(r`\1 \*A \(1d,90,end-10) 3/5/27-3 9:00-10:00 x`).entries;
  assert.deepEqual(
    explainDetails(entry, () => 'Admin'),
    [
      'Announced 3 days ahead',
      'Alarms 1 day before the start, 1 h 30 min before the start and 10 min before the end',
      'Priority 1',
      'In Admin',
    ],
  );
});

test('hints give the weekday, the next date and a hidden pm', () => {
  const shown = (line) =>
    hintsOn(calendarOf(line), 0, VIEWPOINT)
      .sort((a, b) => b.column - a.column)
      .reduce((text, hint) => `${text.slice(0, hint.column)}‹${hint.text}›${text.slice(hint.column)}`, line);
  assert.equal(shown('3/5/27 7:30-8:15 Film'), '3/5/27‹Fri› 7:30‹pm›-8:15‹pm› Film');
  assert.equal(shown('Fri 3/5/27 07:30 Run'), 'Fri 3/5/27 07:30 Run');
  assert.equal(shown('2027-03-05T3:00 Early'), '2027-03-05T3:00‹Fri› Early');
  assert.equal(shown('!Mon 9:00 Gym'), '!Mon 9:00 Gym‹next: Mon, Mar 8›');
  assert.equal(shown(r`\e1/1/27 !Mon Over`), r`\e1/1/27 !Mon Over‹no more dates›`);
});

test('completion offers what can stand at the cursor', () => {
  const labels = (line) =>
    completionsAt(parseApt(lines(r`\C WORK=Work`, '3/5/27 x', line.replace('|', ''))), 2, line.indexOf('|'), TODAY).map(
      ({ label }) => label,
    );
  const offers = (line, label) => labels(line).includes(label);
  assert.ok(
    offers('\\|', r`\set`) &&
      offers('\\n \\|', r`\b`) &&
      offers('3/5/27 9:00 \\|', r`\(…)`) &&
      !offers('3/5/27 \\|', r`\b`),
  );
  assert.ok(offers('!|', '!Easter') && offers('\\1 !M|', '!Mon-Fri') && offers('ta|', 'task'));
  assert.ok(
    offers('3/5/27 9:00[Eu|]', '[Europe/Berlin]') &&
      offers('3/5/27 In [|', '[days]') &&
      offers('&\\|', r`&\at`) &&
      offers('\\set |', 'order'),
  );
  assert.deepEqual(labels('\\*HOME,W| 3/5/27 x'), ['WORK']);
  for (const line of ['3/5/27 Wow!|', '3/5/27 In C:\\|', '; \\|', '& \\|']) assert.deepEqual(labels(line), [], line);
});

test('every snippet, taken as it comes, is good syntax', () => {
  const taken = ({ snippet }) =>
    snippet
      .replaceAll('TODAY', '2027-03-01')
      .replace(/\$\{\d(?::([^}]*)|\|([^,|]*)[^}]*)\}/g, '$1$2')
      .replace('$0', 'text')
      .replaceAll('\\\\', '\\');
  const texts = [
    ...Object.values(CODES).map(
      (term) => `${taken(term).replace(/\*$/, '*A')} ${term.label === r`\s` ? '' : r`\s2027-03-01`} !Mon x\n\\C A=A`,
    ),
    ...PATTERNS.map((term) => `${taken(term)} x`),
    ...WHOLE_ENTRIES.map(taken),
    ...Object.values(PROPERTIES).map((term) => `3/5/27 x\n${taken(term)}`),
  ];
  for (const text of texts) assert.deepEqual([parseApt(text).problems, parseApt(text).entries.length], [[], 1], text);
});

test('the outline and the folds follow sections and nesting', () => {
  const file = parseApt(
    lines(
      '; a',
      '; b',
      '# Home',
      '* Gate',
      '& rusty',
      '** Hinge',
      '## Car',
      '3/5/27 9:00 Tyres',
      '; last',
      '',
      '# Work',
    ),
  );
  const shape = (nodes) => nodes.map(({ name, children }) => (children.length > 0 ? [name, shape(children)] : name));
  assert.deepEqual(shape(finish(outlineOf(file))), [
    [
      'Home',
      [
        ['Gate', ['Hinge']],
        ['Car', ['Tyres']],
      ],
    ],
    'Work',
  ]);
  assert.deepEqual(
    foldsOf(file).map(({ line, lastLine }) => [line, lastLine]),
    [
      [2, 8],
      [3, 5],
      [6, 8],
      [0, 1],
    ],
  );
});

test('renaming a category changes its uses and nothing else', () => {
  const text = lines(r`\C tax,4=Tax`, r`\C B=B`, r`\*B,TAX 4/15 TAX return`, '~*Tax old', r`; \*TAX`);
  assert.equal(
    edited(text, ({ file }) => renameCategory(file, 'TAX', 'Money')),
    lines(r`\C Money,4=Tax`, r`\C B=B`, r`\*B,Money 4/15 TAX return`, '~*Money old', r`; \*TAX`),
  );
  assert.throws(() => renameCategory(parseApt(text), 'TAX', 'b'), /already/);
  assert.throws(() => renameCategory(parseApt(text), 'TAX', 'two words'), /letters/);
});

test('notes render as Markdown, without HTML, images or links that run commands', () => {
  assert.equal(
    notesHtml('**a** [b](https://example.com)'),
    '<p><strong>a</strong> <a href="https://example.com">b</a></p>\n',
  );
  const html = notesHtml(
    '<img src=x> ![i](https://example.com/i.png) [c](command:x) <command:x> [j](javascript:x) [f](file:///etc)',
  );
  assert.doesNotMatch(html, /<img|href="(?!https:)/);
});

test('the outline of a large file keeps its sections and notes, and all of it folds', () => {
  const { file } = calendarOf(`# Old\n${'2020-01-01 Past\n'.repeat(3000)}& last\n* Note\n`);
  assert.deepEqual(
    finish(outlineOf(file)).map(({ name, children }) => [name, children.map((child) => child.name)]),
    [['Old', ['Note']]],
  );
  assert.deepEqual(
    foldsOf(file).map(({ line, lastLine }) => [line, lastLine]),
    [
      [0, 3002],
      [3000, 3001],
    ],
  );
});
