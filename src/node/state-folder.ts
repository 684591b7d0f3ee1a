import { homedir } from 'node:os';
import { join } from 'node:path';

/** Shared by all windows and the command line, and outside any repository. */
export const stateFolder = (name: 'sync' | 'backups' | 'locks'): string =>
  join(process.env.XDG_STATE_HOME || join(homedir(), '.local', 'state'), 'daybook', name);
