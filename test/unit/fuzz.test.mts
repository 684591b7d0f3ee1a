import { test } from 'node:test';
import fc from 'fast-check';
import { holds } from '../support/core.mts';
import { feed, spoiled, stretched, TARGETS, textOf } from '../support/fuzz.mts';

for (const [name, target] of Object.entries(TARGETS)) {
  test(`spoiled input breaks nothing in ${name}`, () =>
    holds(
      fc.property(spoiled(target), (text) => feed(target, text)),
      500,
    ));
  test(`stretched input hangs nothing in ${name}`, () =>
    holds(
      fc.property(fc.noShrink(stretched(target)), (parts) => feed(target, textOf(parts, target.longest))),
      30,
    ));
}
