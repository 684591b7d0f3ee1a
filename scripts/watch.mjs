// Builds dist/ now, and again after each change in src/.
import { watch } from 'node:fs';
import { join } from 'node:path';
import { root, runNode } from './lib/project.mjs';

/** One save can come as several events. */
const PAUSE_MS = 100;

// .vscode/tasks.json waits for these two lines.
function build() {
  console.log('Building…');
  try {
    runNode(['scripts/build.mjs', '--debug']);
  } catch {
    // The build has said what is wrong, and the next change may mend it.
  }
  console.log('Watching src.');
}

let timer;
watch(join(root, 'src'), { recursive: true }, () => {
  clearTimeout(timer);
  timer = setTimeout(build, PAUSE_MS);
});
build();
