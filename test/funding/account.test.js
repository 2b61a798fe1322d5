// The funding standard account at 10% interest. Expected values are worked by hand from the textbook's equations.
import { describe, expect, test } from 'vitest';
import { ErisaLedger } from '../../src/funding/erisa.js';
import { erisaTerms } from '../../src/funding/erisa-terms.js';
import { ObraLedger } from '../../src/funding/obra.js';
import { PbgcLedger, proposedYears } from '../../src/funding/pbgc.js';
import { annuity, dues, erisaSettings, mrcs, near } from './helpers.js';

const TEN = erisaTerms(0.1);
const NONE = erisaTerms(0);
const a = (years) => annuity(years, 0.1);
const under =
  (Ledger) =>
  (years, { terms = TEN, settings, filing } = {}) =>
    dues(new Ledger(erisaSettings(settings)), terms, years, filing);
const maximums = (all) => all.map(({ maximum }) => maximum);

describe('the 1974 law', () => {
  const run = under(ErisaLedger);

  test('filed balances are a credit that earns the assumed rate, and the first base covers them too', () => {
    const years = [{ assets: 700, normalCost: 50, paid: 100 }, { assets: 700 }];
    const [first, second] = run(years, { filing: { carryoverBalance: 20, prefundingBalance: 10 } });
    const mrc = 50 + 330 / a(30);
    expect([first.mrc, first.creditBalance, first.aftap]).toEqual(near([mrc, 30, 0.67]));
    expect(second.creditBalance).toBeCloseTo(1.1 * (130 - mrc), 9);
  });

  test('a missed payment is owed the next year, with interest', () => {
    const years = [
      { assets: 1000, normalCost: 50, paid: 0 },
      { assets: 1100, liability: 1155, normalCost: 50 },
    ];
    expect(run(years)[1]).toMatchObject({ mrc: expect.closeTo(50 + 55, 9), creditBalance: 0 });
  });

  test('each cause of new liability has its own period', () => {
    const causes = { amendment: 100, shutdown: 40, assumptionChange: 20 };
    const years = [{ assets: 1000 }, { assets: 990, liability: 1160, ...causes }];
    expect(run(years)[1].mrc).toBeCloseTo(120 / a(30) + 50 / a(15), 9);
  });

  test('a new rate changes the installment, and not the balance', () => {
    const left = 1.1 * (300 - 300 / a(30));
    const years = [{ assets: 700 }, { assets: 1000 - left, terms: erisaTerms(0.05) }];
    expect(run(years)[1].mrc).toBeCloseTo(left / annuity(29, 0.05), 9);
  });

  test('the full funding limit wipes the bases, so that a later loss starts afresh', () => {
    const years = [
      { assets: 700, normalCost: 50 },
      { assets: 1045, normalCost: 50 },
      { assets: 900, normalCost: 50 },
    ];
    expect(mrcs(run(years))).toEqual(near([50 + 300 / a(30), 5, 50 + 100 / a(15)]));
  });

  test('the limit takes the lesser of market and actuarial value, and a filed value counts only with smoothing', () => {
    const [years, filing] = [[{ assets: 1030, normalCost: 50 }], { actuarialAssets: 1045 }];
    const [smoothed] = run(years, { filing, settings: { smoothing: { method: 'write-up' } } });
    expect([smoothed.actuarialAssets, smoothed.mrc]).toEqual(near([1045, 20]));
    expect(run(years, { filing })[0].actuarialAssets).toBe(1030);
  });

  test('smoothing expects the contribution less benefits to earn the assumed rate', () => {
    const years = [{ assets: 900, benefits: 80, paid: 30 }, { assets: 900 }];
    expect(run(years, { settings: { smoothing: { method: 'write-up' } } })[1].actuarialAssets).toBeCloseTo(935, 9);
  });

  test('the maximum pays off the liability in ten years, and a new loss lengthens that in proportion', () => {
    const first = 50 + 300 / a(10);
    const left = 1.1 * (300 - 300 / a(10));
    const years = [
      { assets: 700, normalCost: 50, paid: first },
      { assets: 1000 - 2 * left, normalCost: 50 },
    ];
    // Half of the combined base has nine years left and half has ten.
    const forNineAndAHalf = 11 * (1 - 1.1 ** -9.5);
    expect(maximums(run(years))).toEqual(near([first, 50 + (2 * left) / forNineAndAHalf]));
  });

  test('the maximum stops at the full funding limit', () => {
    expect(maximums(run([{ assets: 1030, normalCost: 50 }]))).toEqual(near([20]));
  });

  test("an earlier waiver's installment cannot be waived: ERISA section 303(a)", () => {
    const years = [1000, 1155].map((liability, t) => ({
      liability,
      assets: 1000 * 1.1 ** t,
      normalCost: 50,
      hasWaiver: true,
    }));
    expect(mrcs(run(years))).toEqual(near([0, 55 / a(15)]));
  });

  test.each([
    [ErisaLedger, undefined, [0, 1, 2, 3, 4, 15, 16]],
    [ObraLedger, undefined, [0, 1, 2, 15, 16]],
    [ErisaLedger, 1, [0, 15]],
  ])('only so many waivers are granted in any 15 years', (Ledger, waiverLimit, expected) => {
    const years = Array(17).fill({ assets: 500, normalCost: 1000, secondNormalCost: 9000, hasWaiver: true });
    const paid = mrcs(under(Ledger)(years, { terms: NONE, settings: { waiverLimit } }));
    const unwaived = years.map((_, t) => {
      const upToNow = [...years.slice(0, t), { ...years[t], hasWaiver: false }];
      return under(Ledger)(upToNow, { terms: NONE, settings: { waiverLimit } })[t].mrc;
    });
    expect([...years.keys()].filter((t) => paid[t] < unwaived[t])).toEqual(expected);
  });

  describe('the alternative minimum', () => {
    const options = { terms: NONE, settings: { alternativeMinimum: true } };
    const plan = { assets: 700, normalCost: 50, secondLiability: 705, secondNormalCost: 30 };

    test('is the lesser normal cost plus all unfunded accrued benefits, if that takes less cash', () => {
      expect(mrcs(run([plan], options))).toEqual([35]);
      expect(mrcs(run([{ ...plan, secondLiability: 740 }], options))).toEqual([60]);
      expect(mrcs(run([plan], { terms: NONE }))).toEqual([60]);
      const [due] = run([plan], { ...options, filing: { carryoverBalance: 15 } });
      expect(due.mrc - due.creditBalance).toBe(35);
    });

    test('leaves no deficiency to spread in a year that does not elect it', () => {
      // The 60 that was missed is owed at once, beside this year's 60.
      const first = { ...plan, secondLiability: 1000, paid: 0 };
      expect(mrcs(run([first, { ...plan, liability: 1050, secondLiability: 1050 }], options))).toEqual(near([60, 120]));
    });

    test('leaves a deficiency that is repaid over five years on going back', () => {
      const second = { ...plan, assets: 735, liability: 1050, secondLiability: 740 };
      const back = { ...plan, assets: 770, liability: 1100, secondLiability: 1100 };
      expect(mrcs(run([plan, second, back], options))).toEqual(near([35, 35, 60 + (25 + 25) / 5]));
    });
  });
});

describe('the 1987 law', () => {
  const run = under(ObraLedger);
  const terms = erisaTerms(0.1, 0.08);
  const b = (years) => annuity(years, 0.08);

  test('old unfunded current liability is paid over 18 years at its own rate, less what is paid already', () => {
    const years = [{ assets: 700, normalCost: 50, secondLiability: 1200 }];
    const additional = 1.08 * (500 / b(18) - 300 / a(30));
    expect(run(years, { terms })[0].mrc).toBeCloseTo(50 + 300 / a(30) + additional / 1.1, 9);
  });

  test('only what the old liability does not cover is new', () => {
    // The plan stays 1,000 short on the actuary's measure, apart from what it pays, so no new base arises.
    const [old, left] = [1500 / b(18), 1.08 * (1500 - 1500 / b(18))];
    const regular = 1000 / a(30);
    const first = regular + (1.08 * (old - regular)) / 1.1;
    const years = [
      { assets: 1000, liability: 2000, secondLiability: 2500 },
      { assets: 2000, liability: 2000 + 1.1 * (1000 - first), secondLiability: 4000 },
    ];
    const fresh = (0.3 - 0.25 * (0.5 - 0.35)) * (2000 - left);
    expect(mrcs(run(years, { terms }))).toEqual(near([first, first + (1.08 * fresh) / 1.1]));
  });

  test('a shutdown is charged over seven years, or by its unfunded benefits if they are more', () => {
    const start = { assets: 1000, secondLiability: 1000 };
    const shut = { assets: 1000, liability: 1140, shutdown: 140, secondLiability: 1140 };
    expect(run([start, shut], { terms: NONE })[1].mrc).toBeCloseTo(140 / 5 + 140 / 7, 9);
    const large = { assets: 1000, liability: 2000, shutdown: 1000, secondLiability: 2000, benefits: 800 };
    expect(run([start, large], { terms: NONE })[1].mrc).toBeCloseTo(1000 / 5 + 400 * 0.5, 9);
  });

  test('the 150% limit is taken at the end of the year, and what it cuts off is repaid in ten', () => {
    const plan = { assets: 1000, normalCost: 50, benefits: 20, secondLiability: 680, secondNormalCost: 30 };
    const limit = 1.5 * (710 * 1.08 - 20 * 1.04) - (1100 - 20 * 1.05);
    const next = { assets: 1000, liability: 1000 + 55 - limit, normalCost: 50 };
    const [first, second] = run([plan, { ...next, secondLiability: 900 }], { terms });
    expect([first.mrc, first.maximum]).toEqual(near([limit / 1.1, limit / 1.1]));
    expect(second.mrc).toBeCloseTo(50 + (55 - limit) / a(10), 9);
  });

  test('the 150% limit takes the lesser of market and actuarial value', () => {
    const plan = { assets: 1000, normalCost: 50, secondLiability: 640, secondNormalCost: 40 };
    const options = { terms: NONE, filing: { actuarialAssets: 1010 }, settings: { smoothing: { method: 'write-up' } } };
    expect(run([plan], options)[0].mrc).toBe(1.5 * 680 - 1000);
  });

  test('a credit balance is taken off the assets in both limits', () => {
    const filing = { carryoverBalance: 10 };
    const plan = { assets: 1000, normalCost: 50, secondLiability: 640, secondNormalCost: 40 };
    expect(run([plan], { terms: NONE, filing })[0].mrc).toBe(1020 - 990);
    expect(run([{ assets: 1040, normalCost: 50 }], { terms: NONE, filing })[0].mrc).toBe(20);
  });

  test('a credit balance adds to unfunded current liability', () => {
    const [due] = run([{ assets: 700, secondLiability: 1000 }], { terms: NONE, filing: { carryoverBalance: 60 } });
    expect(due.mrc).toBeCloseTo(360 / 18, 9);
  });

  test('old liability is forgotten once the plan is funded, so that a later shortfall is all new', () => {
    const years = [{ assets: 820 }, { assets: 1010 }, { assets: 800 }];
    expect(mrcs(run(years, { terms: NONE }))).toEqual(near([10, 0, 200 / 5 + 200 * 0.1875]));
  });

  test('unfunded current liability can always be deducted', () => {
    const [due] = run([{ assets: 700, normalCost: 50, secondLiability: 1200 }], { terms });
    expect(due.maximum).toBeCloseTo((1250 * 1.08 - 770) / 1.1, 9);
  });

  test('a waiver bears 150% of the midterm rate', () => {
    const years = [
      { assets: 1000, normalCost: 50, hasWaiver: true },
      { assets: 1100, liability: 1155, normalCost: 500, secondLiability: 1000 },
    ];
    // The limit leaves room for the installment, since the waived 55 is still unfunded.
    expect(run(years, { settings: { midtermRate: 0.1 } })[1].mrc).toBeCloseTo(500 + 55 / annuity(5, 0.15), 9);
  });

  test("late installments are 22.5% of this year's minimum or 25% of last year's, less the balance", () => {
    const settings = { paysLate: true, midtermRate: 0.08 };
    const grown = (rate) => [0.75, 0.5, 0.25, 0].reduce((sum, time) => sum + (1 + rate) ** time, 0);
    const penalty = grown(0.14) - grown(0.1);
    const years = [
      { assets: 1000, normalCost: 40 },
      { assets: 1000, normalCost: 400 },
    ];
    const paid = mrcs(run(years, { settings }));
    expect(paid[0]).toBeCloseTo(40 + (0.225 * 40 * penalty) / 1.1, 9);
    // The penalty was paid in but assets did not grow, which is a loss that the full funding limit cuts off.
    expect(paid[1]).toBeCloseTo(400 + (0.25 * 44 * penalty) / 1.1, 9);
    const withBalance = run([{ assets: 1020, normalCost: 40, secondLiability: 900 }], {
      settings,
      filing: { carryoverBalance: 20 },
    });
    expect(withBalance[0].mrc).toBeCloseTo(40 + ((9 - 5) * penalty) / 1.1, 9);
  });
});

describe("PBGC's proposal", () => {
  const run = under(PbgcLedger);

  test('Table 8-1 is read along straight lines, and is level beyond its edges', () => {
    const cells = [
      [0.6, 0.4],
      [0.35, 0.1],
      [0.8, 0.9],
      [1, 0],
      [0, 0.1],
    ].map((at) => proposedYears(...at));
    expect(cells).toEqual(near([(12 + 8) / 2, 20 - 13 / 4, 20.5, 5, 30]));
  });

  test('faster amortization, where it is half of the contribution', () => {
    const normalCost = 600 / a(30);
    expect(run([{ assets: 500, normalCost }])[0].mrc).toBeCloseTo(normalCost + 600 / a(14), 9);
  });

  test('a fall is repaid in three installments, and reaching 110% forgives the rest', () => {
    const paid = (...assets) => mrcs(run(assets.map((value) => ({ assets: value, normalCost: 10 }))));
    const installment = 10 + 300 / a(3);
    expect(paid(1100, 800, 900, 950).slice(1)).toEqual(near(Array(3).fill(installment)));
    expect(paid(1100, 800, 1100, 1070)[3]).toBeCloseTo(10 + 30 / a(3), 9);
  });

  test('nothing is owed beyond what reaches 110%, with the credit balance left out of assets', () => {
    const years = [{ assets: 1090, normalCost: 10, benefits: 120 }];
    expect(run(years, { filing: { carryoverBalance: 5 } })[0].mrc).toBeCloseTo(10 + 15, 9);
  });

  test('a waiver is repaid over 15 years times the funded ratio', () => {
    const years = [
      { assets: 600, normalCost: 900, hasWaiver: true },
      { assets: 600, liability: 1900, hasWaiver: true },
    ];
    expect(run(years, { terms: NONE })[1].mrc).toBeCloseTo((900 + 500 / 30) / 9, 9);
  });
});

describe("Ippolito's Table 8-6", () => {
  // A plan has assets of 87.8 against an ongoing liability of 100. His first column gives its current liability.
  const maximum = (assets, terminationRatio) => {
    const plan = {
      assets,
      liability: 100,
      normalCost: 500,
      secondLiability: 8780 / terminationRatio,
      secondNormalCost: 0,
    };
    return under(ObraLedger)([plan], { terms: NONE })[0].maximum;
  };

  // Normal cost is so large that only the 150% limit binds. At 10% he prints the plan's own ratio, 0.4 under the limit.
  test.each([
    [5, 106.8, 123.2],
    [7.5, 126.2, 104.3],
    [10, 149.3, 87.8],
    [12.5, 176.5, 74.5],
    [15, 209.3, 62.8],
    [20, 299.4, 43.8],
  ])('the highest ongoing ratio at an interest rate of %d', (rate, terminationRatio, printed) => {
    expect(Math.abs(40 + maximum(40, terminationRatio) - printed)).toBeLessThan(rate === 10 ? 0.45 : 0.2);
    expect(maximum(87.8, terminationRatio) > 0).toBe(rate <= 10);
  });
});

describe("Ippolito's steel rule", () => {
  const run = (years, terms, filing) => under(ObraLedger)(years, { terms, filing: { isSteel: true, ...filing } });

  test('the minimum raises the funded ratio by one point, after interest, accruals and benefits', () => {
    const plan = { assets: 450, normalCost: 40, secondLiability: 800, secondNormalCost: 30, benefits: 20 };
    const [{ mrc }] = run([plan], erisaTerms(0.1, 0.08), { carryoverBalance: 50 });
    expect(((400 + mrc) * 1.1 - 20 * 1.05) / (830 * 1.08 - 20 * 1.04)).toBeCloseTo(0.51, 12);
  });

  test('it lasts five years, and never raises the minimum', () => {
    const years = [400, 410, 420, 430, 440, 450].map((assets) => ({ assets }));
    const paid = mrcs(run(years, NONE));
    expect(paid.slice(0, 5)).toEqual(near([10, 10, 10, 10, 10]));
    expect(paid[5]).toBeGreaterThan(600 / 18);
    expect(run(years, NONE, { isSteel: false })[0].mrc).toBeCloseTo(600 / 18, 9);
    expect(run([{ assets: 910 }], NONE)[0].mrc).toBeCloseTo(90 / 18, 9);
  });

  test('what is spared of the regular charges is repaid in ten years, and of the additional charge is not', () => {
    // Of 20 in amortization, 10 is spared. The second year's accruals lift the limit, and its current liability is funded.
    const next = { assets: 410, secondLiability: 410, secondNormalCost: 100 };
    expect(mrcs(run([{ assets: 400 }, next], NONE))).toEqual(near([10, 20 + 10 / 10]));
  });
});
