import { expect } from 'vitest';
import { Valuation } from '../../src/funding/regime.js';

/** A valuation whose second measures equal the first unless they are given. */
export function valuation({ liability, normalCost = 0, ...rest }) {
  const given = {
    benefits: 0,
    liability,
    normalCost,
    secondLiability: liability,
    secondNormalCost: normalCost,
    ...rest,
  };
  return Object.assign(new Valuation(), given);
}

/** The sources round their intermediate figures to the dollar. */
export function expectDollars(actual, printed) {
  expect(Math.abs(actual - printed), `${actual} against ${printed}`).toBeLessThanOrEqual(2);
}
