import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { NEW_PLAN, Valuation } from '../../src/funding/regime.js';
import { REGIMES } from '../../src/funding/regimes.js';
import { defaultSettings } from '../../src/funding/settings.js';
import { Random } from '../../src/stats/random.js';
import { near, valuation } from './helpers.js';

const settingsWith = (erisa) => ({
  ppa: defaultSettings('ppa', { giveUpLockedBalances: true }),
  erisa: defaultSettings('erisa', erisa),
  friedman: defaultSettings('friedman', { volatilityCap: true }),
});

function pathOf(spot) {
  return { firstYear: 2024, spot, segments: spot.map((rate) => [rate, rate, rate]) };
}

/** A filing and eight years of unrelated valuations and payments, in units of `dollar`. */
function historyOf(seed, dollar = 1) {
  const random = new Random(seed);
  const amount = (least, most) => dollar * random.between(least, most);
  const years = Array.from({ length: 8 }, () => ({
    plan: valuation({
      assets: amount(500, 1200),
      liability: amount(950, 1050),
      secondLiability: amount(700, 1300),
      normalCost: amount(0, 60),
      benefits: amount(30, 90),
      amendment: amount(0, 20),
      shutdown: amount(0, 20),
      hasWaiver: random.chance(0.6),
    }),
    extra: amount(0, 40),
    earned: random.between(-0.1, 0.2),
  }));
  const actuarialAssets = random.chance(0.5) ? 1.05 * years[0].plan.assets : NaN;
  return {
    filing: { ...NEW_PLAN, carryoverBalance: amount(0, 30), actuarialAssets, isSteel: random.chance(0.5) },
    years,
  };
}

/** Each history's minimums and maximums. The plans go through each year together, and share one valuation. */
function together(regime, histories, ledgers = histories.map(() => regime.ledger())) {
  const shared = new Valuation();
  const results = histories.map(() => []);
  ledgers.forEach((ledger, i) => ledger.open(histories[i].filing));
  regime.terms(pathOf([0.05, 0.06, 0.04, 0.05, 0.07, 0.05, 0.03, 0.05])).forEach((terms, time) => {
    ledgers.forEach((ledger, i) => ledger.value(Object.assign(shared, histories[i].years[time].plan), terms));
    ledgers.forEach((ledger, i) => {
      const [{ mrc, maximum, creditBalance }, { extra, earned }] = [ledger.due, histories[i].years[time]];
      results[i].push(mrc, maximum);
      ledger.close(Math.max(0, mrc - creditBalance) + extra, earned);
    });
  });
  return results;
}

describe.each(Object.keys(REGIMES))('%s', (name) => {
  const regime = () => REGIMES[name](settingsWith({ paysLate: true, smoothing: { method: 'average-ratio' } }));
  const always = (check) => fc.assert(fc.property(fc.nat(), check), { numRuns: 12 });

  test("a plan's results do not depend on the plans valued after it", () =>
    always((seed) => {
      const histories = [historyOf(seed), historyOf(seed + 1, 30)];
      expect(together(regime(), histories)).toEqual(histories.flatMap((one) => together(regime(), [one])));
    }));

  test('a ledger that is opened again remembers nothing', () =>
    always((seed) => {
      const used = [regime().ledger()];
      together(regime(), [historyOf(seed + 1, 30)], used);
      expect(together(regime(), [historyOf(seed)], used)).toEqual(together(regime(), [historyOf(seed)]));
    }));

  test('results scale with the dollar', () =>
    always((seed) => {
      const [small, large] = together(regime(), [historyOf(seed), historyOf(seed, 1024)]);
      expect(large.map((amount) => amount / 1024)).toEqual(near(small));
    }));
});

test("only Friedman's proposal starts from market value", () => {
  const starts = Object.values(REGIMES).map((make) => make(settingsWith()).startsFrom);
  expect(starts).toEqual(['filed', 'filed', 'filed', 'filed', 'market', 'filed']);
});

test("each regime's rates along a path, by hand", () => {
  const rates = (name, rate, erisa) =>
    REGIMES[name](settingsWith(erisa))
      .terms({ ...pathOf([0.02, 0.03, 0.04, 0.05, 0.06]), filedRate: 0.055 })
      .map((terms) => terms[rate]);
  expect(rates('erisa-1974', 'rate')).toEqual(Array(5).fill(0.055));
  expect(rates('pbgc-1987', 'rate', { rateResetYears: 2 })).toEqual([0.055, 0.055, 0.04, 0.04, 0.06]);
  expect(rates('obra-1987', 'secondRate')).toEqual(near([0.02, 0.024, 0.031, 0.04, 0.05]));
  expect(rates('friedman', 'rate')).toEqual([0.02, 0.03, 0.04, 0.05, 0.06]);
});

test('each name has its own law: the first minimum of a plan that is half funded, by hand', () => {
  const first = Object.values(REGIMES).map((make) => {
    const regime = make(settingsWith());
    const ledger = regime.ledger();
    ledger.open(NEW_PLAN);
    ledger.value(valuation({ assets: 500, liability: 1000 }), regime.terms({ ...pathOf([0]), firstYear: 2010 })[0]);
    return ledger.due.mrc;
  });
  expect(first).toEqual(near([500 / 7, 500 / 30, 500 / 18, 600 / 8, 0, 500 / 7]));
});

test.each([
  ['ppa', { smoothingYears: 4 }],
  ['ppa', { longAverageRate: 6 }],
  ['ppa', { addToPrefunding: -1 }],
  ['erisa', { initialYears: 41 }],
  ['erisa', { waiverlimit: 2 }],
  ['friedman', { schedule: 'flat' }],
])('%s refuses %o', (regime, settings) => expect(() => defaultSettings(regime, settings)).toThrow());
