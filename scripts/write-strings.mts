// Writes or updates the bundle of a language, in which what is not translated yet stands in English: npm run strings -- de
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './lib/project.mjs';
import { allStrings } from './strings.mts';

const [language = ''] = process.argv.slice(2);
if (!/^[a-z]{2,3}(?:-[a-z]+)?$/.test(language)) throw new Error('Name a language as VS Code does, such as de or pt-br');

function update(path, english) {
  const known = existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : {};
  writeFileSync(
    path,
    `${JSON.stringify(Object.fromEntries(english.map(([key, text]) => [key, known[key] ?? text])), null, 2)}\n`,
  );
  console.log(`${path}: ${english.length} texts`);
}

mkdirSync(join(root, 'media', 'l10n'), { recursive: true });
update(
  join(root, 'media', 'l10n', `bundle.l10n.${language}.json`),
  allStrings().map((text) => [text, text]),
);
update(
  join(root, `package.nls.${language}.json`),
  Object.entries(JSON.parse(readFileSync(join(root, 'package.nls.json'), 'utf8'))),
);
