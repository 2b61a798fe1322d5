import { expect } from 'vitest';
import { NEW_PLAN, Valuation } from '../../src/funding/regime.js';
import { defaultSettings } from '../../src/funding/settings.js';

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

export const erisaSettings = (changes) => defaultSettings('erisa', changes);

/** The minimum of each year for a sponsor that pays it. A year may bring an asset `loss` or an `amendment`. */
export function minimums(ledger, terms, start, years) {
  ledger.open(NEW_PLAN);
  let { assets, liability } = start;
  const { normalCost = 0, secondShare = 1 } = start;
  return years.map(({ loss = 0, amendment = 0 }) => {
    [assets, liability] = [assets - loss, liability + amendment];
    ledger.value(
      valuation({ assets, liability, normalCost, amendment, secondLiability: secondShare * liability }),
      terms,
    );
    const { mrc } = ledger.due;
    ledger.close(mrc, terms.rate);
    [assets, liability] = [(assets + mrc) * (1 + terms.rate), (liability + normalCost) * (1 + terms.rate)];
    return mrc;
  });
}

export const quiet = (count) => Array(count).fill({});
export const rounded = (values) => values.map((value) => Math.round(value * 1e6) / 1e6 + 0);

/**
 * Values and closes each year in turn, and gives what was due in each. A year's sponsor pays `paid`, or the minimum.
 */
export function dues(ledger, terms, years, filing) {
  ledger.open({ ...NEW_PLAN, ...filing });
  return years.map(({ paid, terms: own = terms, earned = own.rate, ...plan }) => {
    ledger.value(valuation({ liability: 1000, ...plan }), own);
    const due = { ...ledger.due };
    ledger.close(paid ?? Math.max(0, due.mrc - due.creditBalance), earned);
    return due;
  });
}

/** An annuity due, summed payment by payment. */
export const annuity = (years, rate) =>
  Array.from({ length: years }, (_, t) => (1 + rate) ** -t).reduce((a, b) => a + b);

export const near = (values) => values.map((value) => expect.closeTo(value, 6));
export const mrcs = (all) => all.map(({ mrc }) => mrc);
