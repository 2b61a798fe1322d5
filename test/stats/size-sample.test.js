import fc from 'fast-check';
import { expect, test } from 'vitest';
import { rootOfRising } from '../../src/stats/numerics/search.js';
import { sampleBySize } from '../../src/stats/size-sample.js';

test('a row is taken as many times as its size holds steps, to within one', () =>
  fc.assert(
    fc.property(
      fc.array(fc.integer({ min: 1, max: 1000 }), { minLength: 1 }),
      fc.integer({ min: 1, max: 50 }),
      (sizes, count) => {
        const { rows, step } = sampleBySize(sizes, count);
        expect(rows).toHaveLength(count);
        sizes.forEach((size, row) =>
          expect(Math.abs(rows.filter((one) => one === row).length - size / step)).toBeLessThan(1 + 1e-9),
        );
      },
    ),
  ));

test('the root of a rising function is found from either side, and a jump is reported', () => {
  fc.assert(
    fc.property(fc.integer({ min: -1000, max: 1000 }), fc.integer({ min: -50, max: 50 }), (cube, start) => {
      expect(rootOfRising((at) => at ** 3 + at - cube ** 3 - cube, start, 1e-6).at).toBeCloseTo(cube, 5);
    }),
  );
  expect(rootOfRising((at) => (at < 2 ? -3 : 1), 0, 1e-6).gap).toBe(1);
});
