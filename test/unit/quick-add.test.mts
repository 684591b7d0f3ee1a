import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { Refusal } from '../../src/core/base/refusal';
import { previewOf } from '../../src/core/quick-add/preview';
import { draftsFor, editsForDraft } from '../../src/core/quick-add/quick-add';
import { parseApt } from '../../src/core/syntax/parse';
import { FRAGMENTS } from '../support/arbitraries.mts';
import { edited, holds, lines, TODAY, VIEWPOINT } from '../support/core.mts';

const r = String.raw;
const NOW = { today: TODAY, minute: 600 };
const drafts = (text, file = '', kind = undefined) => draftsFor(text, parseApt(file), NOW, kind);

// Said on Monday, 1 March 2027, at 10:00.
const SENTENCES = [
  ['lunch with Ana friday 12:30-1:30 @Cafe #work !2', r`\2 \*WORK 2027-03-05 12:30-13:30 lunch with Ana`, r`&\at Cafe`],
  ['task renew passport by March 3', r`\n 2027-03-03 renew passport`],
  ['yoga every other Tuesday 6pm until June', r`\s2027-03-02 \e2027-05-31 !2w 18:00 yoga`],
  ['third Sunday of June picnic', '!Jun3Sun picnic'],
  ['third sunday of june 2028 picnic', '2028-06-18 picnic'],
  ['buy sun cream tomorrow', '2027-03-02 buy sun cream'],
  ['march on city hall sat 10am', '2027-03-06 10:00 march on city hall'],
  ['a day at the zoo saturday', '2027-03-06 a day at the zoo'],
  ["Monday's report tomorrow", "2027-03-02 Monday's report"],
  ['read "Friday night lights" tomorrow', '2027-03-02 read "Friday night lights"'],
  ['fix #123 in room 4a for ana@example.com friday', '2027-03-05 fix #123 in room 4a for ana@example.com'],
  ['5 March 10 guests', '2027-03-05 10 guests'],
  ['call Bob at 3', '2027-03-01 15:00 call Bob'],
  ['call Bob 9am', '2027-03-02 09:00 call Bob'],
  ['call monday 9am', '2027-03-08 09:00 call'],
  ['call tomorrow at 3 Europe/Berlin', '2027-03-02 15:00[Europe/Berlin] call'],
  ['call 3pm PST friday', '2027-03-05 15:00[America/Los_Angeles] call'],
  ['sync 9am New York time every weekday', r`\s2027-03-01 !Mon-Fri 09:00[America/New_York] sync`],
  ['tea in 20 minutes', '2027-03-01 10:20 tea'],
  ['dinner tonight at 8', '2027-03-01 20:00 dinner'],
  ['run every morning at 7', r`\s2027-03-02 !1d 07:00 run`],
  ['talk from 9 to 5 tomorrow', '2027-03-02 09:00-17:00 talk'],
  ['party 10pm-2am saturday', '2027-03-06 22:00-02:00 party'],
  ['dentist on the 15th at 10 for 45 min', '2027-03-15 10:00-10:45 dentist'],
  ['call mom sunday at noon, remind me 1 hour before', r`\(1h) 2027-03-07 12:00 call mom`],
  ['trip March 5-8', '2027-03-05 - 2027-03-08 trip'],
  ['trip 5-8 March', '2027-03-05 - 2027-03-08 trip'],
  ['trip from Dec 28 to Jan 3', '2027-12-28 - 2028-01-03 trip'],
  ['holiday next monday for 2 weeks', '2027-03-08 - 2027-03-21 holiday'],
  ['gym mondays and wednesdays 7pm', r`\s2027-03-01 !Mon,Wed 19:00 gym`],
  ['standup every weekday except friday 11am', r`\s2027-03-01 !Mon-Thu 11:00 standup`],
  ['rent on the 1st of every month', r`\s2027-03-01 ?/1 rent`],
  ['payday last working day of every month', r`\< \s2027-03-31 ?/31 payday`],
  ['club every first and third monday 19:00', r`\s2027-03-01 !?1,3Mon 19:00 club`],
  ['review last friday of the month', r`\s2027-03-26 !?5Fri review`],
  ['water plants every 14 days', r`\s2027-03-01 !2w water plants`],
  ['review quarterly', r`\s2027-03-01 !3m review`],
  ['anniversary every March 5', 'Mar 5 anniversary'],
  ['class every tuesday 10 times', r`\s2027-03-02 \#10 !Tue class`],
  ['class every tuesday starting March 16 through June', r`\s2027-03-16 \e2027-06-30 !Tue class`],
  ['sync every 2 weeks on mon and thu 10:00', r`\s2027-03-01 !RRULE:FREQ=WEEKLY;INTERVAL=2;BYDAY=MO,TH 10:00 sync`],
  ['2027-03-05T15:00Z call @Blue Bottle', '2027-03-05 15:00[UTC] call', r`&\at Blue Bottle`],
  ['note buy milk tomorrow', '* buy milk tomorrow'],
  ['!Mon 9:00 Gym', '!Mon 9:00 Gym'],
  ['3/5/27 7:30 Film', '3/5/27 7:30 Film'],
];

for (const [sentence, ...expected] of SENTENCES) {
  test(sentence, () => {
    const [{ lines: written, warnings }] = drafts(sentence);
    assert.deepEqual([written, warnings], [expected, []]);
  });
}

test('what is not understood stays in the title, with a warning', () => {
  for (const [sentence, line, warning] of [
    ['thank every volunteer friday', '2027-03-05 thank every volunteer', /“every”/],
    ['look at 3 options friday', '2027-03-05 look at 3 options', /“at 3”/],
    ['buy sun cream', r`\n * buy sun cream`, /No date/],
    ['conference in June', '2027-06-01 conference', /Only a month/],
  ]) {
    const [draft] = drafts(sentence);
    assert.deepEqual(draft.lines, [line]);
    assert.match(draft.warnings.join(), warning);
  }
});

test('what cannot be meant is refused with its cause', () => {
  for (const [sentence, message] of [
    ['every blue moon party', /“every”/],
    ['dentist Feb 30', /no day 30/],
    ['dentist 13/5/2027', /month first/],
    ['dentist 25:00 tomorrow', /not a time/],
    ['meet Mon 3/5', /is a Friday/],
    ['call 9:00 Mars/Olympus friday', /Unknown time zone/],
    ['move friday meeting to monday', /more than one date/],
    ['yoga every tuesday except March 9', /weekdays only/],
    ['!2w Pay', /day to count from/],
    ['tomorrow 9am', /title/],
  ]) {
    assert.throws(() => drafts(sentence), message, sentence);
  }
});

test('a date without a year is offered both as once and as every year', () => {
  const readings = (sentence) => drafts(sentence).map((draft) => draft.lines[0]);
  assert.deepEqual(readings('Mar 5 dentist'), ['2027-03-05 dentist', 'Mar 5 dentist']);
  assert.deepEqual(readings('6/10 Name day'), ['6/10 Name day', '2027-06-10 Name day']);
});

test("dates follow the file's order, and the command says what kind it adds", () => {
  assert.deepEqual(drafts('dentist 3/5 9am', r`\set order=dmy`)[0].lines, ['2027-05-03 09:00 dentist']);
  assert.deepEqual(drafts('call the bank', '', 'task')[0].lines, [r`\n * call the bank`]);
  assert.deepEqual(drafts('3/5/27 Pay', '', 'task')[0].lines, [r`\n 3/5/27 Pay`]);
  assert.deepEqual(drafts('3/5 is the code', '', 'note')[0].lines, ['* 3/5 is the code']);
});

test('a new category is defined below the others', () => {
  const text = lines(r`\C HOME=Home`, '* Old');
  assert.equal(
    edited(text, ({ file }) => editsForDraft(file, drafts('pay friday #tax #home', text)[0])),
    lines(r`\C HOME=Home`, r`\C TAX=Tax`, '* Old', r`\*TAX,HOME 2027-03-05 pay`),
  );
});

test('the preview gives the next dates', () => {
  assert.match(
    previewOf(drafts('yoga every other Tuesday')[0].lines, undefined, VIEWPOINT),
    /^Next: Tue, Mar 2 · Tue, Mar 16 · Tue, Mar 30/,
  );
});

test('any sentence is refused or becomes one good entry that keeps its other words', () => {
  const known =
    'every other third last day weeks month of the on at from to until by for in next friday sun March June tomorrow tonight noon 3 15th 9am 6:30 10 times #a !2 task daily except'.split(
      ' ',
    );
  const word = fc.oneof({ arbitrary: fc.constantFrom(...known), weight: 5 }, fc.constantFrom(...FRAGMENTS));
  holds(
    fc.property(fc.array(word, { maxLength: 8 }), fc.nat(8), (words, at) => {
      try {
        for (const draft of drafts(words.toSpliced(at, 0, 'zebra').join(' '))) {
          assert.equal(parseApt(draft.lines.join('\n')).entries.length, 1);
          assert.match(draft.lines.join(), /zebra/i);
        }
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
      }
    }),
    2000,
  );
});
