// How long Daybook keeps the extension host from all other extensions, while a user works with an office calendar.
import assert from 'node:assert/strict';
import { join, relative } from 'node:path';
import { eventually } from '../../test/support/folder.mts';
import { buildSuite } from '../../test/support/in-host.mts';
import { serveCalDav } from '../../test/support/memory-caldav.mts';
import { officeApt } from '../../test/support/office-apt.mts';
import { officeCalendar } from '../../test/support/office-calendar.mts';
import { PASSWORD, serve, USER } from '../../test/support/servers.mts';
import { Window } from '../../test/support/window.mts';
import { startWorkbench } from '../../test/support/workbench.mts';
import { ensureBrowser } from '../lib/browser.mjs';
import { ensureServer } from '../lib/vscode-server.mjs';
import { ms, row } from './measure.mts';

const EVENTS = 5000;
const TARGET_MS = 50;
const PATIENCE_MS = 300_000;
const ONE_ENTRY = '2027-03-01 09:00 Dentist\n';

/** A window with the installed Daybook, and the probe beside it. */
async function openProbed(workbench, files) {
  const probe = workbench.folder();
  const main = relative(probe.path, await buildSuite('scripts/bench/stall-probe.mts', probe.path));
  const manifest = { name: 'probe', publisher: 'bench', version: '1.0.0', engines: { vscode: '^1.100.0' } };
  probe.write('package.json', { ...manifest, main, activationEvents: ['*'] });
  const folder = workbench.folder(files);
  const remote = `vscode-remote://${new URL(workbench.address).host}${probe.path}`;
  const query = new URLSearchParams({
    folder: folder.path,
    payload: JSON.stringify([['extensionDevelopmentPath', remote]]),
  });
  const window = new Window(await workbench.context.newPage());
  window.page.setDefaultTimeout(PATIENCE_MS);
  await window.page.goto(`${workbench.address}?${query}`);
  await window.ready();
  const port = await eventually(() => probe.read('port'));
  const call = async (...words) =>
    (await fetch(`http://127.0.0.1:${port}`, { method: 'POST', body: JSON.stringify(words) })).json();
  await call('quiet');
  return {
    window,
    folder,
    pathOf: (name) => join(folder.path, name),
    /** Runs a command to its end, while `answer` deals with its questions. */
    run: (command, path, answer) => Promise.all([call('run', `daybook.${command}`, path), answer?.()]),
    /** The stall is measured until the host is quiet again, so what follows from the work counts too. */
    async measure(what, work, { isTimed = true } = {}) {
      await call('start');
      const start = performance.now();
      await work();
      const whole = performance.now() - start;
      const { longest, longestBusy } = await call('stop');
      const busy = longestBusy === null ? '' : ` (${ms(longestBusy)} of processor time)`;
      const length = isTimed ? `; with its dialogs, it takes ${(whole / 1000).toFixed(1)} s` : '';
      const figure = ms(longest) + busy + length;
      row(`the longest stall while ${what}`, figure, `${TARGET_MS} ms`, longest <= TARGET_MS);
    },
  };
}

async function loading(open, { apt, ics }) {
  for (const [name, text] of Object.entries({ 'office.apt': apt, 'office.ics': ics })) {
    const { window, folder, measure } = await open({ '.vscode/settings.json': { 'daybook.files': [name] } });
    const load = async () => {
      folder.write(name, text);
      await window.status('next').waitFor();
    };
    // The status bar shows before the file is read.
    await measure(`5,000 office events load from ${name}`, load, { isTimed: false });
  }
}

async function refreshing(open, { ics }) {
  let body = ics;
  const feed = await serve(undefined, (_, response) => response.end(body));
  const { window, run, measure } = await open({ 'notes.apt': ONE_ENTRY });
  await measure('they are subscribed to', () =>
    run('subscribe', undefined, async () => {
      await window.answer('kept secret', feed.url);
      await window.answer('A name for it', 'Office');
    }),
  );
  await measure('their subscription brings the same bytes', () => run('refreshSubscriptions'));
  body = ics.replace('SUMMARY:', 'SUMMARY:Moved: ');
  await measure('their subscription brings a change', () => run('refreshSubscriptions'));
  feed.stop();
}

async function importing(open, { ics }) {
  const revised = ics.replaceAll('SUMMARY:', 'SUMMARY:New ');
  const files = { 'notes.apt': ONE_ENTRY, 'office.ics': ics, 'revised.ics': revised };
  const { window, folder, pathOf, run, measure } = await open(files);
  const bring = (name) => run('importFile', pathOf(name), () => window.dialogButton('Import').click());
  await measure('they are imported', () => bring('office.ics'));
  await measure('they are imported again, each with a new title', () => bring('revised.ics'));
  assert.match(folder.read('notes.apt'), /New Roadmap/);
  await measure('that import is undone', () => run('undo'));
  assert.doesNotMatch(folder.read('notes.apt'), /New Roadmap/);
}

async function exporting(open, { apt }) {
  const { window, folder, pathOf, run, measure } = await open({ 'office.apt': apt });
  await measure('they are exported as iCalendar', () =>
    run('export', undefined, async () => {
      await window.choice('iCalendar').click();
      await window.chooseFile(pathOf('all.ics'));
    }),
  );
  await measure('their ten years are exported as CSV', () =>
    run('export', undefined, async () => {
      await window.choice('CSV').click();
      await window.answer('Which days?', '2018..2027');
      await window.chooseFile(pathOf('all.csv'));
    }),
  );
  await measure('they are published', async () => {
    folder.write('.vscode/settings.json', { 'daybook.export.copies': { 'office.apt': 'copy.ics' } });
    await eventually(() => assert.match(folder.read('copy.ics'), /END:VCALENDAR/), PATIENCE_MS);
  });
  await measure('a year of them is previewed and printed', () =>
    run('print', undefined, async () => {
      await window.choice('Days').click();
      await window.answer('Such as', '2026');
      await window.choice(/Save As.*\d\d pages/).click();
      await window.chooseFile(pathOf('year.pdf'));
    }),
  );
  for (const name of ['all.ics', 'all.csv', 'year.pdf']) assert.ok(folder.read(name).length > 10_000);
}

async function syncing(open, { apt }) {
  const server = await serveCalDav();
  const setUp = ({ window, run }) =>
    run('setUpSync', undefined, async () => {
      await window.answer('address of the server', server.url);
      await window.answer('Your user name', USER);
      await window.answer('Your password', PASSWORD);
      await window.choice('office').click();
    });
  const first = await open({ 'office.apt': apt });
  await first.measure('a first sync sends them', () => setUp(first));
  await first.measure('a sync finds nothing new', () => first.run('syncNow'));
  const second = await open({ 'notes.apt': ONE_ENTRY });
  await second.measure('a first sync receives them', () => setUp(second));
  assert.ok(second.folder.read('notes.apt').match(/^&\\uid /gm).length >= EVENTS);
  server.stop();
}

async function housekeeping(open, { apt }) {
  const settings = { 'daybook.files': ['notes.apt', 'office.apt'] };
  const files = { 'notes.apt': ONE_ENTRY, 'office.apt': apt, '.vscode/settings.json': settings };
  const { window, pathOf, run, measure } = await open(files);
  const onNotes = (command, answer) => run(command, pathOf('notes.apt'), answer);
  await measure('they are merged into a file', () =>
    onNotes('mergeFile', async () => {
      await window.choice('office.apt').click();
      await window.dialogButton('Merge').click();
    }),
  );
  await measure('they are sorted', () => onNotes('sortByDate', () => window.dialogButton('Sort').click()));
  await measure('they are searched for duplicates', () => onNotes('purge'));
  await measure('they are looked through for what to tidy', () => run('tidyImported', pathOf('office.apt')));
  await measure('most are archived', () =>
    onNotes('archive', async () => {
      await window.choice('Over before today').click();
      await window.dialogButton('Archive').click();
    }),
  );
  await measure('their backup is restored', () =>
    onNotes('restoreBackup', async () => {
      await window.choice('before sorting').click();
      await window.toasts.getByRole('button', { name: 'Restore' }).click();
    }),
  );
}

const SCENES = { loading, refreshing, importing, exporting, syncing, housekeeping };

/** `DAYBOOK_STALLS=importing,syncing` runs only those scenes. */
export async function measureStalls() {
  ensureServer();
  ensureBrowser();
  const ics = officeCalendar(EVENTS);
  const apt = officeApt(EVENTS);
  const workbench = await startWorkbench({ builtIns: ['theme-defaults'] });
  const open = async (files) => {
    await workbench.closeWindows();
    workbench.data.remove('data/User/globalStorage/daybook.daybook');
    return openProbed(workbench, files);
  };
  try {
    for (const name of process.env.DAYBOOK_STALLS?.split(',') ?? Object.keys(SCENES))
      await SCENES[name](open, { apt, ics });
  } finally {
    await workbench.stop();
  }
}
