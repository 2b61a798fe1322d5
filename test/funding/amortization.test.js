import fc from 'fast-check';
import { expect, test } from 'vitest';
import { annuityDue, Bases, yearsToClear } from '../../src/funding/amortization.js';
import { annuity } from './helpers.js';

test('an annuity is the sum of its discounted payments, and its term can be had back', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 40 }), fc.integer({ min: -2, max: 15 }), (years, points) => {
      const value = annuity(years, points / 100);
      expect(annuityDue(years, points / 100)).toBeCloseTo(value, 9);
      expect(yearsToClear(3 * value, 3, points / 100)).toBeCloseTo(years, 7);
    }),
    { numRuns: 40 },
  );
});

test('an installment that does not cover the interest never clears a balance, and nothing owed takes no time', () => {
  expect([yearsToClear(100, 4, 0.05), yearsToClear(0, 0, 0.05), yearsToClear(-100, 4, 0.05)]).toEqual([Infinity, 0, 0]);
});

test('bases pay what a plain list of payments would', () => {
  const anyBase = fc.record({ quarters: fc.nat(32), amount: fc.integer({ min: -50, max: 50 }), isCleared: fc.nat(9) });
  const annuities = [0, 1, 2, 3, 4, 5, 6, 7, 8];
  fc.assert(
    fc.property(fc.array(anyBase, { minLength: 20, maxLength: 25 }), (years) => {
      const bases = new Bases(8);
      let payments = Array(8).fill(0);
      for (const { quarters, amount, isCleared } of years) {
        if (isCleared === 5) {
          bases.clear();
          payments.fill(0);
        }
        bases.add(quarters / 4, amount);
        payments = payments.map((payment, t) => payment + amount * Math.min(1, Math.max(0, quarters / 4 - t)));
        const owed = payments.reduce((a, b) => a + b);
        expect([bases.total(), bases.valueBy(annuities)].map((x) => x + 0)).toEqual([payments[0], owed]);
        bases.advance();
        payments = [...payments.slice(1), 0];
      }
    }),
    { numRuns: 15 },
  );
});
