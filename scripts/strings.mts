// Every text that Daybook can show, as the keys of a bundle for VS Code's localisation.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { SCALES } from '../src/core/plan/axis';
import { TASK_STAGES } from '../src/core/schedule/tasks';
import { PALETTE } from '../src/core/syntax/color';
import { STATUSES, STYLES } from '../src/core/syntax/entry';
import { MONTH_NAMES, WEEKDAY_NAMES } from '../src/core/time/names';
import { VIEW_COUNTS, viewName } from '../src/core/view/views';
import { root } from './lib/project.mjs';

/** What the code passes to `translated`. */
const WORDS = [
  ...[SCALES, TASK_STAGES, STATUSES, STYLES, MONTH_NAMES, WEEKDAY_NAMES].flat(),
  ...PALETTE.map(({ name }) => name),
  ...['minute', 'hour', 'day', 'week', 'month', 'year'].flatMap((unit) => [unit, `${unit}s`]),
  ...Object.entries(VIEW_COUNTS).flatMap(([kind, { most }]) =>
    Array.from({ length: Math.min(most, 14) }, (_, at) => viewName({ kind, count: at + 1 })),
  ),
];

function taggedIn(node) {
  const found = [];
  if (ts.isTaggedTemplateExpression(node) && node.tag.text === 't') {
    const { head = node.template, templateSpans = [] } = node.template;
    found.push(head.text + templateSpans.map(({ literal }, at) => `{${at}}${literal.text}`).join(''));
  }
  ts.forEachChild(node, (child) => void found.push(...taggedIn(child)));
  return found;
}

export function allStrings() {
  const paths = readdirSync(join(root, 'src'), { recursive: true }).filter((name) => /\.tsx?$/.test(name));
  const sources = paths.map((name) =>
    ts.createSourceFile(name, readFileSync(join(root, 'src', name), 'utf8'), ts.ScriptTarget.Latest),
  );
  return [...new Set([...sources.flatMap(taggedIn), ...WORDS])].sort();
}
