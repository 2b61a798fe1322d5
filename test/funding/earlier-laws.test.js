import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { annuityDue } from '../../src/funding/amortization.js';
import { ErisaLedger } from '../../src/funding/erisa.js';
import { erisaTerms } from '../../src/funding/erisa-terms.js';
import { newLiabilityShare, ObraLedger, quarterlyAccumulation, weightedRate } from '../../src/funding/obra.js';
import { PbgcLedger, proposedYears } from '../../src/funding/pbgc.js';
import { NEW_PLAN } from '../../src/funding/regime.js';
import { Random } from '../../src/stats/random.js';
import { erisaSettings, expectDollars, minimums, quiet, rounded, valuation } from './helpers.js';

describe('Ippolito (1989)', () => {
  test('Table 8-3', () => {
    expect(rounded([0.8, 0.6, 0.4, 0.2, 0].map(newLiabilityShare))).toEqual([0.1875, 0.2375, 0.2875, 0.3, 0.3]);
    // He compounds 8% continuously, which a million payments a year come close to. He prints 8.79% and 10.49%.
    const yearly = (years) => 1e6 / annuityDue(1e6 * years, 0.08 / 1e6);
    expect(yearly(30)).toBeCloseTo(0.08798, 5);
    expect(Math.abs(yearly(18) - 0.1049)).toBeLessThan(0.0001);
  });

  test('Table 8-4', () => {
    const after = (Ledger) =>
      minimums(new Ledger(erisaSettings()), erisaTerms(0), { assets: 60_000, liability: 60_000 }, [
        {},
        { amendment: 15_000 },
        ...quiet(4),
      ]).slice(1);
    after(ErisaLedger).forEach((mrc) => expectDollars(mrc, 500));
    after(ObraLedger).forEach((mrc, year) => expectDollars(mrc, [2812, 2172, 1711, 1372, 1114][year]));
  });

  test('falling rates: $1,215 at the average rate and $12,900 at the market rate', () => {
    // He rounds the funded ratio, 17/23, to 74%.
    expectDollars(newLiabilityShare(0.74) * 6000, 1215);
    const charge = (current) => {
      const ledger = new ObraLedger(erisaSettings());
      ledger.open(NEW_PLAN);
      ledger.value(valuation({ assets: 17_000, liability: 17_000 }), erisaTerms(0));
      ledger.close(0);
      // He ignores the full funding limits, so the other measures are set clear of them.
      ledger.value(
        valuation({ assets: 17_000, liability: 60_000, secondLiability: current, secondNormalCost: 60_000 }),
        erisaTerms(0),
      );
      return ledger.due.mrc;
    };
    expectDollars(charge(23_000) - charge(17_000), 1215);
    expectDollars(charge(60_000) - charge(17_000), 12_900);
    expect(weightedRate([0.06, 0.06, 0.06, 0], 3)).toBeCloseTo(0.036, 12);
  });

  test('Table 8-1', () => {
    expect([
      proposedYears(0.5, 0.7),
      proposedYears(0.9, 0.1),
      proposedYears(0.7, 0.9),
      proposedYears(0.1, 0.1),
    ]).toEqual([28, 5, 25, 30]);
  });

  test("PBGC's proposal takes the greatest of its rules, by hand", () => {
    const due = (...plans) => {
      const ledger = new PbgcLedger(erisaSettings());
      ledger.open(NEW_PLAN);
      return plans.map((plan) => {
        ledger.value(valuation({ liability: 1000, ...plan }), erisaTerms(0));
        const { mrc } = ledger.due;
        ledger.close(mrc);
        return mrc;
      });
    };
    // A frozen plan at 50% amortizes its gap to 110% over 8 years, unless benefits are more.
    expect(due({ assets: 500 })[0]).toBeCloseTo(600 / 8, 9);
    expect(due({ assets: 500, benefits: 120 })[0]).toBeCloseTo(120, 9);
    expect(due({ assets: 1100, benefits: 120 })[0]).toBe(0);
    // A fall from 110% to 80% is made good over three years.
    expect(due({ assets: 1100 }, { assets: 800 })[1]).toBeCloseTo(100, 9);
  });
});

describe('the funding standard account, by hand', () => {
  const first = (Ledger, plan, terms = erisaTerms(0), settings) => {
    const ledger = new Ledger(erisaSettings(settings));
    ledger.open(NEW_PLAN);
    ledger.value(valuation({ liability: 1000, normalCost: 50, ...plan }), terms);
    return ledger;
  };

  test('30 years for the minimum and 10 for the maximum', () => {
    expect(first(ErisaLedger, { assets: 700 }).due).toMatchObject({ mrc: 60, maximum: 80 });
  });

  test('the full funding limits', () => {
    expect(first(ErisaLedger, { assets: 1030 }).due.mrc).toBe(20);
    expect(first(ObraLedger, { assets: 1000, secondLiability: 640, secondNormalCost: 40 }).due.mrc).toBe(
      1.5 * 680 - 1000,
    );
  });

  test.each([
    [ErisaLedger, 15],
    [ObraLedger, 5],
  ])('a waiver is repaid over the years of its law', (Ledger, years) => {
    const ledger = first(Ledger, { assets: 1000, secondLiability: 800, hasWaiver: true }, erisaTerms(0), {
      midtermRate: 0,
    });
    expect(ledger.due.mrc).toBe(0);
    ledger.close(0);
    ledger.value(valuation({ assets: 1000, liability: 1050, normalCost: 50, secondLiability: 800 }), erisaTerms(0));
    expect(ledger.due.mrc).toBeCloseTo(50 + 50 / years, 9);
  });

  test('late quarterly installments bear 175% of the midterm rate', () => {
    const { due } = first(ObraLedger, { assets: 1000, secondLiability: 800 }, erisaTerms(0), {
      paysLate: true,
      midtermRate: 0.08,
    });
    expect(quarterlyAccumulation(0.14)).toBeCloseTo(1.10326 + 1.06771 + 1.0333 + 1, 4);
    expect(due.mrc).toBeCloseTo(50 + 0.225 * 50 * 0.20427, 3);
  });
});

describe('in every year of random histories', () => {
  function history(seed, ledger, termsAt, check) {
    const random = new Random(seed);
    ledger.open({ ...NEW_PLAN, carryoverBalance: random.between(0, 50) });
    let [assets, liability, rate] = [random.between(400, 1200), 1000, 0.07];
    for (let year = 0; year < 30; year++) {
      const [amendment, shutdown, assumptionChange] = [0, 0, 0].map(() =>
        year > 0 && random.chance(0.2) ? random.between(0, 80) : 0,
      );
      liability += amendment + shutdown + assumptionChange;
      const plan = valuation({
        assets,
        liability,
        amendment,
        shutdown,
        assumptionChange,
        normalCost: 40,
        benefits: 30,
        secondLiability: liability * random.between(0.6, 1.2),
        hasWaiver: random.chance(0.1),
      });
      ledger.value(plan, termsAt(rate));
      const { mrc, creditBalance, maximum } = ledger.due;
      expect(maximum).toBeGreaterThanOrEqual(Math.max(0, mrc - creditBalance));
      check(plan);
      const [paid, earned] = [
        Math.max(0, mrc - creditBalance) + (random.chance(0.3) ? random.between(0, 100) : 0),
        random.between(-0.2, 0.3),
      ];
      ledger.close(paid, earned);
      [assets, liability] = [
        (assets + paid - 30) * (1 + earned),
        (liability + 10) * (1 + rate) * random.between(0.97, 1.03),
      ];
      if (random.chance(0.2)) rate = random.between(0.04, 0.09);
    }
  }

  test.each([ErisaLedger, ObraLedger, PbgcLedger])('equation 10.12b holds: %o', (Ledger) => {
    fc.assert(
      fc.property(fc.nat(), fc.boolean(), (seed, paysLate) => {
        const ledger = new Ledger(erisaSettings({ paysLate }));
        history(seed, ledger, erisaTerms, ({ liability, assets }) =>
          expect(ledger.outstanding() - ledger.account - ledger.reconciliation).toBeCloseTo(liability - assets, 6),
        );
      }),
    );
  });
});
