import { t } from '../base/l10n';
import { Refusal } from '../base/refusal';
import { quoted } from '../syntax/source';
import { FIELDS, type FilterContext, type Test } from './fields';

const LONGEST_QUERY = 2000;
const TERM = /(?:"[^"]*"?|[^\s"])+/g;
const VALUE = /(?:"[^"]*"?|[^,"])+/g;
const SHORTHANDS: readonly (readonly [RegExp, string])[] = [
  [/^#(?=\p{L})/u, 'category:'],
  [/^!(?=[1-4])/, 'priority:'],
  [/^@(?=.)/, 'place:'],
];

const unquoted = (text: string): string => text.replaceAll('"', '');

/** Compiles a query: terms that must all hold, in alternatives joined by OR. Refuses one that it does not understand. */
export function parseQuery(query: string, context: FilterContext): Test {
  if (query.length > LONGEST_QUERY) throw new Refusal(t`A filter has ${LONGEST_QUERY} characters at most`);
  const alternatives: Test[][] = [[]];
  for (const term of query.match(TERM) ?? []) {
    if (term === 'OR') alternatives.push([]);
    else alternatives.at(-1)?.push(testOf(term, context));
  }
  if (alternatives.length > 1 && alternatives.some((tests) => tests.length === 0))
    throw new Refusal(t`OR needs something on each side`);
  return (subject) => alternatives.some((tests) => tests.every((test) => test(subject)));
}

function testOf(term: string, context: FilterContext): Test {
  const isNegated = term.length > 1 && term.startsWith('-');
  const spelledOut = SHORTHANDS.reduce(
    (text, [sign, field]) => text.replace(sign, field),
    isNegated ? term.slice(1) : term,
  );
  // The colon of "https://" names no field.
  const [, name = 'text', list] = /^([a-z]+):(?!\/\/)(.*)$/i.exec(spelledOut) ?? [];
  const field = Object.hasOwn(FIELDS, name.toLowerCase()) ? FIELDS[name.toLowerCase()] : undefined;
  if (!field)
    throw new Refusal(
      t`There is no field ${quoted(name)}. The fields are ${Object.keys(FIELDS).join(', ')}; to search for the text, put it in quotes`,
    );
  const values = list === undefined ? [spelledOut] : (list.match(VALUE) ?? []);
  if (values.length === 0) throw new Refusal(t`${name}: needs a value`);
  const tests = values.map((value) => field(unquoted(value), context));
  return (subject) => tests.some((test) => test(subject)) !== isNegated;
}
