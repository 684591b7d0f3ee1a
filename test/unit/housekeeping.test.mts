import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { outdatedBlocks } from '../../src/core/housekeeping/archive';
import { readOldSettings } from '../../src/core/housekeeping/old-settings';
import { purge } from '../../src/core/housekeeping/purge';
import { sortEntries } from '../../src/core/housekeeping/sort';
import { blocksFor, copyInto, mergeInto, removeBlocks } from '../../src/core/housekeeping/transfer';
import { parseApt } from '../../src/core/syntax/parse';
import { DEFAULT_SETTINGS } from '../../src/core/syntax/settings';
import { meaningOf, writeEntry } from '../../src/core/syntax/write';
import { entryData } from '../support/arbitraries.mts';
import { calendarOf, edited, holds, lines, TODAY, zone } from '../support/core.mts';

const r = String.raw;
const sorted = (text, order) => edited(text, ({ file }) => sortEntries(file, order).edits);

test('sorting keeps comments, notes and subtasks with their entry, within its section', () => {
  const text = lines(
    '; about the file',
    '* Note',
    '',
    '; ask for Bo',
    '3/9/27 B',
    '& more',
    'prose',
    r`\n 3/5/27 A`,
    '** Part',
    '!Mon Gym',
    '# Two',
    '2/1/27 D',
    '1/1/27 C',
  );
  assert.equal(
    sorted(text, 'date'),
    lines(
      '; about the file',
      '!Mon Gym',
      '',
      r`\n 3/5/27 A`,
      '** Part',
      'prose',
      '; ask for Bo',
      '3/9/27 B',
      '& more',
      '* Note',
      '# Two',
      '1/1/27 C',
      '2/1/27 D',
    ),
  );
});

test('sorting by category goes by date within each, with no category last', () => {
  assert.equal(
    sorted(lines('1/1/27 X', r`\*B 3/2/27 B2`, r`\*B 3/1/27 B1`, '*A Note'), 'category'),
    lines('*A Note', r`\*B 3/1/27 B1`, r`\*B 3/2/27 B2`, '1/1/27 X'),
  );
});

test('sorting loses no line and changes no meaning or nesting', () => {
  const block = fc.oneof(
    { arbitrary: entryData.map((entry) => writeEntry(entry, DEFAULT_SETTINGS)), weight: 4 },
    fc.constantFrom(['; c'], [''], ['# H'], ['prose'], ['2/30/27 x', '& y'], ['~* gone'], [r`\C A=A`, r`&\icon x`]),
  );
  const meanings = (text) =>
    parseApt(text)
      .entries.filter(({ deleted }) => !deleted)
      .map((entry) => `${meaningOf(entry)} under ${entry.parent && meaningOf(entry.parent)}`)
      .sort();
  holds(
    fc.property(fc.array(block, { maxLength: 12 }), fc.constantFrom('date', 'category'), (blocks, order) => {
      const text = blocks.flat().join('\n');
      const result = sorted(text, order);
      assert.deepEqual(result.split('\n').sort(), text.split('\n').sort());
      assert.deepEqual(meanings(result), meanings(text));
      assert.equal(sortEntries(parseApt(result), order).moved, 0);
    }),
  );
});

test('nothing is moved about in a file with a git conflict', () =>
  assert.throws(() => sorted(lines('<<<<<<< a', '* x'), 'date'), /git conflict/));

test('purging removes deleted entries with their notes, and duplicates, but no comment', () => {
  const text = lines(
    '; why',
    '~3/5/27 Gone',
    '& note',
    '~2/30/27 Broken',
    '& note',
    '~ just prose',
    '3/6/27 A',
    'Mar 6 2027 A',
    '3/6/27 A',
    '& differs',
  );
  assert.equal(
    edited(text, ({ file }) => purge(file).edits),
    lines('; why', '~ just prose', '3/6/27 A', '3/6/27 A', '& differs'),
  );
});

test('the archive takes what is over, and leaves open tasks, &\\keep and what others rely on', () => {
  const going = ['1/5/27 Past', r`\e1/31/27 !Mon Ended`, r`>\n 1/5/27 Done task`, r`>\n * Done undated`];
  const staying = [
    r`\n 1/5/27 Open`,
    r`>\n * Has open part`,
    '** Part',
    '1/5/27 Kept',
    r`&\keep`,
    '2/27/27+2 Running',
    '1/5 Yearly',
    '* Note',
    '1/6/27 Pattern',
    r`&\template T`,
  ];
  const needed = [
    '!Tue Series',
    r`&\uid s`,
    '1/6/27 Moved',
    r`&\uid s`,
    r`&\replaces 1/5/27`,
    r`\h 1/1/27 Holiday`,
    r`\> ?/1 Pay`,
  ];
  const text = lines(...going, ...staying, ...needed);
  const blocks = outdatedBlocks(calendarOf(text), { before: TODAY, today: TODAY, nagDays: 7, zone: zone() });
  assert.equal(
    edited(text, ({ file }) => removeBlocks(file, blocks)),
    lines(...staying, ...needed),
  );
  assert.equal(
    edited('', ({ file }) => copyInto(file, parseApt(text), blocks)),
    lines(...going),
  );
});

function copied(source, target, pick = () => true) {
  const from = parseApt(source);
  return edited(target, ({ file }) => copyInto(file, from, blocksFor(from, from.entries.filter(pick)))).slice(
    target.length,
  );
}

test("a copy minds the other file's date order, century and clock, and keeps each spelling", () => {
  const source = lines(
    r`\set military=on century=20`,
    r`\x03/12/2027 \s3-1-2027 !Fri>=3/2 0730-1400 [days=4/1/2027] left`,
    r`&\also 3/9/2027`,
    '3/5/25 Old',
    'Mar 5 2027 Named',
  );
  assert.equal(
    copied(source, lines(r`\set order=dmy`)),
    lines(
      r`\x12/03/2027 \s1-3-2027 !Fri>=2/3 07:30-14:00 [days=2027-04-01] left`,
      r`&\also 9/3/2027`,
      '5/3/1925 Old',
      'Mar 5 2027 Named',
    ),
  );
  assert.equal(copied(lines(r`\set order=dmy`, '10/? Rent', '13/5 Day'), ''), lines('?/10 Rent', '5/13 Day'));
  assert.equal(copied('3/5/27 1500 flyers', lines(r`\set military=on`)), lines(r`2027-03-05 \\1500 flyers`));
});

test('a copy brings its categories, and a subtask stays a task without joining a stranger', () => {
  const source = lines(r`\C A,3=Admin`, r`&\icon star`, r`\C B=Unused`, r`\n * Parent`, r`**A Child`, '*** Grandchild');
  assert.equal(
    copied(source, lines('* Stranger'), ({ title }) => title === 'Child'),
    lines(r`\C A,3=Admin`, r`&\icon star`, r`\n *A Child`, '** Grandchild'),
  );
});

test('a merge brings all that is new, and no line that would change its meaning', () => {
  const source = parseApt(
    lines(
      r`\set order=dmy`,
      r`\C A=Theirs`,
      r`\C B=New`,
      '# Trips',
      '5/3/27 Same',
      '; booked',
      '6/3/27 New',
      '5/13/27 Broken',
      '& note',
    ),
  );
  const target = lines(r`\C A=Ours`, '3/5/27 Same');
  assert.equal(
    edited(target, ({ file }) => mergeInto(file, source).edits),
    lines(
      r`\C A=Ours`,
      r`\C B=New`,
      '3/5/27 Same',
      '# Trips',
      '; booked',
      '3/6/27 New',
      '; 5/13/27 Broken',
      '; & note',
    ),
  );
});

test('an old ANW.INI gives file settings, and names what it leaves', () => {
  const { fileSettings, clock, unused } = readOldSettings(
    '[Options]\r\n; a comment\r\nEuropean=1\r\nmilitary = Yes\r\nCenturyBreak=20\r\nFont=Arial\r\n\u001a',
  );
  assert.deepEqual(
    [Object.fromEntries(fileSettings), clock, unused],
    [{ order: 'dmy', military: 'on', century: '20' }, '24', ['Font']],
  );
  assert.match(readOldSettings('European=perhaps').unused[0], /not understood/);
});
