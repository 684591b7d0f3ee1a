// Runs in a real extension host, beside a Daybook that nothing has activated yet. Its findings go to the log as JSON.
import { createHook } from 'node:async_hooks';
import { Session } from 'node:inspector/promises';
import { setTimeout as delay } from 'node:timers/promises';
import * as vscode from 'vscode';
import { median } from './measure.mts';

const IDLE_MS = 5000;

async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** The calls of Daybook's functions that V8 counts, and the file requests that they make. */
async function watchIdle() {
  // Each full minute brings a look at the machine's zone, and a new countdown.
  const leftInMinute = 60_000 - (Date.now() % 60_000);
  if (leftInMinute < 2 * IDLE_MS) await delay(leftInMinute + 2000);
  const session = new Session();
  session.connect();
  await session.post('Profiler.enable');
  await session.post('Profiler.startPreciseCoverage', { callCount: true });
  let diskRequests = 0;
  Error.stackTraceLimit = 50;
  const isOurs = () => /dist[\\/]extension/.test(new Error().stack);
  const hook = createHook({
    init: (_, type) => (diskRequests += Number(/^FSREQ|^FILEHANDLE/.test(type) && isOurs())),
  }).enable();
  await delay(IDLE_MS);
  hook.disable();
  const { result } = await session.post('Profiler.takePreciseCoverage');
  const functions = result.filter(({ url }) => url.includes('dist/extension')).flatMap((script) => script.functions);
  return {
    diskRequests,
    callsPerTick: functions.reduce((sum, { ranges }) => sum + ranges[0].count, 0) / (IDLE_MS / 1000),
  };
}

/** The median time from a key until the views have their data. */
async function timeKey(editor, key, askViews) {
  const times = [];
  for (let count = 0; count < 15; count++) {
    await editor.edit((edit) => edit.insert(editor.document.lineAt(20_000).range.end, key));
    // Asking ends the pause that waits for further keys.
    times.push(await timed(askViews));
    await delay(150);
  }
  return median(times);
}

export async function run() {
  // The window's own start would otherwise share the processor.
  await delay(6000);
  const extension = vscode.extensions.getExtension('daybook.daybook');
  const askViews = () => extension.exports.occurrences({ from: '2027-03-01', to: '2027-03-01' });
  const busyAtFirst = performance.eventLoopUtilization().active;
  const found = { activatedAt: Date.now(), activation: await timed(() => extension.activate()) };
  await delay(1000);
  found.busy = performance.eventLoopUtilization().active - busyAtFirst;
  found.libraries = Object.keys(require.cache).flatMap((path) => /dist[\\/]lib[\\/](.*)/.exec(path)?.[1] ?? []);
  // Time to finish reading, and to store the countdown for the next start.
  await delay(4000);
  const [uri] = await vscode.workspace.findFiles('edited.apt');
  if (uri) {
    const editor = await vscode.window.showTextDocument(uri);
    await vscode.commands.executeCommand('daybook.agenda.focus');
    await delay(8000);
    found.letter = await timeKey(editor, 'x', askViews);
    found.enter = await timeKey(editor, '\n', askViews);
    await vscode.commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
    await delay(5000);
    Object.assign(found, await watchIdle());
  }
  console.log(`found ${JSON.stringify(found)}`);
}
