import assert from 'node:assert/strict';
import { test } from 'node:test';
import { beforeDeletions, bringBack, unmark } from '../../src/core/backups/lost';
import { revise } from '../../src/core/edit/revision';
import { isPrivate } from '../../src/core/filter/mask';
import { daybook, scratchFolder } from '../support/cli.mts';
import { calendarOf, edited, lines } from '../support/core.mts';

const r = String.raw;
const DELETED = lines('~* Health', r`&\private`, '~** Scan');

test('the child of a private note is private when it comes back alone', () => {
  const { file } = calendarOf(DELETED);
  assert.ok(isPrivate(beforeDeletions(file, file.entries[1])));
  const unmarked = (from) =>
    edited(DELETED, (calendar) => revise(calendar, (revision) => unmark(revision, calendar.file.entries.slice(from))));
  assert.equal(unmarked(0), DELETED.replaceAll('~', ''));
  assert.equal(unmarked(1), lines('~* Health', r`&\private`, '** Scan', r`&\private`));
  const fromBackup = edited('', (calendar) =>
    revise(calendar, (revision) => bringBack(revision, file.entries[1], file)),
  );
  assert.equal(fromBackup, lines('* Scan', r`&\private`));
});

test('the child of a private task is found and exported as private', (t) => {
  const folder = scratchFolder(t, { 'a.apt': lines(r`\n * Health`, r`&\private`, '** Scan', r`\n * Open`) });
  const { stdout } = daybook(folder, 'export', 'a.apt', '--filter', 'kind:private');
  assert.deepEqual(stdout.match(/^(?:SUMMARY|CLASS).*/gm), [
    'SUMMARY:Health',
    'CLASS:PRIVATE',
    'SUMMARY:Scan',
    'CLASS:PRIVATE',
  ]);
});
