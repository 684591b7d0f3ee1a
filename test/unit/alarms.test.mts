import assert from 'node:assert/strict';
import { test } from 'node:test';
import { readDelay } from '../../src/core/alarms/delay';
import { AlarmEngine } from '../../src/core/alarms/engine';
import { Ledger } from '../../src/core/alarms/ledger';
import { digestText } from '../../src/core/alarms/wording';
import { Calendar } from '../../src/core/schedule/calendar';
import { isoWall } from '../../src/core/time/wall';
import { RecordFolder } from '../../src/node/record-folder';
import { scratchFolder } from '../support/cli.mts';
import { calendarOf, lines, VIEWPOINT, wall, zone } from '../support/core.mts';
import { MemoryStore } from '../support/memory-store.mts';

const r = String.raw;
const FOCUSED = { focused: true, typing: false };
const at = (clock, seconds = 0) => wall(`2027-03-01T${clock}`) + seconds / 60;

/** A window on a text. `tick` gives the titles that it rings. */
async function windowOn(text, store = new MemoryStore(), onFault = assert.ifError) {
  const engine = new AlarmEngine(new Ledger(store), onFault);
  const edit = (changed) => engine.watch({ calendars: [calendarOf(changed)], zone: zone() }, 24 * 60);
  edit(text);
  await engine.reload();
  return {
    engine,
    store,
    edit,
    tick: async (now, state = FOCUSED) => (await engine.tick(now, state)).map(({ title }) => title),
  };
}

test('an alarm rings at its time, once, however the line is then edited or moved', async () => {
  const { tick, edit } = await windowOn('3/1/27 10:00 Dentist');
  assert.deepEqual(
    [await tick(at('09:54', 59)), await tick(at('09:55')), await tick(at('09:55', 1))],
    [[], ['Dentist'], []],
  );
  edit(lines('* New', '3/1/27 10:00 Dentist, bring card'));
  assert.deepEqual(await tick(at('09:56')), []);
  edit(lines('3/1/27 10:00 Call', '3/1/27 10:00 Dentist'));
  assert.deepEqual(await tick(at('09:57')), ['Call']);
});

/** What rings when the text of an alarm that has rung is changed, in that window and after a restart. */
async function ringsAfter(before, after) {
  const results = [];
  for (const restarts of [false, true]) {
    const first = await windowOn(before);
    assert.notDeepEqual(await first.tick(at('09:55')), []);
    first.edit(after);
    const { tick, edit } = restarts ? await windowOn(after, first.store) : first;
    results.push(await tick(at('09:56')));
    edit(`; again\n${after}`);
    assert.deepEqual(await tick(at('09:57')), []);
  }
  assert.deepEqual(results[1], results[0]);
  return results[0];
}

test('a new entry rings in the slot of one that has rung, whatever has become of that', async () => {
  const call = '3/1/27 10:00 Call';
  const callBo = '3/1/27 10:00 Call Bo';
  for (const [before, after] of [
    ['3/1/27 10:00 Dentist', callBo],
    ['3/1/27 10:00 Call Ana', callBo],
    ['3/1/27 10:00 112', callBo],
    [lines('3/1/27 10:00 Dentist', r`&\private`), lines(callBo, r`&\private`)],
    [call, lines(`~${call}`, callBo)],
    [call, lines(callBo, `>${call}`)],
    [call, lines(call, r`&\status cancelled`, callBo)],
    [call, lines(callBo, '3/1/27 11:00 Call')],
    [call, lines('3/2/27 10:00 Call', callBo)],
    [call, lines(callBo, call)],
    ['!Mon 10:00 Call', lines(callBo, r`\x3/1/27 !Mon 10:00 Call`)],
    ['!Mon 10:00 Call', lines(callBo, '~!Mon 10:00 Call')],
    [lines('3/1/27 10:00 Gym', '3/1/27 10:00 Tea'), lines(callBo, '3/1/27 10:00 Tea with Ana')],
  ])
    assert.deepEqual(await ringsAfter(before, after), ['Call Bo'], after);
});

test('a retitled entry does not ring again', async () => {
  for (const [before, after] of [
    ['3/1/27 10:00 Dentsit', '3/1/27 10:00 Dentist'],
    ['3/1/27 10:00 Den', '3/1/27 10:00 Dentist'],
    ['3/1/27 10:00', '3/1/27 10:00 Dentist'],
    ['3/1/27 10:00 Go to the dentist', lines('* New', '2027-03-01 10am Dentist')],
    [lines('3/1/27 10:00 Call', '3/8/27 10:00 Call'), lines('3/1/27 10:00 Call Bo', '3/8/27 10:00 Call')],
    [lines('3/1/27 10:00 Dentist', '& bring the card'), lines('3/1/27 10:00 Dr Bo', '& bring the card')],
    [lines('3/1/27 10:00 Dentist', r`&\uid a`), lines('3/1/27 10:00 Dr Bo', r`&\uid a`)],
    ['!Mon 10:00 Gym', lines('!Mon 10:00 Gym', r`&\uid a`, '3/1/27 10:00 Long gym', r`&\uid a`, r`&\replaces 3/1/27`)],
  ])
    assert.deepEqual(await ringsAfter(before, after), [], after);
});

/** As the first release stores an alarm that has rung and was answered. */
const RECORDS = [
  ['watched-17cqotcqm276', { version: 1, until: 30064860 }],
  [
    'rung-30064915-efxbykaz1yxi-0',
    {
      version: 1,
      id: '30064915-efxbykaz1yxi-0',
      at: 30064915,
      title: 'Dentist',
      startsAt: 30064920,
      endsAt: 30064920,
      allDay: false,
      private: false,
      ref: {
        calendar: 'test.apt',
        line: 0,
        text: '3/1/27 10:00 Dentist',
        twin: 0,
        twins: 1,
        rest: 'ht',
        day: 20878,
        minute: 600,
      },
    },
  ],
  ['answered-30064915-efxbykaz1yxi-0', { version: 1 }],
];

test('a record of version 1 keeps its alarm from ringing again, and no other', async () => {
  const store = new MemoryStore();
  for (const [name, record] of RECORDS) await store.write(name, record);
  const { tick, edit } = await windowOn('3/1/27 10:00 Dentist', store);
  assert.deepEqual(await tick(at('09:56')), []);
  edit('3/1/27 10:00 Call');
  assert.deepEqual(await tick(at('09:57')), ['Call']);
  for (const [name, record] of RECORDS) assert.deepEqual(await store.read(name), record);
});

test('the focused window rings; without one, another does after a moment', async () => {
  const text = lines('3/1/27 10:00 A', '3/1/27 11:00 B');
  const back = await windowOn(text);
  const front = await windowOn(text, back.store);
  const unfocused = { focused: false, typing: false };
  await Promise.all([back.tick(at('09:00')), front.tick(at('09:00'))]);
  assert.deepEqual(
    [
      await back.tick(at('09:55'), unfocused),
      await front.tick(at('09:55', 1)),
      await back.tick(at('09:55', 4), unfocused),
    ],
    [[], ['A'], []],
  );
  assert.deepEqual([await back.tick(at('10:55'), unfocused), await back.tick(at('10:55', 4), unfocused)], [[], ['B']]);
});

test('an entry written down late rings if it has not begun, once the typing stops, and never as missed', async () => {
  const { tick, edit, store } = await windowOn('');
  await tick(at('09:57'));
  const text = lines(r`\(30,5) 3/1/27 10:00 Soon`, '3/1/27 9:00 Over', r`\(60,5) 3/1/27 10:30 Later`);
  edit(text);
  assert.deepEqual(
    [await tick(at('09:58'), { focused: true, typing: true }), await tick(at('09:58', 3))],
    [[], ['Soon']],
  );
  assert.deepEqual(await (await windowOn(text, store)).tick(at('09:59')), []);
});

test('what was missed while closed comes as one digest, as far back as is wanted', async () => {
  const text = lines('2/26/27 9:00 Too old', '3/1/27 8:00 A', r`\(60,5) 3/1/27 9:00 B`, '3/1/27 10:03 C');
  const first = await windowOn(text);
  await first.tick(wall('2027-02-25T12:00'));
  const { engine } = await windowOn(text, first.store);
  assert.equal(
    digestText(await engine.tick(at('10:00'), FOCUSED), VIEWPOINT),
    'C at 10:03. Missed: A at 08:00 · B at 09:00',
  );
});

test('after a sleep of any length, missed alarms are told as far back as is wanted', async () => {
  const text = lines('3/1/27 08:00 A', '3/1/27 10:00 B', '3/1/27 11:05 C');
  for (const asleepSince of [at('07:00'), wall('2027-02-27T07:00')]) {
    for (const [hours, expected] of [
      [0, ['C']],
      [2, ['B', 'C']],
      [24, ['A', 'B', 'C']],
    ]) {
      const { engine, tick } = await windowOn(text);
      engine.watch({ calendars: [calendarOf(text)], zone: zone() }, hours * 60);
      await tick(asleepSince);
      assert.deepEqual([await tick(at('11:00', 30)), await tick(at('11:01'))], [expected, []]);
    }
  }
});

test('a snooze and an unanswered alarm survive a restart; a snooze of what is done does not ring', async () => {
  const text = lines('3/1/27 10:00 A', '3/1/27 10:00 B', '3/1/27 10:00 C');
  const first = await windowOn(text);
  await first.engine.snooze((await first.engine.tick(at('09:55'), FOCUSED)).slice(0, 2), at('10:10'));
  const second = await windowOn(text.replace('3/1/27 10:00 B', '>$&'), first.store);
  assert.deepEqual(
    second.engine.unanswered.map(({ title }) => title),
    ['C'],
  );
  assert.deepEqual(
    [await second.tick(at('10:09')), await second.tick(at('10:10')), await second.tick(at('10:11'))],
    [[], ['A'], []],
  );
});

test('a tick with nothing due touches no record', async () => {
  const { tick, store } = await windowOn('!Mon-Fri 15:00 Tea');
  await tick(at('09:00'));
  const before = store.calls;
  for (let second = 0; second < 600; second++) await tick(at('09:00', second));
  assert.equal(store.calls, before);
});

test('if no record can be kept, the alarm still rings, once', async () => {
  const faults = [];
  const broken = Object.assign(new MemoryStore(), { create: () => Promise.reject(new Error('disk full')) });
  const { tick, edit } = await windowOn('3/1/27 10:00 A', broken, (error) => faults.push(error.message));
  assert.deepEqual(await tick(at('09:55')), ['A']);
  edit('3/1/27 10:00 A\n');
  assert.deepEqual([await tick(at('09:56')), faults], [[], ['disk full']]);
  edit('3/1/27 10:00 B');
  assert.deepEqual([await tick(at('09:57')), await tick(at('09:58'))], [['B'], []]);
});

test('of many who create one record on disk, one succeeds', async (t) => {
  const store = new RecordFolder(`${scratchFolder(t).path}/new`);
  const results = await Promise.all(Array.from({ length: 20 }, (_, index) => store.create('claim', { index })));
  assert.deepEqual(
    [results.filter(Boolean).length, await store.read('claim'), await store.list()],
    [1, { index: results.indexOf(true) }, ['claim']],
  );
});

test('lengths and times of day', () => {
  const read = (text) => {
    const found = readDelay(text, at('10:00'), zone());
    return found && `${isoWall(found.at).slice(8)} ${found.rest}`;
  };
  assert.deepEqual(
    ['25m tea', '1h30 walk', '90', '1.5 hours', '17:45 leave', '9:30', '9am run', '5 minutes of rest', '3 eggs'].map(
      read,
    ),
    [
      '01T10:25 tea',
      '01T11:30 walk',
      '01T11:30 ',
      '01T11:30 ',
      '01T17:45 leave',
      '01T21:30 ',
      '02T09:00 run',
      '01T10:05 of rest',
      '01T10:03 eggs',
    ],
  );
  assert.deepEqual(['tea', '0m', '25:00', '99d'].map(read), [undefined, undefined, undefined, undefined]);
});

test('a meeting that differs from the one that rang by a number rings', async () =>
  assert.deepEqual(await ringsAfter('3/1/27 10:00 Ticket 47110', '3/1/27 10:00 Ticket 47112'), ['Ticket 47112']));

test('an alarm rings once in windows that reach its file by different paths', async () => {
  const ringing = async (store, id, identityOf) => {
    const engine = new AlarmEngine(new Ledger(store), assert.ifError);
    const calendar = new Calendar(id, calendarOf('3/1/27 10:00 Dentist').file);
    engine.watch({ calendars: [calendar], zone: zone() }, 60, identityOf);
    return (await engine.tick(at('09:56'), FOCUSED)).length;
  };
  const real = () => 'real.apt';
  const shared = new MemoryStore();
  assert.deepEqual([await ringing(shared, 'link.apt', real), await ringing(shared, 'real.apt', real)], [1, 0]);
  const namedByPath = new MemoryStore();
  assert.deepEqual([await ringing(namedByPath, 'link.apt'), await ringing(namedByPath, 'link.apt', real)], [1, 0]);
});

test('alarms in the hours that a journey east skips are told, and none that has rung', async () => {
  const text = lines('3/1/27 09:30 Rung', '3/1/27 09:40[UTC] Fixed', '3/1/27 12:00 Skipped', '3/1/27 20:00 Later');
  const { engine, tick } = await windowOn(text);
  assert.deepEqual([await tick(at('09:00')), await tick(at('10:00'))], [[], ['Rung', 'Fixed']]);
  engine.watch({ calendars: [calendarOf(text)], zone: zone('Asia/Tokyo') }, 24 * 60);
  assert.deepEqual([await tick(at('10:01')), await tick(at('10:55'))], [['Skipped'], ['Later']]);
});
