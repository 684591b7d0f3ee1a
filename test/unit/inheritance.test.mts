// An entry that leaves its parent keeps what it had from there.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { markDone } from '../../src/core/edit/done';
import { giveDate, moveNote, regroup } from '../../src/core/edit/notes';
import { clipboardText, pastedEntries } from '../../src/core/edit/paste';
import { revise } from '../../src/core/edit/revision';
import { fromTemplate, membersOf, templateOf, templatesIn } from '../../src/core/edit/templates';
import { translateAs } from '../../src/core/housekeeping/for-other-file';
import { blocksFor, copyInto } from '../../src/core/housekeeping/transfer';
import { parseApt } from '../../src/core/syntax/parse';
import { DEFAULT_SETTINGS } from '../../src/core/syntax/settings';
import { writeEntry } from '../../src/core/syntax/write';
import { calendarOf, edited, lines, TODAY, zone } from '../support/core.mts';

const r = String.raw;
const PRIVATE = r`&\private`;
const PARENT = [r`\n \p * Health`, PRIVATE];
const FAMILY = lines(...PARENT, '** Scan', '& at noon', '*** Form', '** Pills', '* Garden');
const ON_TODAY = { when: { kind: 'once', day: TODAY }, nag: false };

const titled = ({ entries }, wanted) => entries.find(({ title }) => title === wanted);
const written = (entries) => lines(...entries.flatMap((entry) => writeEntry(entry, DEFAULT_SETTINGS)));
const revised = (text, title, change) =>
  edited(text, (calendar) => revise(calendar, (revision) => change(revision, titled(calendar.file, title))));
const targetIn = (text, title) => {
  const calendar = calendarOf(text);
  return { calendar, entry: titled(calendar.file, title) };
};

test('in another file', () => {
  const source = parseApt(FAMILY);
  const copied = (title, target) =>
    edited(target, ({ file }) => copyInto(file, source, blocksFor(source, [titled(source, title)])));
  assert.equal(copied('Scan', ''), lines(r`\n \p * Scan`, PRIVATE, '& at noon', '** Form'));
  assert.equal(copied('Form', lines(r`\set order=dmy`)), lines(r`\set order=dmy`, r`\n \p * Form`, PRIVATE));
});

test('in another place of the tree, unless that gives it the same', () => {
  const moved = (title, side, other) =>
    edited(FAMILY, ({ file }) => moveNote(file, titled(file, title), { side, other: titled(file, other) }));
  assert.equal(
    moved('Scan', 'into', 'Garden'),
    lines(...PARENT, '** Pills', '* Garden', r`\n \p ** Scan`, PRIVATE, '& at noon', '*** Form'),
  );
  assert.equal(
    moved('Pills', 'after', 'Health'),
    lines(...PARENT, '** Scan', '& at noon', '*** Form', r`\n \p * Pills`, PRIVATE, '* Garden'),
  );
  assert.equal(moved('Form', 'after', 'Scan'), FAMILY.replace('*** Form', '** Form'));
});

const SCAN_DATED = lines(...PARENT, r`\p 2027-03-01 Scan`, PRIVATE, '& at noon', '** Form', '** Pills', '* Garden');
const HEALTH_DATED = lines(
  ...[r`\p 2027-03-01 Health`, PRIVATE],
  ...[r`\n \p * Scan`, PRIVATE, '& at noon', '** Form'],
  ...[r`\n \p * Pills`, PRIVATE, '* Garden'],
);

test('when it, or its parent, becomes an appointment', () => {
  const dated = (title) => revised(FAMILY, title, (revision, entry) => giveDate(revision, entry, ON_TODAY));
  assert.equal(dated('Scan'), SCAN_DATED);
  assert.equal(dated('Health'), HEALTH_DATED);
});

test('when it, or its parent, is given a date in the form', () => {
  const saved = (title, ...text) =>
    revised(FAMILY, title, (revision, entry) => {
      const form = parseApt(text.join('\n'));
      const [typed] = form.entries;
      revision.rewrite(entry, translateAs(form, typed, regroup(revision, entry, typed), DEFAULT_SETTINGS));
    });
  assert.equal(saved('Scan', '2027-03-01 Scan', '& at noon'), SCAN_DATED);
  assert.equal(saved('Health', r`\p 2027-03-01 Health`, PRIVATE), HEALTH_DATED);
  assert.equal(saved('Pills', '**  Drops'), FAMILY.replace('** Pills', '**  Drops'));
});

test('through the clipboard', () => {
  const text = clipboardText([targetIn(FAMILY, 'Scan')], zone());
  const pasted = (clip) => written(pastedEntries(clip, { day: TODAY, minute: undefined }, calendarOf(''), zone()));
  assert.equal(text, lines(r`\n \p * Scan`, PRIVATE, '& at noon'));
  assert.equal(pasted(text), lines(r`\n \p 2027-03-01 Scan`, PRIVATE, '& at noon'));
  assert.equal(pasted(lines('!Fri 9:00 Therapy', PRIVATE)), lines('2027-03-01 09:00 Therapy', PRIVATE));
  assert.equal(pasted(lines('* Milk', '* 3pm Call')), lines('2027-03-01 Milk', '2027-03-01 15:00 Call'));
});

test('when it comes back, which leaves its siblings with their parent', () => {
  const again = r`&\again 1w`;
  const text = lines(...PARENT, '** Pills', again, '** Scan', '* Garden');
  assert.equal(
    revised(text, 'Pills', (revision, entry) => markDone(revision, { calendar: revision.calendar, entry }, TODAY)),
    lines(...PARENT, '>** Pills', again, '** Scan', r`\n \p 2027-03-08 Pills`, PRIVATE, again, '* Garden'),
  );
});

test('in a template, and out of one', () => {
  const template = r`&\template T`;
  assert.equal(written(templateOf([targetIn(FAMILY, 'Pills')], 'T')), lines(r`\n \p * Pills`, template, PRIVATE));
  const calendar = calendarOf(lines(...PARENT, '** Scan', template, '*** Form', template));
  const members = membersOf(templatesIn([calendar]).get('T'));
  assert.equal(written(fromTemplate(members, TODAY, undefined, new Map())), lines(r`\n \p * Scan`, PRIVATE, '** Form'));
});
