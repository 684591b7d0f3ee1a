import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { grammar } from './grammar.mts';
import { root } from './lib/project.mjs';
import { planGrammar } from './plan-grammar.mts';

for (const each of [grammar, planGrammar])
  writeFileSync(join(root, 'syntaxes', `${each.fileTypes[0]}.tmLanguage.json`), `${JSON.stringify(each, null, 2)}\n`);
