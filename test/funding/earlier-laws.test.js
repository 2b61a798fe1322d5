import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { annuityDue, yearsToClear } from '../../src/funding/amortization.js';
import { ErisaLedger } from '../../src/funding/erisa.js';
import { erisaTerms } from '../../src/funding/erisa-terms.js';
import { FriedmanLedger, friedmanTerms } from '../../src/funding/friedman.js';
import { newLiabilityShare, ObraLedger, quarterlyAccumulation, weightedRate } from '../../src/funding/obra.js';
import { PbgcLedger, proposedYears } from '../../src/funding/pbgc.js';
import { NEW_PLAN } from '../../src/funding/regime.js';
import { defaultSettings } from '../../src/funding/settings.js';
import { AssetSmoother } from '../../src/funding/smoothing.js';
import { Random } from '../../src/stats/random.js';
import { expectDollars, valuation } from './helpers.js';

const erisaSettings = (changes) => defaultSettings('erisa', changes);

/** The minimum of each year for a sponsor that pays it. A year may bring an asset `loss` or an `amendment`. */
function minimums(ledger, terms, start, years) {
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

const quiet = (count) => Array(count).fill({});
const rounded = (values) => values.map((value) => Math.round(value * 1e6) / 1e6 + 0);

describe('Friedman (2005)', () => {
  function yearEndPayments(schedule) {
    const settings = defaultSettings('friedman', { schedule });
    const start = { assets: 2e7, liability: 2e7 };
    return minimums(new FriedmanLedger(settings), friedmanTerms(0.07, settings), start, [
      { loss: 1e6 },
      ...quiet(7),
    ]).map((mrc) => 1.07 * mrc);
  }

  test('the level schedule for a loss of $1m', () => {
    yearEndPayments('level').forEach((payment, year) => expectDollars(payment, year < 7 ? 185_553 : 0));
  });

  test('the increasing schedule', () => {
    const printed = [70_000, 117_619, 161_905, 202_857, 240_476, 274_762, 305_714, 0];
    yearEndPayments('increasing').forEach((payment, year) => expectDollars(payment, printed[year]));
  });

  test('Appendix E: smoothed assets under five-year bases make a pyramid', () => {
    const ledger = new ObraLedger(erisaSettings({ smoothing: { method: 'moving-average', years: 5 } }));
    const paid = minimums(ledger, erisaTerms(0), { assets: 1000, liability: 1000, secondShare: 0.9 }, [
      {},
      { loss: 25 },
      ...quiet(9),
    ]);
    expect(rounded(paid.slice(1))).toEqual([1, 2, 3, 4, 5, 4, 3, 2, 1, 0]);
  });

  // The appendix ignores the full funding limit. An unrelated debt keeps the plan clear of it, and is taken off again.
  function appendixF(makeLedger, terms, start, amendment) {
    const run = (losses) =>
      minimums(
        makeLedger(),
        terms,
        { ...start, normalCost: 5 },
        losses.map((loss) => ({ loss, amendment })),
      );
    const [shocked, calm] = [run([0, 25, -25, 0, 0, 0, 0, 0]), run(Array(8).fill(0))];
    return rounded(shocked.map((mrc, year) => 5 + mrc - calm[year]).slice(1));
  }

  test('Appendix F: current law', () => {
    const start = { assets: 700, liability: 1000, secondShare: 0.6 };
    expect(appendixF(() => new ObraLedger(erisaSettings()), erisaTerms(0), start, 0)).toEqual([10, 5, 5, 5, 5, 0, 5]);
  });

  test('Appendix F: gains and losses offset first', () => {
    const settings = defaultSettings('friedman', { schedule: 'level', years: 5 });
    const paid = appendixF(
      () => new FriedmanLedger(settings),
      friedmanTerms(0, settings),
      { assets: 1000, liability: 1000 },
      50,
    );
    expect(paid).toEqual([10, 4, 4, 4, 4, 4, 5]);
  });

  test('the options, by hand', () => {
    const first = (changes, plan, filing) => {
      const settings = defaultSettings('friedman', changes);
      const ledger = new FriedmanLedger(settings);
      ledger.open({ ...NEW_PLAN, ...filing });
      ledger.value(valuation({ liability: 1000, normalCost: 40, ...plan }), friedmanTerms(0, settings));
      return ledger;
    };
    expect(
      ['none', 'required', 'allowed'].map((reversions) => first({ reversions }, { assets: 1500 }).due.reversion),
    ).toEqual([0, 100, 300]);
    expect(first({}, { assets: 1030 }).due.mrc).toBe(10);
    expect(first({ target: 0.9, schedule: 'level' }, { assets: 830 }).due.mrc).toBeCloseTo(36 + 10, 9);
    const saver = first({}, { assets: 1000 });
    saver.close(140, -0.2);
    expect(saver.creditBalance).toBe(80);
    // The minimum may rise by 2% of the liability.
    const settings = defaultSettings('friedman', { volatilityCap: true, schedule: 'level' });
    const paid = minimums(new FriedmanLedger(settings), friedmanTerms(0, settings), { assets: 1000, liability: 1000 }, [
      {},
      { loss: 350 },
      {},
    ]);
    expect(rounded(paid)).toEqual([0, 20, 40]);
  });
});

describe('Ippolito (1989)', () => {
  test('Table 8-3', () => {
    expect(rounded([0.8, 0.6, 0.4, 0.2, 0].map(newLiabilityShare))).toEqual([0.1875, 0.2375, 0.2875, 0.3, 0.3]);
    // His 8.79% for a funded plan is not reproduced: 30 level payments at 8%, at each year's end, are 8.88% (Excel's PMT).
    expect(1.08 / annuityDue(30, 0.08)).toBeCloseTo(0.0888, 4);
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

describe('asset smoothing', () => {
  function afterFall(method, to) {
    const smoother = new AssetSmoother(erisaSettings({ smoothing: { method } }).smoothing, 0.2);
    for (let year = 0; year < 4; year++) {
      smoother.value(100);
      smoother.close(0, 0);
    }
    return smoother.value(to);
  }

  test("Ippolito's example: 96 against a market value of 80", () =>
    expect([afterFall('moving-average', 80), afterFall('market', 80)]).toEqual([96, 80]));

  // By hand, for a fall from 100 to 86: book value is 96.5 after a quarter of the loss is realized.
  test.each([
    ['weighted-average', (86 + 96.5) / 2],
    ['average-ratio', 96.5],
    ['moving-average', 86 + 0.8 * 14],
    ['write-up', 100],
    ['corridor', 100 - 0.25 * (100 - 1.15 * 86)],
  ])('%s, and its statutory corridor', (method, expected) => {
    expect(afterFall(method, 86)).toBeCloseTo(expected, 9);
    expect(afterFall(method, 40)).toBeCloseTo(48, 9);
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

  test("Friedman's balance equation holds, unless the plan is overfunded by more than its balance", () => {
    fc.assert(
      fc.property(fc.nat(), fc.constantFrom('level', 'increasing'), (seed, schedule) => {
        const settings = defaultSettings('friedman', { schedule });
        const ledger = new FriedmanLedger(settings);
        history(
          seed,
          ledger,
          (rate) => friedmanTerms(rate, settings),
          ({ liability, assets }) =>
            expect(ledger.outstanding()).toBeCloseTo(Math.max(0, liability - assets + ledger.creditBalance), 6),
        );
      }),
    );
  });
});

test('yearsToClear inverts annuityDue', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 40 }), fc.integer({ min: 0, max: 15 }), (years, points) => {
      expect(yearsToClear(annuityDue(years, points / 100), 1, points / 100)).toBeCloseTo(years, 7);
    }),
  );
});
