// The expected values are those of JavaScript's own array methods.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { countNaN, mapRepeated } from '../../src/common/columns.js';
import { firstNotFinite } from '../../src/stats/frame.js';

const rare = fc.constantFrom(NaN, Infinity, -Infinity, 1e308);
const value = fc.oneof({ arbitrary: fc.integer({ min: 1, max: 3 }), weight: 5 }, { arbitrary: rare, weight: 1 });

test('the quick scans of a column give what the plain ones do', () => {
  fc.assert(
    fc.property(fc.array(value, { size: 'medium' }), (values) => {
      const column = Float64Array.from(values);
      expect(firstNotFinite(column)).toBe(values.findIndex((one) => !Number.isFinite(one)));
      expect(countNaN(column)).toBe(values.filter(Number.isNaN).length);
      expect(mapRepeated(column, Math.log)).toEqual(column.map(Math.log));
    }),
    { seed: 1 },
  );
});
