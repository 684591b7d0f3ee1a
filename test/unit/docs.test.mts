import assert from 'node:assert/strict';
import { existsSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { root } from '../../scripts/lib/project.mjs';
import { draftsFor } from '../../src/core/quick-add/quick-add';
import { firstDayOf, lastDayOf, occurrencesFrom, take } from '../../src/core/schedule/occurrences';
import { isoDay } from '../../src/core/time/day';
import { isoWall } from '../../src/core/time/wall';
import { calendarOf, problemsOf, readProjectFile, TODAY, zone } from '../support/core.mts';
import { jsonOf } from '../support/plans.mts';

const PAGES = [
  'README.md',
  ...readdirSync(join(root, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const manual = PAGES.map(readProjectFile).join('\n');

/** The first two cells of each row of the tables with these headings. */
function rowsOf(page, first, second) {
  const tables = readProjectFile(page)
    .split('\n\n')
    .filter((block) => new RegExp(`^\\| ${first} +\\| ${second} +\\|`).test(block));
  const rows = tables
    .flatMap((table) => table.trim().split('\n').slice(2))
    .map((row) =>
      row
        .split('|')
        .slice(1, 3)
        .map((cell) => cell.trim().replaceAll('`', '')),
    );
  assert.ok(rows.length > 0, `${page} has no table of ${first}`);
  return rows;
}

function extentOf(occurrence) {
  const ends = occurrence.allDay
    ? [firstDayOf(occurrence), lastDayOf(occurrence)].map(isoDay)
    : [occurrence.start, occurrence.end].map(isoWall);
  return [...new Set(ends)].join('..');
}

test('each entry of the format reference gives the dates that it says', () => {
  for (const [line, dates] of rowsOf('docs/format.md', 'Entry', 'Gives')) {
    const calendar = calendarOf(line);
    const found = take(
      occurrencesFrom({ calendar, entry: calendar.file.entries[0] }, TODAY, zone()),
      dates.split(', ').length,
    );
    assert.deepEqual([found.map(extentOf).join(', '), problemsOf(line)], [dates, []], line);
  }
});

test('each mistake of the format reference is reported as it says', () => {
  for (const [line, severity] of rowsOf('docs/format.md', 'Line', 'Is'))
    assert.deepEqual(
      problemsOf(line).map((problem) => problem.severity),
      [severity],
      line,
    );
});

test('the example files in the manual have no problem', () => {
  const examples = [...manual.matchAll(/```apt\n([^`]*)```/g)];
  assert.ok(examples.length > 0);
  for (const [, text] of examples) assert.deepEqual(problemsOf(text), [], text);
  const [, plan] = /```plan\n([^`]*)```/.exec(manual);
  const [, json] = /```jsonc\n(\{\n {2}"name"[^`]*)```/.exec(manual);
  const found = jsonOf(plan);
  assert.deepEqual({ ...found, steps: found.steps.slice(0, 1) }, new Function(`return ${json}`)());
});

test('links within the manual lead somewhere', () => {
  for (const page of PAGES) {
    for (const [, path] of readProjectFile(page).matchAll(/\]\((?!https?:|#)([^)#]+)/g))
      assert.ok(existsSync(join(root, dirname(page), path)), `${path} in ${page}`);
  }
});

test('the manual names every setting', () => {
  const { contributes } = JSON.parse(readProjectFile('package.json'));
  assert.deepEqual(
    Object.keys(contributes.configuration.properties).filter((name) => !manual.includes(`\`${name}\``)),
    [],
  );
});

test('quick add writes what the manual says', () => {
  for (const [sentence, line] of rowsOf('docs/writing.md', 'You type', 'Daybook writes')) {
    assert.deepEqual(draftsFor(sentence, calendarOf('').file, { today: TODAY })[0].lines, [line]);
  }
});
