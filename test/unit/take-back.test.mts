import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { takenBack } from '../../src/core/edit/take-back';
import { holds, lines } from '../support/core.mts';

const uid = (name) => `&\\uid ${name}`;
const DOWNLOAD = ['2027-03-09 10:00 From the server', uid('server')];

test('an added entry goes with the uid that a sync gave it, and what the sync brought stays', () => {
  const change = {
    before: lines('3/5/27 Old', uid('o')),
    after: lines('3/5/27 Old', uid('o'), '3/6/27 New', '& note'),
  };
  const synced = lines('3/5/27 Old', uid('o'), '3/6/27 New', uid('n'), '& note', ...DOWNLOAD);
  const undone = takenBack(synced, change);
  assert.equal(undone, lines('3/5/27 Old', uid('o'), ...DOWNLOAD));
  assert.equal(takenBack(undone, { before: synced, after: undone }), synced);
});

test('a changed entry keeps the uid that a sync gave it', () => {
  const change = { before: '3/5/27 Call', after: '3/6/27 Call' };
  assert.equal(
    takenBack(lines('3/6/27 Call', uid('c'), ...DOWNLOAD), change),
    lines('3/5/27 Call', uid('c'), ...DOWNLOAD),
  );
});

test('a save that trims white space does not stand in the way', () => {
  const before = lines('* A', '& break  ', '& here');
  assert.equal(
    takenBack(lines('* A', '& break', '& here', '* B'), { before, after: `${before}* B \n\n` }),
    lines('* A', '& break', '& here'),
  );
});

test('mixed line ends stay as they are, and a file with one kind keeps that', () => {
  const change = { before: '* A\r\n* B\n& b\r* C\n', after: '* A\r\n* C\n' };
  assert.equal(takenBack(change.after, change), change.before);
  assert.equal(takenBack(`* Z\r${change.after}`, change), `* Z\r${change.before}`);
  assert.equal(takenBack('* A\r\n* C\r\n', change), '* A\r\n* B\r\n& b\r\n* C\r\n');
});

test('an entry that has been edited since, or whose twin has gone, is refused', () => {
  const change = { before: lines('* Milk', '* A'), after: lines('* Milk', '* A', '* Milk') };
  for (const text of [lines('* Milk', '* A', '* Oat milk'), `${change.after}& two\n`, lines('* A', '* Milk')])
    assert.throws(() => takenBack(text, change), /edited since/, text);
  const named = { before: '', after: lines('3/5/27 x', uid('a')) };
  assert.throws(() => takenBack(lines('3/5/27 x', uid('b')), named), /edited since/);
});

test('an edit is taken back after a first sync of thousands of entries', () => {
  const entries = (name, more) => Array.from({ length: 5000 }, (_, at) => [`3/5/27 ${name} ${at}`, ...more(at)]).flat();
  const typed = lines(...entries('Own', () => []));
  const synced = lines(...entries('Own', (at) => [uid(at)]), ...entries('Theirs', (at) => [uid(`t${at}`), '& note']));
  const tick = (text) => text.replace('3/5/27 Own 77\n', '>3/5/27 Own 77\n');
  assert.equal(takenBack(tick(synced), { before: typed, after: tick(typed) }), synced);
});

test("taking back the user's change leaves exactly the other side's", () => {
  const fate = fc.record({
    by: fc.constantFrom('nobody', 'user', 'other'),
    how: fc.constantFrom('add', 'edit', 'remove'),
  });
  holds(
    fc.property(fc.array(fate, { maxLength: 12 }), fc.constantFrom('\n', '\r\n', '\r'), (fates, newline) => {
      const entriesAfter = (...actors) =>
        fates.flatMap(({ by, how }, at) => {
          const isDone = actors.includes(by);
          if (how === 'edit') return `* Entry ${at}${newline}& ${isDone ? 'edited' : 'note'}${newline}`;
          return isDone === (how === 'add') ? `* Entry ${at}${newline}` : [];
        });
      const textAfter = (...actors) => `; head${newline}${entriesAfter(...actors).join('')}`;
      const result = takenBack(textAfter('user', 'other'), { before: textAfter(), after: textAfter('user') });
      // Where both sides touched neighbours, either may come first.
      assert.deepEqual(
        result.split(/(?=\*)/).sort(),
        textAfter('other')
          .split(/(?=\*)/)
          .sort(),
      );
    }),
    2000,
  );
});
