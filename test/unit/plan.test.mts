import assert from 'node:assert/strict';
import { test } from 'node:test';
import { SCOPES } from '../../scripts/grammar.mts';
import { PLAN_SCOPES, planGrammar } from '../../scripts/plan-grammar.mts';
import { encode } from '../../src/core/base/encoding';
import { offersAt } from '../../src/core/plan/completion';
import { parsePlan } from '../../src/core/plan/parse';
import { writeReports } from '../../src/core/plan/reports';
import { timeOffIn } from '../../src/core/plan/time-off';
import { isoWall } from '../../src/core/time/wall';
import { daybook, scratchFolder } from '../support/cli.mts';
import { day, readProjectFile, wall } from '../support/core.mts';
import { readPdf } from '../support/pdf.mts';
import { jsonOf, planText, scheduleOf } from '../support/plans.mts';
import { colourer, shippedGrammar } from '../support/textmate.mts';

const r = String.raw;
const EXAMPLE = readProjectFile('examples/workshop.plan');
const short = (time) => time?.slice(5);
const datesOf = (...blocks) =>
  jsonOf(planText(...blocks)).steps.map(({ start, end }) => `${short(start)} ${short(end)}`);
const messagesOf = (...blocks) =>
  jsonOf(planText(...blocks)).problems.map(({ severity, message }) => `${severity}: ${message}`);

for (const { name, text, steps } of JSON.parse(readProjectFile('test/fixtures/plans.json'))) {
  test(`the worked example ${name}, with any line ends`, () => {
    for (const newline of ['\n', '\r\n', '\r']) {
      const result = jsonOf(text.replaceAll('\n', newline));
      const asked = result.steps.map((step) =>
        Object.fromEntries(Object.keys(steps[0]).map((key) => [key, step[key]])),
      );
      assert.deepEqual([asked, result.problems], [steps, []]);
    }
  });
}

/** The working periods of a calendar on one day. */
function hoursOn(date, rules, holidays) {
  const { calendarTimes, problems } = scheduleOf(planText(`calendar C|${rules}`), holidays);
  assert.deepEqual(problems, []);
  const periods = [...calendarTimes.values()][0].periodsIn({ from: day(date) * 1440, until: (day(date) + 1) * 1440 });
  return periods.map(({ from, until }) => `${isoWall(from).slice(11)}-${isoWall(until).slice(11)}`).join(' ');
}

test('the most specific line of a calendar wins, whatever their order, and among equals the later', () => {
  const ranked = ['2027-03-01', '3/1', '?/1', '!Mon', 'default'].map((days, at) => `${days} 0${at + 1}:00-10:00`);
  ranked.forEach((_, at) => {
    for (const rules of [ranked.slice(at), ranked.slice(at).reverse()])
      assert.equal(hoursOn('2027-03-01', rules.join('|')), `0${at + 1}:00-10:00`);
  });
  assert.equal(hoursOn('2027-03-01', '!Mon 08:00-09:00|!Mon-Fri 10:00-11:00'), '10:00-11:00');
  assert.equal(hoursOn('2027-03-01', '!Mar1Mon off|!?1Mon 10:00-11:00'), '');
  assert.equal(hoursOn('2027-03-02', '!Mon 9am-5pm'), '');
  assert.equal(hoursOn('2027-01-01', '12/24 - 1/2 off|default 09:00-17:00'), '');
  assert.equal(hoursOn('2027-03-08', r`!Mon 9:00-12:00, 1:00-5:00|\s2027-03-01 !2w off`), '09:00-12:00 13:00-17:00');
  assert.equal(hoursOn('2027-03-02', '!Mon 22:00-06:00|!Tue off'), '00:00-06:00');
});

test('a holiday is off unless a line names that very date', () => {
  const holidays = new Map([['h.apt', (each) => each === day('2027-03-01')]]);
  assert.equal(hoursOn('2027-03-01', 'holidays h.apt|3/1 09:00-10:00', holidays), '');
  assert.equal(hoursOn('2027-03-01', '2027-03-01 09:00-10:00|holidays h.apt', holidays), '09:00-10:00');
});

test('lengths, rates and shares', () => {
  assert.deepEqual(datesOf('step A|lasts 1w 1d 1.5h', 'step B|lasts 1.1h', 'step C|lasts 0.01h'), [
    '03-01T09:00 03-09T10:30',
    '03-01T09:00 03-01T10:06',
    '03-01T09:00 03-01T09:01',
  ]);
  const { steps, cost, margin } = jsonOf(
    planText(
      'resource R|usage 70%|cost 400/d|income 100 per 30 min',
      'step A|uses R|work 1h|cost 0.10',
      'step B|after A|uses R 100%|work 1w',
    ),
  );
  assert.deepEqual(
    steps.map(({ end, hours, cost }) => [short(end), hours, cost]),
    [
      ['03-01T10:26', 1, 50.1],
      ['03-08T10:26', 40, 2000],
    ],
  );
  assert.deepEqual([cost, margin], [2050.1, 6149.9]);
});

test('a step begins after its links and its delay, else at its own start', () => {
  assert.deepEqual(
    datesOf('step B|after A|delay 2h', 'step A|start March 3, 2027 3pm|lasts 1h', 'step C|start 2027-02-01'),
    ['03-03T18:00 03-03T18:00', '03-03T15:00 03-03T16:00', '02-01T00:00 02-01T00:00'],
  );
  assert.equal(jsonOf('\\set order=dmy\nstep A\n\tstart 3/4/2027 ; here').start, '2027-04-03T00:00');
});

test('the critical path stays whole across time off, and other steps have slack', () => {
  const { steps } = jsonOf(
    planText(
      'resource R',
      'step Dry|lasts 5d',
      'step Side|lasts 1d',
      'step Paint|after Dry, Side|uses R|work 4h',
      'step Idle|lasts 1h',
    ),
  );
  assert.deepEqual(
    steps.map(({ critical, slackHours }) => [critical, slackHours]),
    [
      [true, 48],
      [false, 144],
      [true, 0],
      [false, 171],
    ],
  );
});

test('a missed deadline and an overbooked resource are warnings', () => {
  assert.deepEqual(messagesOf('step A|lasts 15h|deadline 2027-03-01', 'step B|lasts 1d|deadline 2027-03-02 08:30'), [
    'warning: “B” ends on 2027-03-02 09:00, 30m after its deadline',
  ]);
  const clash = 'warning: “R” is overbooked: 150% from 2027-03-01 09:00, in “A” and “B”';
  assert.deepEqual(messagesOf('resource R', 'step A|uses R|lasts 1h', 'step B|uses R 50%|lasts 1h'), [clash, clash]);
  assert.deepEqual(messagesOf('resource R|usage 50%', 'step A|uses R|lasts 1h', 'step B|uses R|lasts 1h'), []);
  assert.deepEqual(
    messagesOf('resource R', 'step A|uses R|lasts 20h', 'step B|start 2027-03-01 18:00|uses R|lasts 1d'),
    [],
  );
});

test('a cycle is reported with its steps, and only what depends on it loses its dates', () => {
  const blocks = ['step Behind|after A', 'step A|after C', 'step B|after A', 'step C|after B', 'step Free'];
  assert.deepEqual(
    messagesOf(...blocks),
    Array(3).fill('error: These steps wait for each other in a cycle: “A” after “C” after “B” after “A”'),
  );
  assert.deepEqual(
    jsonOf(planText(...blocks)).steps.map(({ start }) => start !== null),
    [false, false, false, false, true],
  );
});

for (const [blocks, message, fix] of [
  ['step Digging\nstep A|after diging', /no step named “diging”/, 'Digging'],
  ['step A|uses Nobody|work 1h', /no resource named “Nobody”/],
  ['resource R|calendar X\nstep A|uses R', /no calendar named “X”/],
  ['step A|work 1h', /Nobody does this work/],
  ['calendar C|2027-03-01 09:00-10:00\nresource R|calendar C\nstep A|uses R|work 2h', /No calendar supplies/],
  ['resource R\nstep A|uses R 0%|work 2h', /No calendar supplies/],
  ['calendar C|holidays gone.apt\nresource R|calendar C\nstep A|uses R', /holidays of “gone.apt” are missing/],
  ['calendar C|Mon-Fri 09:00-17:00\nresource R|calendar C\nstep A|uses R', /begins with days/, '!'],
  ['calendar C|!Mon 09:00\nresource R|calendar C\nstep A|uses R', /Expected working hours/],
  ['resource R\nstep A|uses R, R', /already uses/],
  ['resource R\nstep A|uses R half%', /Expected a percentage/],
  ['step A|wrok 2h', /has no “wrok”/, 'work'],
  ['step A|lasts 2', /not a length of time/],
  ['step A|lasts 2 months', /not a length of time/],
  ['step A|lasts 99999d', /limit of 200 years/],
  ['step A|lasts 1h|each 1h', /one size/],
  ['step A|start 2027-02-30', /February has no day 30/, '2027-02-28'],
  ['step A|start 2027-03-01 09:00[UTC]', /wall clock/],
  ['step A\nlasts 1h', /are indented/, '  '],
  ['step A\n<<<<<<< HEAD\n  lasts 1h', /git conflict/],
  ['step A|after A', /cycle: “A” after “A”/],
]) {
  test(`no dates, and an error that names the cause: ${JSON.stringify(blocks)}`, () => {
    const { problems, timings, file } = scheduleOf(planText(blocks));
    assert.deepEqual(
      problems.map(({ severity }) => severity),
      ['error'],
    );
    assert.match(problems[0].message, message);
    assert.equal(problems[0].fixes[0]?.text, fix);
    assert.equal(timings.has(file.steps.at(-1)), false);
  });
}

test('a wrong amount or colour is an error that leaves the dates', () => {
  for (const line of ['cost 1,200', 'cost $5', 'income 5/h', 'color plaid', 'deadline soon']) {
    const { problems, steps } = jsonOf(planText(`step A|${line}`));
    assert.deepEqual([problems.length, problems[0].line, steps[0].start], [1, 5, '2027-03-01T09:00'], line);
  }
  assert.match(messagesOf('resource R|cost 60')[0], /how long it pays for/);
  assert.match(messagesOf('step A', 'step A')[0], /Another step has this name, on line 4/);
  assert.match(jsonOf('step A').problems[0].message, /nothing to begin from/);
});

test('a long chain needs no deep stack', () => {
  const steps = Array.from({ length: 20_000 }, (_, at) => `step S${at}\n  lasts 1m\n  after S${at + 1}`);
  assert.equal(jsonOf(planText(`${steps.join('\n')}\nstep S20000`)).end, '2027-03-15T06:20');
});

test('time off is when nobody works', () => {
  const schedule = scheduleOf(planText('calendar C|!Sat 09:00-10:00', 'resource A', 'resource B|calendar C'));
  const { all, byResource } = timeOffIn(
    schedule,
    { from: wall('2027-03-01T00:00'), until: wall('2027-03-08T00:00') },
    true,
  );
  const days = (periods) =>
    periods.map(({ from, until }) => `${isoWall(from).slice(8, 10)}-${isoWall(until).slice(8, 10)}`);
  assert.deepEqual([all, ...byResource].map(days), [['07-08'], ['06-08'], ['01-06', '07-08']]);
});

test('completion offers kinds, free keywords and names', () => {
  const file = parsePlan(
    'resource Ann Lee\nstep Dig\nstep Fill\nstep Pour\n  lasts 1h\n  after Dig, \n  uses Ann L\n  \nst',
  );
  const at = (line) => offersAt(file, line, file.lines[line].length);
  const words = (line) => at(line).words.map(([word]) => word);
  assert.deepEqual(
    [words(5), words(6), at(6).start, words(8)],
    [['Fill'], ['Ann Lee'], 7, ['plan', 'calendar', 'resource', 'step']],
  );
  assert.ok(words(7).includes('after') && !words(7).includes('work'));
});

test('reports add up, and names stay text in them', () => {
  const schedule = scheduleOf(
    planText('resource =cmd|cost 10/h|income 15/h', 'step <b>a</b>|uses =cmd|work 2h|cost 5'),
  );
  assert.equal(
    writeReports(schedule, 'resources', 'csv'),
    `Resource,Class,Calendar,Available hours,Peak load,Hours,Cost,Income,Margin\r\n"'=cmd",,(Monday to Friday),2,100%,2,20,30,10\r\nFixed amounts,,,,,0,5,0,-5\r\nTotal,,,,,2,25,30,5\r\n`,
  );
  assert.match(
    writeReports(schedule, undefined, 'md'),
    /Test: Steps[^]*\| \\<b\\>a\\<\/b\\> [^]*Test: Resources[^]*Test: Calendars/,
  );
});

test('the grammar colours each part of a plan', async () => {
  assert.deepEqual(shippedGrammar('plan'), JSON.parse(JSON.stringify(planGrammar)));
  const namesOf = await colourer('plan', { ...SCOPES, ...PLAN_SCOPES });
  for (const [line, parts] of [
    ['step Dig a;b ; why', { step: 'block', 'a;b': 'name', why: 'comment' }],
    ['  uses Ann, Bo 50%', { uses: 'keyword', Bo: 'reference', '50%': 'amount' }],
    [
      '  !Mon-Fri 09:00-12:00 1-5pm ; x',
      { '!Mon-Fri': 'pattern', '09:00-12:00': 'time', '1-5pm': 'time', x: 'comment' },
    ],
    ['  12/25 off', { '12/25': 'date', off: 'off' }],
    ['\tstart 2027-03-01 09:00', { '2027-03-01': 'date', '09:00': 'time' }],
    ['  cost 400/8h', { 400: 'amount', '8h': 'amount' }],
  ]) {
    for (const [text, name] of Object.entries(parts))
      assert.ok(
        namesOf(line)
          .slice(line.indexOf(text), line.indexOf(text) + text.length)
          .every((found) => found.includes(name)),
        `${text} in ${line}`,
      );
  }
});

test('daybook plan reads holidays and any encoding, and its status tells of errors', (t) => {
  const text = planText(
    'calendar C|default 09:00-17:00|holidays days/h.apt',
    'resource Zoë|calendar C',
    'step Café|uses Zoë|work 1h',
  );
  const folder = scratchFolder(t, {
    'days/h.apt': '\\h 3/1 Rest\n3/2 Work',
    'a.plan': encode(text, 'utf16le'),
    'b.plan': encode(text, 'windows1252'),
    'bad.plan': planText('step A|after B'),
  });
  for (const name of ['a.plan', 'b.plan']) {
    const { status, stdout } = daybook(folder, 'plan', name, '--json');
    assert.deepEqual(
      [status, JSON.parse(stdout).steps[0].name, JSON.parse(stdout).start],
      [0, 'Café', '2027-03-02T09:00'],
    );
  }
  const error = 'bad.plan:5:9: error: There is no step named “B”\n';
  const bad = daybook(folder, 'plan', 'bad.plan');
  assert.deepEqual([bad.status, bad.stderr, daybook(folder, 'check', 'bad.plan').stdout], [1, error, error]);
  assert.match(bad.stdout, /Total, without the steps that have no dates/);
  assert.equal(daybook(folder, 'plan', 'none.plan').status, 2);
});

test('the example has no problem, shows in an agenda without alarms, and prints', async (t) => {
  const folder = scratchFolder(t, { 'w.plan': EXAMPLE });
  const { occurrences, problems } = JSON.parse(
    daybook(folder, 'agenda', 'w.plan', '--json', '--from', '2027-04-26', '--to', '2027-04-26').stdout,
  );
  assert.deepEqual(
    [
      problems,
      occurrences.map(({ title, start, end, alarms, line }) => [
        title,
        start,
        end,
        alarms,
        EXAMPLE.split('\n')[line - 1],
      ]),
    ],
    [
      [],
      [
        ['Order timber', '2027-04-26', '2027-05-09', [], 'step Order timber'],
        ['Dig footings', '2027-04-26', '2027-04-29', [], 'step Dig footings'],
        ['Permit granted', '2027-04-26T08:00', '2027-04-26T08:00', [], 'step Permit granted'],
      ],
    ],
  );
  folder.write(
    'long.plan',
    planText(
      ...Array.from({ length: 70 }, (_, at) => `step Part ${at}.|lasts 1d${at ? `|after Part ${at - 1}.` : ''}`),
    ),
  );
  assert.equal(daybook(folder, 'plan', 'long.plan', '--out', 'long.pdf').status, 0);
  const { pages } = await readPdf(folder.read('long.pdf', null));
  assert.equal(pages.length, 3);
  for (let at = 0; at < 70; at++)
    assert.ok(
      pages.some((page) => page.includes(`Part ${at}.`)),
      `Part ${at}`,
    );
});
