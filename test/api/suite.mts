// What VS Code runs inside the extension host, with the real API.
import './commands.mts';
import './editor.mts';
import './faults.mts';
import './plans.mts';
import './public-api.mts';
import './writing.mts';

export { runAll as run } from './harness.mts';
