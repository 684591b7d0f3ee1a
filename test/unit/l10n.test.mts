import { ODD_BUNDLE } from '../support/odd-language.mts';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { openAlmanac } from '../../src/core/almanac/almanac';
import { t, useTranslations } from '../../src/core/base/l10n';
import { newFileLines, readImport } from '../../src/core/exchange/import';
import { writeCalendar } from '../../src/core/formats/ical/write-calendar';
import { draftsFor } from '../../src/core/quick-add/quick-add';
import { explainWhen } from '../../src/core/wording/explain';
import { agenda, calendarOf, problemsOf, readProjectFile, TODAY, zone } from '../support/core.mts';
import { APT, ICALENDAR, SENTENCES, TABLES } from '../support/fuzz-seeds.mts';
import { jsonOf } from '../support/plans.mts';

test('problems, fixes and explanations are translated', () => {
  const problems = [...APT.flatMap(problemsOf), ...jsonOf('step A\n  wrok 1h\n  after B').problems];
  assert.ok(problems.length > 10);
  for (const { message, fixes = [] } of problems)
    for (const text of [message, ...fixes.map(({ title }) => title)]) assert.match(text, /^⟦/);
  assert.equal(explainWhen(calendarOf('!Mon x').file.entries[0]), '⟦every ⟦Monday⟧⟧');
});

test('what is written into a file, and what a file means, is the same in any language', () => {
  const inUnknownZone =
    'BEGIN:VCALENDAR\nBEGIN:VEVENT\nDTSTART;TZID=Nowhere:20270301T090000\nEND:VEVENT\nEND:VCALENDAR';
  const written = [
    ...SENTENCES.map((text) => draftsFor(text, calendarOf('').file, { today: TODAY })[0].lines),
    ...[...ICALENDAR, inUnknownZone, TABLES[1]].map((text) => newFileLines(readImport(text, { zone: zone() }))),
    writeCalendar([calendarOf(readProjectFile('examples/notes.apt'))], { today: TODAY, zone: zone(), now: 0 }).text,
  ];
  assert.doesNotMatch(written.flat().join('\n'), /⟦/);
  for (const { text, from, to, zone: name, occurrences } of JSON.parse(readProjectFile('test/fixtures/format.json')))
    if (occurrences) assert.doesNotMatch(JSON.stringify(agenda(text, from, to, name)), /⟦/);
});

test("a translation may reorder its values, and a user's braces stay as they are", (context) => {
  context.after(() => useTranslations(ODD_BUNDLE));
  useTranslations({ '{0} of {1}': '{1}: {0}' });
  assert.deepEqual([t`${'{1}'} of ${2}`, t`constructor`], ['2: {1}', 'constructor']);
});

test('no pattern of a parser is offered for translation', () =>
  assert.deepEqual(
    Object.keys(ODD_BUNDLE).filter((text) => /\(\?|\w\|\w/.test(text)),
    [],
  ));

test('sunrise keeps its arrow in any language', async () => {
  const choice = { layers: [], holidays: [], calendar: '', place: 'London' };
  const almanac = await openAlmanac(choice, { zone: zone(), locale: 'en', clock: () => '' });
  assert.equal(almanac(TODAY).daylight, '↑ ↓');
});
