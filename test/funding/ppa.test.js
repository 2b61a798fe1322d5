// Expected values are the answers printed in the regulations' examples, unless a test says otherwise.
import { describe, expect, test } from 'vitest';
import { annuityDue } from '../../src/funding/amortization.js';
import { adjustedAttainment } from '../../src/funding/ppa-formulas.js';
import { corridorRate } from '../../src/pension/segment-rates.js';
import { ppa, PpaLedger } from '../../src/funding/ppa.js';
import { ppaTerms } from '../../src/funding/ppa-terms.js';
import { NEW_PLAN } from '../../src/funding/regime.js';
import { defaultSettings } from '../../src/funding/settings.js';
import { variablePremium } from '../../src/pension/premiums.js';
import { annuity, dues, expectDollars, mrcs, near, valuation } from './helpers.js';

const terms2016 = ppaTerms([0.0526, 0.0582, 0.0582], 7);

function ledgerWith({ shortfall, waiver, ...filing } = {}, settings = {}) {
  const ledger = new PpaLedger(defaultSettings('ppa', { giveUpBalances: false, ...settings }));
  ledger.open({ ...NEW_PLAN, ...filing });
  if (shortfall) ledger.shortfall.add(...shortfall);
  if (waiver) ledger.waivers.add(...waiver);
  return ledger;
}

function valued(ledger, plan, terms = terms2016) {
  ledger.value(valuation(plan), terms);
  return ledger.due;
}

describe('26 CFR 1.430(a)-1(g)', () => {
  const plan = { liability: 2_500_000, assets: 1_800_000 };

  test('example 1: one base', () => expectDollars(valued(ledgerWith(), plan).mrc, 116_852));

  test('example 1 over 15 years, by hand: 700,000 / 10.444667', () => {
    expectDollars(valued(ledgerWith(), plan, ppaTerms([0.0526, 0.0582, 0.0582], 15)).mrc, 67_020);
  });

  test('examples 2 to 4: waivers, and the next year', () => {
    const before = ledgerWith({ waiver: [4, 70_000] });
    expectDollars(before.waivers.valueBy(terms2016.annuities), 259_702);
    expectDollars(valued(before, { ...plan, normalCost: 100_000 }).mrc, 243_500);
    expectDollars(before.shortfall.total(), 73_500);

    const ledger = ledgerWith({ waiver: [4, 70_000] });
    expectDollars(valued(ledger, { ...plan, normalCost: 100_000, hasWaiver: true }).mrc, 243_500 - 173_500);
    ledger.close(70_000, 0);
    expectDollars(ledger.waivers.total(), 70_000 + 40_554);
    const terms = ppaTerms([0.055, 0.06, 0.065], 7);
    expectDollars(ledger.waivers.valueBy(terms.annuities), 199_242 + 182_701);
    expectDollars(ledger.shortfall.valueBy(terms.annuities), 386_052);
    valued(ledger, { liability: 2_750_000, assets: 1_900_000 }, terms);
    expectDollars(ledger.shortfall.total(), 73_500 + 13_766);
  });

  test('examples 5 and 6: a negative base, and excess assets', () => {
    const bases = { shortfall: [6, 60_000], waiver: [5, 25_000] };
    const ledger = ledgerWith(bases);
    expectDollars(valued(ledger, { liability: 2_500_000, normalCost: 175_000, assets: 2_450_000 }).mrc, 200_000);
    expectDollars(ledger.shortfall.total(), 60_000 - 63_403);
    const funded = ledgerWith(bases);
    expectDollars(valued(funded, { liability: 2_500_000, normalCost: 175_000, assets: 2_550_000 }).mrc, 125_000);
    expect(funded.shortfall.total() + funded.waivers.total()).toBe(0);
  });

  test('example 8: a base with a part of an installment left', () => {
    expectDollars(
      ledgerWith({ shortfall: [6.75, 185_000] }).shortfall.valueBy(ppaTerms([0.053, 0.058, 0.058], 7).annuities),
      1_074_937,
    );
  });

  test('examples 9 and 10: the prefunding balance and the exemption from a new base', () => {
    // The example gives the factors, not the rates: 150,000 for installments of 30,000, and 5.9887 for seven years.
    const terms = { ...terms2016, annuities: Object.assign([...terms2016.annuities], { 6: 5, 7: 5.9887 }) };
    const facts = { liability: 1_100_000, normalCost: 20_000, assets: 1_150_000 };
    const nine = valued(
      ledgerWith({ carryoverBalance: 40_000, prefundingBalance: 60_000, shortfall: [6, 30_000] }),
      facts,
      terms,
    );
    expectDollars(nine.mrc, 50_000);
    expectDollars(nine.mrc - nine.creditBalance, 10_000);
    const ledger = ledgerWith({ carryoverBalance: 31_000, prefundingBalance: 60_000, shortfall: [6, 30_000] });
    expectDollars(valued(ledger, facts, terms).mrc, 31_799);
    ledger.close(0, 0);
    expectDollars(60_000 - ledger.prefunding, 799);
  });

  test('example 12: installments stay as set when rates move', () => {
    const ledger = ledgerWith();
    expectDollars(
      valued(ledger, { liability: 2_000_000, assets: 1_700_000 }, ppaTerms([0.055, 0.06, 0.06], 7)).mrc,
      50_358,
    );
    ledger.close(ledger.due.mrc, 0);
    expectDollars(
      valued(ledger, { liability: 2_000_000, assets: 1_600_000 }, ppaTerms([0.0575, 0.0625, 0.0625], 7)).mrc,
      73_497,
    );
  });

  test('example 13: a waiver from before 2008', () => {
    const charge = 300_000 / annuityDue(5, 0.085);
    expectDollars(charge, 70_166);
    expectDollars(ledgerWith({ waiver: [4, charge] }).waivers.valueBy(terms2016.annuities), 260_318);
  });
});

describe('26 CFR 1.430(f)-1(g)', () => {
  function closed(balances, contribution, actualReturn, used) {
    const ledger = ledgerWith({ ...balances, mrc: 100_000 });
    valued(ledger, { liability: 1e6, assets: 1e6 }, ppaTerms([0.06, 0.06, 0.06], 7));
    ledger.close(contribution, actualReturn, used);
    return ledger;
  }

  test.each([
    [1, 142_198, 0, 25_500, 44_730],
    [2, 140_824, 0, 25_500, 43_273],
    [3, 85_000, 15_000, 10_200, 0],
    [4, 140_824, 15_000, 10_200, 58_573],
  ])('example %i, from the discounted contribution', (_, contribution, used, carryover, prefunding) => {
    const ledger = closed({ carryoverBalance: 25_000 }, contribution, 0.02, used);
    expectDollars(ledger.carryover, carryover);
    expectDollars(ledger.prefunding, prefunding);
  });

  test('example 7: carryover goes first', () => {
    expectDollars(
      closed({ carryoverBalance: 10_200, prefundingBalance: 58_573 }, 50_000, 0.07, 50_000).prefunding,
      20_087,
    );
  });
});

test('26 CFR 1.436-1(j)(10), examples 1 and 4', () => {
  expect(100 * adjustedAttainment(2_100_000, 200_000, 2_500_000, 100_000)).toBeCloseTo(76.92, 2);
  expect(100 * adjustedAttainment(3_000_000, 200_000, 3_200_000, 400_000)).toBeCloseTo(88.89, 2);
});

describe('by hand from the statute', () => {
  const plan = { liability: 1000, normalCost: 50 };

  test('a balance cannot be used after a year under 80%', () => {
    expect(
      valued(ledgerWith({ prefundingBalance: 90, priorFunded: 0.79 }), { ...plan, assets: 950 }).creditBalance,
    ).toBe(0);
    expect(
      valued(ledgerWith({ prefundingBalance: 90, priorFunded: 0.8 }), { ...plan, assets: 950 }).creditBalance,
    ).toBe(90);
  });

  test('accruals stop under 60%, unless giving up balances avoids it', () => {
    expect(valued(ledgerWith({ prefundingBalance: 100 }), { ...plan, assets: 650 })).toMatchObject({
      isFrozen: true,
      aftap: 0.55,
    });
    const ledger = ledgerWith({ prefundingBalance: 100 }, { giveUpBalances: true });
    expect(valued(ledger, { ...plan, assets: 650 }).isFrozen).toBe(false);
    expect(ledger.prefunding).toBeCloseTo(50, 6);
  });

  test('the deductible maximum is 150% of the target, plus normal cost, less assets', () => {
    expect(valued(ledgerWith(), { ...plan, assets: 900, secondLiability: 1200 }).maximum).toBe(1800 + 50 - 900);
  });

  test('the corridor, and the floor of 5% under the long average', () => {
    expect(corridorRate(0.03, 0.06, 2011)).toBe(0.03);
    expect(corridorRate(0.03, 0.06, 2015)).toBeCloseTo(0.054, 12);
    expect(corridorRate(0.03, 0.04, 2025)).toBeCloseTo(0.0475, 12);
    expect(corridorRate(0.09, 0.06, 2035)).toBeCloseTo(0.078, 12);
  });

  test('2022 lengthens amortization and starts it afresh', () => {
    const segments = Array(3).fill([0.05, 0.05, 0.05]);
    const terms = ppa(defaultSettings('ppa')).terms({ firstYear: 2021, spot: [0.05, 0.05, 0.05], segments });
    expect(terms.map(({ amortizationYears, isFreshStart }) => [amortizationYears, isFreshStart])).toEqual([
      [7, false],
      [15, true],
      [15, false],
    ]);
  });

  test('the variable premium is on whole thousands, up to the cap', () => {
    expect(variablePremium(0.052, 10_001, Infinity)).toBe(572);
    expect(variablePremium(0.052, 1e6, 6860)).toBe(6860);
  });
});

describe('over several years, by hand at 5%', () => {
  const five = (years) => ppaTerms([0.05, 0.05, 0.05], years);
  const run = (years, filing, settings) =>
    dues(new PpaLedger(defaultSettings('ppa', settings)), five(7), years, filing);
  const a = (years) => annuity(years, 0.05);

  test('normal cost stays in the minimum when accruals stop: 26 CFR 1.430(d)-1(c)(1)(iii)(D)', () => {
    const [due] = run([{ liability: 1e6, normalCost: 50_000, assets: 599_000, terms: five(15) }]);
    expectDollars(due.mrc, 86_794);
    expectDollars(due.maximum, 1_550_000 - 599_000);
    expect(due.isFrozen).toBe(true);
    expect(run([{ assets: 600 }])[0].isFrozen).toBe(false);
  });

  test("the first year's minimum and AFTAP are as filed, and no waiver is added to them", () => {
    const [due] = run([{ assets: 900, hasWaiver: true }], { mrc: 33, aftap: 0.55, prefundingBalance: 200 });
    expect(due).toMatchObject({ mrc: 33, aftap: 0.55, isFrozen: true, creditBalance: 200 });
    expect(run([{ assets: 900 }], { mrc: 33 })[0].aftap).toBe(0.9);
  });

  test('the 80% test takes line 2b, not market value', () => {
    const filing = { mrc: 0, prefundingBalance: 100 };
    const years = [{ assets: 850, earned: 0 }, { assets: 1000 }];
    expect(run(years, { ...filing, actuarialAssets: 910 })[1].creditBalance).toBe(100);
    expect(run(years, filing)[1].creditBalance).toBe(0);
  });

  test('a plan goes on smoothing only if its filing shows that it does, or the setting says so', () => {
    // Assets were expected to reach (1,000 + 30 − 70) × 1.05 = 1,008, so there is a loss of 60.
    const years = [{ assets: 1000, benefits: 70, paid: 30 }, { assets: 948 }];
    const second = (filing, settings) => run(years, filing, settings)[1].actuarialAssets;
    expect(second({ actuarialAssets: 1030 })).toBeCloseTo(948 + 40 + 10, 9);
    expect([second({ actuarialAssets: 1001 }), second({ actuarialAssets: 0 }), second({})]).toEqual([948, 948, 948]);
    expect(second({}, { smoothingYears: 2 })).toBeCloseTo(948 + 30, 9);
    expect(second({ actuarialAssets: 1030 }, { smoothingYears: 1 })).toBe(948);
  });

  test.each([
    [0.08, 0.08],
    [NaN, 0.05],
    [0, 0.05],
    [8, 0.05],
  ])('filed bases run until they are cleared, at a filed rate of %d', (effectiveRate, rate) => {
    const shortfall = { shortfallOutstanding: 40 * annuity(4, rate), shortfallInstallment: 40 };
    const waiver = { waiverOutstanding: 10 * annuity(2, rate), waiverInstallment: 10 };
    const [, due] = run([{ assets: 800 }, { assets: 800 }], { mrc: 50, effectiveRate, ...shortfall, ...waiver });
    expect(due.mrc).toBeCloseTo(50 + (200 - 40 * a(3) - 10) / a(7), 6);
  });

  test('filed bases that would never clear stop at 15 and 5 years', () => {
    const filing = {
      mrc: 3,
      shortfallOutstanding: 900,
      shortfallInstallment: 2,
      waiverOutstanding: 90,
      waiverInstallment: 1,
    };
    expect(run([{ assets: 800 }, { assets: 800 }], filing)[1].mrc).toBeCloseTo(3 + (200 - 2 * a(14) - a(4)) / a(7), 9);
  });

  test('the fresh start drops old bases and spreads the whole shortfall over 15 years', () => {
    const years = [{ assets: 700 }, { assets: 800, terms: { ...five(15), isFreshStart: true } }];
    expect(mrcs(run(years))).toEqual(near([300 / a(7), 200 / a(15)]));
  });

  test('reaching the target exactly wipes the bases', () => {
    expect(mrcs(run([{ assets: 700 }, { assets: 1000, normalCost: 9 }, { assets: 900 }])).slice(1)).toEqual(
      near([9, 100 / a(7)]),
    );
  });

  test('a plan whose gross assets meet the target sets no new base, but pays its old ones', () => {
    const filing = { carryoverBalance: 100, priorFunded: 0.7 };
    const [first, second] = run(
      [
        { assets: 950, earned: 0 },
        { assets: 1000, normalCost: 9 },
      ],
      filing,
    );
    expect([first.mrc, second.mrc]).toEqual(near([150 / a(7), 9 + 150 / a(7)]));
  });

  test('a prefunding balance that cannot be used does not cost the exemption', () => {
    const plan = [{ assets: 1010, normalCost: 9 }];
    expect(mrcs(run(plan, { prefundingBalance: 80, priorFunded: 0.7 }))).toEqual([9]);
    expect(mrcs(run(plan, { prefundingBalance: 80 }))).toEqual(near([9 + 70 / a(7)]));
    expect(
      run([{ assets: 1090, normalCost: 9 }], { prefundingBalance: 80, carryoverBalance: 30 })[0].creditBalance,
    ).toBe(110);
  });

  test('balances are given up, carryover first, only as far as reaches 80%', () => {
    const filing = { carryoverBalance: 60, prefundingBalance: 40 };
    const left = (assets) => run([{ assets }], filing)[0].creditBalance;
    expect([850, 950, 790, 590].map(left)).toEqual(near([50, 100, 100, 100]));
    expect(run([{ assets: 1000 }], { carryoverBalance: 300 })[0].creditBalance).toBe(300);
  });

  test('the sponsor may add only a share of its excess to the balance', () => {
    const [, due] = run([{ assets: 1000, normalCost: 10, paid: 50 }, { assets: 1100 }], {}, { addToPrefunding: 0.25 });
    expect(due.creditBalance).toBeCloseTo(0.25 * 40 * 1.05, 9);
  });

  test('the maximum is never under the cash that is owed', () => {
    expect(run([{ assets: 900, secondLiability: 500 }], { mrc: 33 })[0].maximum).toBe(33);
  });

  test('three waivers are granted in 15 years, and a year with nothing to waive uses none', () => {
    const year = (assets) => ({ assets, normalCost: 1000, hasWaiver: true });
    const years = [year(2500), year(1000), year(1000), year(1000), year(1000)];
    expect(mrcs(run(years))).toEqual([0, 0, 0, 0, 1000]);
  });
});

describe('rates along a path, by hand', () => {
  const segments = [0.03, 0.07, 0.07].map((rate) => [rate - 0.01, rate, rate + 0.01]);
  const along = (firstYear, settings, previousSpot) =>
    ppa(defaultSettings('ppa', settings)).terms({ firstYear, segments, previousSpot });

  test('before 2012 the rate is the mean of two years', () => {
    expect(along(2009).map(({ rate }) => rate)).toEqual(near([0.03, 0.05, 0.07]));
    expect(along(2009, {}, 0.05)[0].rate).toBeCloseTo(0.04, 12);
  });

  test('later it is held within 10% of a slowly moving average, but the rate for deductions is not', () => {
    const terms = along(2015, { longAverageRate: 0.06 });
    expect(terms.map(({ rate }) => rate)).toEqual(near([0.9 * 0.06, 0.9 * 0.0588, 1.1 * (0.0588 + 0.0112 / 25)]));
    expect(terms.map(({ secondRate }) => secondRate)).toEqual(near([0.03, 0.05, 0.07]));
    // The first segment's average is a point lower, and discounts the second payment.
    expect(terms[0].annuities[2]).toBeCloseTo(1 + 1 / 1.045, 12);
  });

  test('a fixed period has no fresh start', () => {
    expect(along(2021, { amortizationYears: 30 })[1]).toMatchObject({ amortizationYears: 30, isFreshStart: false });
  });
});

test('balances come off assets only under 100%, and a plan with no target is fully funded: 436(j)', () => {
  expect([
    adjustedAttainment(1000, 300, 1000),
    adjustedAttainment(200, 300, 1000),
    adjustedAttainment(5, 0, 0),
  ]).toEqual([1, 0, 1]);
});

describe('a sponsor that gives up locked balances, by hand at 5%', () => {
  const terms = ppaTerms([0.05, 0.05, 0.05], 7);
  const a7 = annuity(7, 0.05);
  /** The minimum, and the two balances that are kept. */
  function after(plan, filing, giveUpLockedBalances = true) {
    const ledger = ledgerWith(filing, { giveUpLockedBalances });
    return [valued(ledger, { liability: 1000, ...plan }, terms).mrc, ledger.carryover, ledger.prefunding];
  }
  const locked = { prefundingBalance: 330, priorFunded: 0.79 };

  test('a balance that cannot be used goes, where it keeps old bases alive or adds to the shortfall', () => {
    const plan = { assets: 1004, normalCost: 10 };
    expect(after(plan, { ...locked, shortfall: [6, 28] })).toEqual([6, 0, 0]);
    expect(after(plan, { ...locked, shortfall: [6, 28] }, false)).toEqual([38, 0, 330]);
    expect(after({ assets: 750 }, { ...locked, carryoverBalance: 20 })).toEqual(near([250 / a7, 0, 0]));
  });

  test.each([
    [{ normalCost: 10 }, {}, 30],
    [{}, { shortfall: [6, 28] }, 40],
    [{}, { waiver: [3, 28] }, 40],
  ])('no more goes than brings the minimum to nothing', (plan, bases, kept) => {
    expect(after({ assets: 1040, ...plan }, { ...locked, ...bases })).toEqual([0, 0, kept]);
  });

  test("a funded plan keeps what lets it pass next year's test", () => {
    expect(after({ assets: 1000 }, locked)).toEqual(near([0, 0, 200]));
    const usable = { carryoverBalance: 50, priorFunded: 0.8 };
    expect(after({ assets: 1040 }, { ...usable, prefundingBalance: 330 })).toEqual(near([200 / a7, 0, 240]));
    expect(after({ assets: 1040 }, { ...usable, prefundingBalance: 230 })).toEqual([0, 50, 230]);
  });

  test("but not if it needs the balance for this year's minimum", () => {
    // A balance of 240 pays an installment of 32.9, and a normal cost of up to 207.1.
    const kept = (normalCost) => after({ assets: 1040, normalCost }, { prefundingBalance: 330 })[2];
    expect([207, 208].map(kept)).toEqual(near([240, 330]));
  });

  test('a balance that can be used stays, and so does one in a year that is as filed', () => {
    expect(after({ assets: 750 }, { prefundingBalance: 50, priorFunded: 0.8 })).toEqual(near([300 / a7, 0, 50]));
    expect(after({ assets: 1040, normalCost: 10 }, { ...locked, mrc: 38 })).toEqual([38, 0, 330]);
  });
});
