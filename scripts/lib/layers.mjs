// What stands on what. docs/architecture.md shows the same as a picture.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './project.mjs';

/** For each folder, its folders from the top down. One imports only from rows below its own. */
const LAYERS = {
  src: [['cli', 'extension', 'worker', 'webview'], ['node', 'protocol'], ['host'], ['core']],
  'src/core': [
    ['print'],
    ['alarms', 'almanac', 'assist', 'backups', 'housekeeping', 'plan', 'quick-add', 'sync', 'view'],
    ['exchange'],
    ['formats'],
    ['edit', 'filter', 'wording'],
    ['schedule'],
    ['syntax'],
    ['time'],
    ['base'],
  ],
  'src/core/formats': [['ical', 'tables', 'vcard'], ['common']],
  'src/extension': [['features'], ['shared'], ['planner'], ['calendars'], ['workbench']],
  'src/extension/features': [['panel'], foldersIn('src/extension/features').filter((name) => name !== 'panel')],
  'src/webview': [['calendar', 'gantt', 'navigator'], ['shared']],
  'src/webview/calendar': [['form', 'frame', 'grid', 'views', 'styles'], ['parts'], ['state']],
  'src/webview/shared': [['styles']],
};

function namesIn(folder, isWanted) {
  return readdirSync(join(root, folder), { withFileTypes: true })
    .filter(isWanted)
    .map(({ name }) => name);
}

function foldersIn(folder) {
  return namesIn(folder, (each) => each.isDirectory());
}

function checkAllPlaced(parent) {
  for (const name of foldersIn(parent)) {
    if (!LAYERS[parent]?.flat().includes(name))
      throw new Error(`Give ${parent}/${name} a row in scripts/lib/layers.mjs`);
    checkAllPlaced(`${parent}/${name}`);
  }
}

/** The zones of `import-x/no-restricted-paths`. A folder's loose files stand above all its folders. */
export function layerZones() {
  checkAllPlaced('src');
  return Object.entries(LAYERS).flatMap(([parent, rows]) => {
    const looseFiles = parent === 'src' ? [] : namesIn(parent, (each) => each.isFile());
    return rows.flatMap((row, depth) =>
      row.flatMap((name) => {
        const notBelow = [...looseFiles, ...rows.slice(0, depth + 1).flat()].filter((other) => other !== name);
        const from = notBelow.map((other) => `${parent}/${other}`);
        const message = `${parent}/${name} may use only the layers below it.`;
        return from.length > 0 ? { target: `${parent}/${name}`, from, message } : [];
      }),
    );
  });
}
