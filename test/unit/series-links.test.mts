// Series and their stand-ins between files, judged by the occurrences in each.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { outdatedBlocks } from '../../src/core/housekeeping/archive';
import { purge } from '../../src/core/housekeeping/purge';
import { blocksFor, copyInto, mergeInto, removeBlocks } from '../../src/core/housekeeping/transfer';
import { parseApt } from '../../src/core/syntax/parse';
import { agenda, calendarOf, day, edited, lines, zone } from '../support/core.mts';

const r = String.raw;
const UID = r`&\uid u`;
const series = (title) => [r`\s2027-03-01 \#3 !Mon ${title}`, UID];
const standIn = (title, from, to) => [`2027-03-${to} ${title}`, UID, r`&\replaces 2027-03-${from}`];
const LATE = standIn('Late', '08', '09');
const GYM = lines(...series('Gym'), ...LATE);

const shown = (text) =>
  agenda(text, '2027-03-01', '2027-03-31').map(({ start, title }) => `${start.slice(8)} ${title}`);
const sameDays = (text, ...parts) => assert.deepEqual(shown(text).sort(), parts.flatMap(shown).sort());

function moved(title, source, target) {
  const from = parseApt(source);
  const chosen = from.entries.filter((entry) => entry.title === title);
  const blocks = blocksFor(from, chosen);
  return {
    source: edited(source, () => removeBlocks(from, blocks)),
    target: edited(target, ({ file }) => copyInto(file, from, blocks)),
  };
}

const merged = (source, target) => edited(target, ({ file }) => mergeInto(file, parseApt(source)).edits);

test('a stand-in that moves alone does not bring its occurrence back, and can return', () => {
  const { source, target } = moved('Late', GYM, '');
  assert.equal(source, lines(r`\s2027-03-01 \#3 \x2027-03-08 !Mon Gym`, UID));
  assert.equal(target, lines('2027-03-09 Late'));
  assert.deepEqual(shown(moved('Late', target, source).target), ['01 Gym', '09 Late', '15 Gym']);
});

test('of several occurrences in a day, only the one that was replaced is skipped', () => {
  const twice = r`\s2027-03-01 \#2 !RRULE:FREQ=HOURLY 09:00 Pill`;
  const { source } = moved('Late', `${twice}\n${UID}\n2027-03-02 Late\n${UID}\n&\\replaces 2027-03-01T10:00`, '');
  assert.deepEqual(shown(source), ['01T09:00 Pill']);
});

test('a stand-in that arrives alone takes no occurrence from a series with its uid', () => {
  const other = lines(...series('Swim'));
  sameDays(moved('Late', GYM, other).target, other, lines(...LATE));
});

test('a stand-in that has been apart from its series joins it again, unless another has its place', () => {
  assert.equal(moved('Late', lines(...LATE), lines(...series('Gym'))).target, GYM);
  assert.deepEqual(shown(moved('Gym', lines(...series('Gym')), lines(...LATE)).target), shown(GYM));
  assert.equal(moved('Early', lines(...standIn('Early', '08', '07')), GYM).target, GYM + lines('2027-03-07 Early'));
});

const SWIM = lines(...series('Swim'), ...standIn('Dive', '15', '16'));

test('a series keeps its uid and its stand-ins, and gets a new uid where that is taken', () => {
  assert.deepEqual(moved('Gym', GYM, ''), { source: '', target: GYM });
  const once = moved('Gym', GYM, SWIM).target;
  assert.ok(once.startsWith(SWIM));
  sameDays(once, SWIM, GYM);
  const twice = moved('Gym', GYM, once).target;
  assert.equal(new Set(twice.match(/uid \w+/g)).size, 3);
  sameDays(twice, SWIM, GYM, GYM);
});

test('a merge keeps two series with one uid apart, and a second merge adds nothing', () => {
  for (const target of [SWIM, lines(...series('Swim'), ...LATE)]) {
    const result = merged(GYM, target);
    sameDays(result, target, GYM);
    assert.equal(merged(GYM, result), result);
  }
});

test('a merge gives a new stand-in to the series that both files have', () => {
  assert.equal(merged(GYM, lines(...series('Gym'))), GYM);
  assert.equal(merged(GYM, GYM), GYM);
});

test('the archive takes a series and its stand-ins together or not at all', () => {
  const today = day('2027-06-01');
  const going = (text) => outdatedBlocks(calendarOf(text), { before: today, today, nagDays: 7, zone: zone() }).length;
  assert.equal(going(GYM), 2);
  assert.equal(going(GYM + lines(r`&\keep`)), 0);
  assert.equal(going(GYM.replace('2027-03-09', r`\h $&`) + lines(r`\> ?/1 Pay`)), 0);
});

test('a purge changes no occurrence of a series', () => {
  const putBack = standIn('Back', '15', '16');
  const text = GYM + lines(`~${putBack[0]}`, ...putBack.slice(1));
  assert.equal(
    edited(text + lines(...LATE), ({ file }) => purge(file).edits),
    GYM,
  );
  sameDays(text, GYM);
});
