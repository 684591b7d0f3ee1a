// An extension that shares Daybook's host, and measures its stalls for `stalls.mts`, which calls it on loopback.
// A suite of tests would not do, since VS Code shows no dialog while one runs.
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { setTimeout as delay } from 'node:timers/promises';
import * as vscode from 'vscode';
import { watchStalls } from './stall-meter.mts';

/** Longer than the pauses after which Daybook checks a file and backs it up. */
const QUIET_MS = 3500;
/** The meter itself takes some. */
const MOST_USE_WHEN_QUIET = 0.6;

async function quiet() {
  for (let quietSince = Date.now(); Date.now() - quietSince < QUIET_MS;) {
    const before = performance.eventLoopUtilization();
    await delay(500);
    if (performance.eventLoopUtilization(before).utilization > MOST_USE_WHEN_QUIET) quietSince = Date.now();
  }
}

let stopWatching;
const ACTIONS = {
  quiet,
  start: () => void (stopWatching = watchStalls()),
  stop: () => quiet().then(stopWatching),
  run: (command, path) => vscode.commands.executeCommand(command, ...(path ? [vscode.Uri.file(path)] : [])),
};

export function activate(context) {
  const server = createServer(async (request, response) => {
    const [action, ...values] = await json(request);
    response.end(JSON.stringify((await ACTIONS[action](...values)) ?? null));
  });
  server.listen(0, '127.0.0.1', () => writeFileSync(context.asAbsolutePath('port'), String(server.address().port)));
}
