import assert from 'node:assert/strict';
import { test } from 'node:test';
import { openAlmanac } from '../../src/core/almanac/almanac';
import { findPlace } from '../../src/core/almanac/places';
import { isoDay, parseIsoDay } from '../../src/core/time/day';
import { parseHebrewDate } from '../../src/core/time/other-calendars';
import { clockText } from '../../src/core/time/wall';
import { UTC } from '../../src/core/time/zone';
import { parseView, periodOf, stepped } from '../../src/core/view/views';
import { daybook, scratchFolder } from '../support/cli.mts';

async function almanac(choice) {
  const on = await openAlmanac(
    { layers: [], holidays: [], calendar: '', place: '', ...choice },
    { zone: UTC, locale: 'en', clock: clockText },
  );
  return (date) => on(parseIsoDay(date));
}

function assertClose(found, published) {
  const minutes = (text) => [...text.matchAll(/(\d\d):(\d\d)/g)].map(([, hour, minute]) => hour * 60 + Number(minute));
  assert.equal(found.replace(/[\d:]/g, ''), published.replace(/[\d:]/g, ''));
  minutes(published).forEach((minute, at) =>
    assert.ok(Math.abs(minutes(found)[at] - minute) <= 2, `${found}, not ${published}`),
  );
}

test('phases of the moon, against the US Naval Observatory', async () => {
  const on = await almanac({ layers: ['moon'] });
  const published = {
    '2000-01-06': 'New moon 18:14',
    '2020-10-31': 'Full moon 14:49',
    '2030-12-31': 'First quarter 13:36',
    '2050-03-16': 'Last quarter 10:08',
  };
  for (const [date, phase] of Object.entries(published)) assertClose(on(date).events.join(), phase);
  assert.deepEqual(on('2020-10-30').events, []);
});

test('sunrise and sunset at 60° N 0° E, against the US Naval Observatory’s table for 2019', async () => {
  const on = await almanac({ place: '60, 0' });
  const published = {
    '2019-01-01': '↑09:02 ↓15:05',
    '2019-03-20': '↑06:03 ↓18:14',
    '2019-06-21': '↑02:36 ↓21:28',
    '2019-10-15': '↑06:38 ↓16:52',
  };
  for (const [date, times] of Object.entries(published)) assertClose(on(date).daylight, times);
  // At an equinox on the equator, the sun rises due east.
  assert.match((await almanac({ place: '0, 0' }))('2019-03-20').sun, /^Sunrise \S+ at 90°, Sunset \S+ at 270°$/);
});

test('polar day and night, and cities', async () => {
  const on = await almanac({ place: 'Tromsø' });
  assert.deepEqual([on('2027-06-21').sun, on('2027-12-21').sun], ['Polar day', 'Polar night']);
  assert.match((await findPlace('portland, maine')).name, /^Portland, Maine/);
  await assert.rejects(findPlace('Atlantis'), /No city “Atlantis”/);
  await assert.rejects(findPlace('91, 0'), /latitude/);
});

test('Jewish holidays and their postponements, against Hebcal', async () => {
  const [diaspora, israel] = [await almanac({ layers: ['jewish'] }), await almanac({ layers: ['jewish-israel'] })];
  const published = {
    '2022-03-17': 'Purim',
    '2022-08-07': 'Tisha B’Av',
    '2022-10-05': 'Yom Kippur',
    '2024-03-21': 'Fast of Esther',
    '2024-05-14': 'Yom HaAtzmaut',
    '2024-10-06': 'Fast of Gedaliah',
    '2025-01-02': 'Hanukkah, day 8',
  };
  for (const [date, name] of Object.entries(published)) assert.deepEqual(diaspora(date).events, [name]);
  assert.deepEqual([diaspora('2022-04-23').events, israel('2022-04-23').events], [['Passover, day 8'], []]);
  assert.deepEqual(israel('2022-10-17').events, ['Shemini Atzeret', 'Simchat Torah']);
});

test('Hebrew dates are read back, and the view steps through a leap year’s months', () => {
  const read = (text) => parseHebrewDate(text) && isoDay(parseHebrewDate(text));
  assert.deepEqual(['15 Nissan 5782', '14 Adar 5782', '14 adar I 5782', '1 Cheshvan 5783', '30 Elul 5782'].map(read), [
    '2022-04-16',
    '2022-03-17',
    '2022-02-15',
    '2022-10-26',
    undefined,
  ]);
  const view = parseView('hebrew month');
  let month = periodOf(view, parseIsoDay('2021-09-20'), 0);
  for (let step = 0; step < 13; step++) {
    const next = periodOf(view, stepped(view, month.until - 1, 1), 0);
    assert.deepEqual([next.from, stepped(view, next.from, -1)], [month.until, month.from]);
    month = next;
  }
  assert.equal(isoDay(month.from), '2022-09-26');
});

test('the command line gives holidays, feasts, another date and facts, and nothing unless asked', (t) => {
  const folder = scratchFolder(t, { 'a.apt': '' });
  const on = (date, ...flags) =>
    JSON.parse(
      daybook(folder, 'agenda', 'a.apt', '--from', date, '--to', date, '--zone', 'UTC', '--json', ...flags).stdout,
    ).almanac;
  assert.deepEqual(on('2022-04-17'), []);
  assert.deepEqual(on('2022-04-17', '--almanac', 'western,orthodox,facts', '--calendar', 'hebrew'), [
    {
      date: '2022-04-17',
      holiday: false,
      events: ['Easter', 'Palm Sunday (Orthodox)'],
      otherDate: '16 Nisan',
      facts: ['Day 107 of the year, 258 left', 'Week 15', 'Aries'],
    },
  ]);
  assert.deepEqual(on('2027-01-06', '--holidays', 'DE-BY')[0], {
    date: '2027-01-06',
    holiday: true,
    events: ['Epiphany'],
    facts: [],
  });
  assert.deepEqual(on('2027-01-07', '--almanac', 'orthodox')[0].events, ['Nativity']);
  assert.match(daybook(folder, 'agenda', 'a.apt', '--holidays', 'XX').stderr, /“XX” is not a country/);
});
