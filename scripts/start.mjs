// Opens Daybook on a copy of examples/: in `code` if that is on PATH, else in a local VS Code server.
import { join } from 'node:path';
import { cache, findOnPath, root, run, vsix } from './lib/project.mjs';
import { ensureServer, installExtension, startServer } from './lib/vscode-server.mjs';

await import('./package.mjs');
const { playground } = await import('./examples.mjs');

const code = findOnPath('code');
if (code) {
  run(code, ['--new-window', `--extensionDevelopmentPath=${root}`, playground, join(playground, 'notes.apt')]);
} else {
  ensureServer();
  const dataDir = join(cache, 'start-data');
  installExtension(dataDir, vsix);
  const { url } = await startServer(dataDir);
  url.searchParams.set('folder', playground);
  console.log(
    `\nDaybook is running at\n\n  ${url}\n\nOpen that address in a browser, then the Daybook icon in the activity bar. Ctrl+C stops it.`,
  );
}
