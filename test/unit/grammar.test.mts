// The grammar in the real TextMate engine.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { grammar as generated, SCOPES } from '../../scripts/grammar.mts';
import { partsOn } from '../../src/core/syntax/file';
import { parseApt } from '../../src/core/syntax/parse';
import { DEFAULT_SETTINGS } from '../../src/core/syntax/settings';
import { writeEntry } from '../../src/core/syntax/write';
import { entryData } from '../support/arbitraries.mts';
import { holds, readProjectFile } from '../support/core.mts';
import { colourer, shippedGrammar } from '../support/textmate.mts';

const r = String.raw;
const namesOf = await colourer('apt', SCOPES);

function assertAgrees(text) {
  const file = parseApt(text);
  // A grammar sees one line at a time, so it cannot know of military=on.
  if (file.settings.military) return;
  file.lines.forEach((line, index) => {
    const names = namesOf(line);
    const entry = file.entries.find((other) => other.line === index);
    if (
      file.kinds[index] === 'broken' ||
      file.problems.some((problem) => problem.line === index && file.kinds[index] === 'continuation')
    )
      return;
    if (file.kinds[index] === 'prose') return assert.deepEqual(names.flat(), [], line);
    if (entry?.done || entry?.deleted)
      return assert.ok(
        names.every((found) => found.includes(entry.deleted ? 'deleted' : 'done')),
        line,
      );
    for (const { kind, start, end } of partsOn(file, index)) {
      for (let at = start; at < end; at++)
        if (/\S/.test(line[at]))
          assert.ok(names[at].includes(kind), `${line}\n${' '.repeat(at)}^ is ${kind}, not ${names[at]}`);
    }
  });
}

test('the shipped grammar is what `npm run grammar` writes', () =>
  assert.deepEqual(shippedGrammar('apt'), JSON.parse(JSON.stringify(generated))));

test('lines that the parser has no parts for', () => {
  for (const [line, name] of [
    ['; 3/5/27 x', 'comment'],
    ['# Work', 'heading'],
    ['& 3/5/27 is a note', 'notes'],
    ['<<<<<<< HEAD', 'conflict'],
    ['3/5/27 In [days]', 'word'],
  ]) {
    assert.ok(namesOf(line).at(-1).includes(name), line);
  }
});

test('the grammar agrees with the parser on the examples', () => {
  for (const { text } of JSON.parse(readProjectFile('test/fixtures/format.json'))) assertAgrees(text);
  assertAgrees(readProjectFile('examples/notes.apt'));
  const awkward = [
    r`\1 Mar 15 Taxes`,
    r`\2 October 96 !2w x`,
    r`3/5/27 \n\p - Pay`,
    '3/5/27 15:00 PM review',
    '3/5/27 9:00 - 10 guests',
    '3/5/27 9:00 [CI/CD] x',
    '3/5/27\u00a03:00\u202fPM\tx',
    r`3/5/27 \server\share`,
    '**bold** text',
  ];
  assertAgrees(awkward.join('\n'));
});

test('the grammar agrees with the parser on any entry that Daybook writes', () => {
  holds(
    fc.property(entryData, (entry) => assertAgrees(writeEntry(entry, DEFAULT_SETTINGS).join('\n'))),
    1000,
  );
});
