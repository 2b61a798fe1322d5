// Expected values are the answers printed in the regulations' examples, unless a test says otherwise.
import { describe, expect, test } from 'vitest';
import { annuityDue } from '../../src/funding/amortization.js';
import { adjustedAttainment, corridorRate } from '../../src/funding/ppa-formulas.js';
import { ppa, PpaLedger, ppaTerms } from '../../src/funding/ppa.js';
import { NEW_PLAN } from '../../src/funding/regime.js';
import { defaultSettings } from '../../src/funding/settings.js';
import { variablePremium } from '../../src/pension/formulas.js';
import { expectDollars, valuation } from './helpers.js';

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
