import assert from 'node:assert/strict';
import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { root, vsix } from '../../scripts/lib/project.mjs';
import { readProjectFile } from '../support/core.mts';

const manifestText = readProjectFile('package.json');
const { contributes, icon } = JSON.parse(manifestText);
const texts = JSON.parse(readProjectFile('package.nls.json'));

test('the package is under 5 MB, and names the work of others', () => {
  assert.ok(statSync(vsix).size < 5e6);
  for (const name of ['rrule', 'ical.js', 'chrono-node', 'markdown-it', 'fullcalendar', 'dejavu-fonts-ttf'])
    assert.match(readProjectFile('dist/ThirdPartyNotices.txt'), new RegExp(`^${name} \\d`, 'm'));
});

test('each text of the manifest is in package.nls.json, and no other', () => {
  const used = [...manifestText.matchAll(/"%([^%"]+)%"/g)].map(([, key]) => key);
  assert.deepEqual(new Set(used), new Set(Object.keys(texts)));
  const described = Object.values(contributes.configuration.properties).map(
    ({ description, markdownDescription }) => description ?? markdownDescription,
  );
  for (const text of [...contributes.commands.map(({ title }) => title), ...described]) assert.match(text, /^%.+%$/);
});

test('pictures and links of the manifest lead somewhere', () => {
  for (const path of [icon, ...contributes.walkthroughs[0].steps.map(({ media }) => media.markdown)])
    assert.ok(existsSync(join(root, path)), path);
  const commands = contributes.commands.map(({ command }) => command);
  for (const [, command] of Object.values(texts)
    .join()
    .matchAll(/command:(daybook\.\w+)/g))
    assert.ok(commands.includes(command), command);
});

test('no two commands of the palette have one name', () => {
  const hidden = contributes.menus.commandPalette.filter(({ when }) => when === 'false').map(({ command }) => command);
  const titles = contributes.commands
    .filter(({ command }) => !hidden.includes(command))
    .map(({ title }) => texts[title.slice(1, -1)]);
  assert.deepEqual(
    titles.filter((title, at) => titles.indexOf(title) !== at),
    [],
  );
});
