// Runs the API suite in the extension host of the VS Code server.
import { buildSuite, runInHost } from '../support/in-host.mts';
import { startWorkbench } from '../support/workbench.mts';

const suite = await buildSuite();
const workbench = await startWorkbench({ install: false });
try {
  process.exitCode = await runInHost(workbench, { suite, folder: workbench.folder() });
} finally {
  await workbench.stop();
}
