import assert from 'node:assert/strict';
import { test } from 'node:test';
import { AlarmEngine } from '../../src/core/alarms/engine';
import { Ledger } from '../../src/core/alarms/ledger';
import { calendarOf, lines, wall, zone } from '../support/core.mts';
import { MemoryStore } from '../support/memory-store.mts';

const DENTIST = '2027-03-01 10:00 Dentist';
const at = (clock) => wall(`2027-03-01T${clock}`);

async function windowOn(store) {
  const engine = new AlarmEngine(new Ledger(store), assert.ifError);
  const edit = (text) => engine.watch({ calendars: [calendarOf(text)], zone: zone() }, 24 * 60);
  const tick = async (clock) => (await engine.tick(at(clock), { focused: true })).map(({ title }) => title);
  edit(DENTIST);
  await engine.reload();
  return { engine, edit, tick };
}

test('a pause holds in every window and after a restart, and what it held back rings once at its end', async () => {
  const store = new MemoryStore();
  const [first, second] = [await windowOn(store), await windowOn(store)];
  await first.tick('09:00');
  await second.tick('09:00');
  await first.engine.pause(at('11:00'));
  const restarted = await windowOn(store);
  for (const { tick } of [first, second, restarted]) assert.deepEqual(await tick('09:55'), []);
  await second.tick('10:20');
  second.edit(lines('* New', DENTIST));
  assert.deepEqual(await second.tick('10:30'), []);
  assert.deepEqual([await second.tick('11:00'), await first.tick('11:00')], [['Dentist'], []]);
});

test('a pause holds a snooze until it is resumed, but no timer', async () => {
  const { engine, tick } = await windowOn(new MemoryStore());
  await tick('09:55');
  await engine.snooze([...engine.unanswered, { version: 1, id: 'timer', at: 0, title: 'tea' }], at('09:58'));
  await engine.pause(at('11:00'));
  assert.deepEqual(await tick('09:58'), ['tea']);
  await engine.pause(undefined);
  assert.deepEqual(await tick('09:59'), ['Dentist']);
});

test('a snooze ends silently if its meeting has been declined since', async () => {
  const { engine, tick, edit } = await windowOn(new MemoryStore());
  await tick('09:55');
  await engine.snooze(engine.unanswered, at('09:58'));
  edit(lines(DENTIST, String.raw`&\reply no`));
  assert.deepEqual(await tick('09:58'), []);
});

test('a pause of an unknown version is none', async () => {
  const store = new MemoryStore();
  await store.write('pause', { version: 2, until: at('11:00') });
  assert.deepEqual(await (await windowOn(store)).tick('09:55'), ['Dentist']);
});
