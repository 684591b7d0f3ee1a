import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** What Daybook has logged in all windows of a workbench. */
export function logOf({ data }) {
  const files = readdirSync(join(data.path, 'data/logs'), { recursive: true });
  const own = files.filter((name) => name.endsWith('Daybook.log'));
  return own.map((name) => readFileSync(join(data.path, 'data/logs', name), 'utf8')).join('');
}
