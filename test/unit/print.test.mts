import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { root } from '../../scripts/lib/project.mjs';
import { daybook, scratchFolder } from '../support/cli.mts';
import { lines, readProjectFile } from '../support/core.mts';
import { readPdf } from '../support/pdf.mts';

const r = String.raw;
const BUSY = readProjectFile('test/fixtures/busy.apt') + lines(r`\p 2027-03-02 Unprinted`);

async function printed(t, text, flags) {
  const folder = scratchFolder(t, { 'a.apt': text });
  const common = '--out a.pdf --today 2027-03-03 --locale en-GB'.split(' ');
  const { status, stderr } = daybook(folder, 'print', 'a.apt', ...common, ...flags.split(' '));
  if (status === 2) return { stderr };
  const { pages, size } = await readPdf(folder.read('a.pdf', null));
  return { pages, size, stderr };
}

const pagesWith = (pages, text) => pages.flatMap((page, at) => (page.includes(text) ? at + 1 : []));

const EXPECTED = {
  '--layout month --to 2027-04-30 --titles 2027-04=Exams': {
    'Trip to Αθήνα': [1],
    'Noor turns (43)': [1],
    '+3 more': [1],
    '19:00 Опера: Евгений Онегин': [2],
    'File the tax return': [3],
    Exams: [3],
  },
  '--layout week --to 2027-03-21': {
    '16:00 Dentist': [1],
    'Trip to Αθήνα': [1, 2],
    'On call': [2],
    'Night train': [3],
    '09:30 Standup': [1, 2, 3],
  },
  '--layout year': { Conference: [1], 'Summer holiday': [1], 'Standup: Every weekday': [1], Dentist: [2] },
  '--layout list --columns 1': {
    '10:00–12:00 Design review with the platform team · Room 4 Bring the latency figures.': [1],
    'Wed 31 Mar': [2],
    'Buy hinges': [2],
    'under the router': [2],
  },
  '--layout list --notes off --tasks off --columns 4': { Dentist: [1], latency: [], 'Pay rent': [], router: [] },
  '--layout wallet': { '16:00 Dentist': [1], 'Night train': [1], 'Fix the gate': [1] },
  '--layout organizer --days 1': {
    'Pay rent': [1],
    'Lunch with Ana': [1],
    '16:00–17:00 Dentist': [2],
    'Sunday, 7 March': [4],
  },
};

for (const [flags, expected] of Object.entries(EXPECTED)) {
  test(`${flags} has each entry on its page, and keeps secrets`, async (t) => {
    const { pages, stderr } = await printed(t, BUSY, flags);
    assert.deepEqual(Object.fromEntries(Object.keys(expected).map((text) => [text, pagesWith(pages, text)])), expected);
    assert.deepEqual([stderr, /Therapy|Unprinted/.test(pages.join()), /Private/.test(pages.join())], ['', false, true]);
  });
}

for (const layout of ['month', 'week', 'year', 'list', 'wallet', 'organizer']) {
  test(`${layout} loses no word of a crowded day on small paper`, async (t) => {
    const titles = Array.from({ length: 60 }, (_, at) => `Item${at} has quite a few words to it End${at}.`);
    const when = (at) => ['2027-03-03 10:00-10:10', '2027-03-03', '2027-03-02 - 2027-03-03'][at % 3];
    const text = lines(...titles.map((title, at) => `${when(at)} ${title}`));
    const { pages, size } = await printed(
      t,
      text,
      `--layout ${layout} --paper a5 --orientation portrait --border on --owner Noor --color off`,
    );
    const words = new Set(pages.join(' ').split(' '));
    const lost = titles.flatMap((title) => title.split(' ')).filter((word) => !words.has(word));
    assert.deepEqual([size, lost], [[420, 595], []]);
    assert.equal(pagesWith(pages, 'Noor').length, pages.length);
  });
}

test('missing glyphs are reported, a named font fills in, and a bad option is named', async (t) => {
  const text = lines('2027-03-03 Maths 𝙰');
  assert.match((await printed(t, text, '--layout list')).stderr, /No font has these characters.*𝙰/);
  const font = join(root, 'node_modules/dejavu-fonts-ttf/ttf/DejaVuSansMono.ttf');
  const { pages, stderr } = await printed(t, text, `--layout list --font ${font}`);
  assert.deepEqual([stderr, pagesWith(pages, 'Maths 𝙰')], ['', [1]]);
  assert.match((await printed(t, text, '--font a.apt')).stderr, /a\.apt is not a single TrueType/);
  assert.match((await printed(t, text, '--columns 5')).stderr, /columns takes a number from 1 to 4/);
});
