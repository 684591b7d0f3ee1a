import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import oniguruma from 'vscode-oniguruma';
import textmate from 'vscode-textmate';
import { readProjectFile } from './core.mts';

export const shippedGrammar = (name) => JSON.parse(readProjectFile(`syntaxes/${name}.tmLanguage.json`));

await oniguruma.loadWASM(
  readFileSync(createRequire(import.meta.url).resolve('vscode-oniguruma/release/onig.wasm')).buffer,
);
const registry = new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async (scope) => shippedGrammar(scope.replace('source.', '')),
});

/** A shipped grammar in the real TextMate engine. */
export async function tokenizer(name) {
  const grammar = await registry.loadGrammar(`source.${name}`);
  return (line) => grammar.tokenizeLine(line, textmate.INITIAL).tokens;
}

/** For each character of a line, the keys of `known` whose scopes cover it. */
export async function colourer(name, known) {
  const tokenize = await tokenizer(name);
  return (line) => {
    const names = [];
    for (const { startIndex, endIndex, scopes } of tokenize(line)) {
      const found = Object.keys(known).filter((key) => known[key].split(' ').every((scope) => scopes.includes(scope)));
      for (let at = startIndex; at < Math.min(endIndex, line.length); at++) names[at] = found;
    }
    return names;
  };
}
