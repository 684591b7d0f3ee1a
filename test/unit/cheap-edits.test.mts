import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { cheapEdits } from '../../src/core/edit/cheap-edits';
import { applyEdits } from '../../src/core/edit/text-edit';
import { holds } from '../support/core.mts';

const LINES = 9000;

test('many new lines above many others become one edit to the end, which does the same', () => {
  const place = fc.record({ line: fc.nat(LINES / 3), column: fc.nat(2), length: fc.nat(2) });
  const places = fc.uniqueArray(place, { selector: ({ line }) => line, minLength: 1, maxLength: 4 });
  holds(
    fc.property(places, fc.constantFrom('\n', '\r\n'), fc.constantFrom('', 'end'), (spots, newline, last) => {
      const before = Array.from({ length: LINES }, (_, at) => `line ${at}${newline}`).join('') + last;
      const inserting = (count) =>
        spots.map(({ line, column, length }) => ({
          from: { line, column },
          to: { line, column: column + length },
          text: `new${newline}`.repeat(count),
        }));
      const many = inserting(2000);
      const after = applyEdits(before, many);
      const cheap = cheapEdits(before, many, after);
      assert.deepEqual(
        cheap.map(({ to }) => to),
        [{ line: LINES, column: last.length }],
      );
      assert.equal(applyEdits(before, cheap), after);
      const few = inserting(20);
      assert.equal(cheapEdits(before, few, applyEdits(before, few)), few);
    }),
    30,
  );
});
