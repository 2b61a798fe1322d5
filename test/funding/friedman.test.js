import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { erisaTerms } from '../../src/funding/erisa-terms.js';
import { friedman, FriedmanLedger, friedmanTerms } from '../../src/funding/friedman.js';
import { ObraLedger } from '../../src/funding/obra.js';
import { NEW_PLAN } from '../../src/funding/regime.js';
import { defaultSettings } from '../../src/funding/settings.js';
import {
  annuity,
  dues,
  erisaSettings,
  expectDollars,
  minimums,
  mrcs,
  near,
  quiet,
  rounded,
  valuation,
} from './helpers.js';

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

// Appendix G repays 0, 1, … 6 twenty-firsts of a loss, with interest on what is left. The level schedule is a mortgage.
const PAYMENTS = {
  increasing: (age, rate) => (age / 21 + rate * (1 - (age * (age - 1)) / 42)) / (1 + rate),
  level: (_, rate) => 1 / annuity(7, rate),
};

test.each(Object.keys(PAYMENTS))('any run of losses is repaid as the sum of their own %s schedules', (schedule) => {
  const settings = defaultSettings('friedman', { schedule });
  const anyLosses = fc.array(fc.nat(100), { minLength: 1, maxLength: 8 });
  fc.assert(
    fc.property(anyLosses, fc.nat(10), (losses, points) => {
      const rate = points / 100;
      const years = [...losses.map((loss) => ({ loss })), ...quiet(8)];
      const paid = minimums(
        new FriedmanLedger(settings),
        friedmanTerms(rate, settings),
        { assets: 1e3, liability: 1e3 },
        years,
      );
      const installment = (loss, age) => (age >= 0 && age < 7 ? loss * PAYMENTS[schedule](age, rate) : 0);
      const expected = years.map((_, now) =>
        losses.reduce((sum, loss, then) => sum + installment(loss, now - then), 0),
      );
      expect(paid).toEqual(near(expected));
    }),
    { numRuns: 25 },
  );
});

describe('by hand, with no interest and the level schedule', () => {
  function run(years, changes, filing) {
    const settings = defaultSettings('friedman', { schedule: 'level', ...changes });
    return dues(new FriedmanLedger(settings), friedmanTerms(0, settings), years, filing);
  }

  test('filed balances are a credit, and count as unfunded', () => {
    const [due] = run([{ assets: 1000, normalCost: 40 }], {}, { carryoverBalance: 50, prefundingBalance: 20 });
    expect(due).toMatchObject({ creditBalance: 70, mrc: 40 + 70 / 7, aftap: 0.93, maximum: 1400 + 40 - 1000 });
  });

  test('a reversion uses up the credit balance', () => {
    const [due] = run([{ assets: 1500 }], { reversions: 'required' }, { carryoverBalance: 130 });
    expect(due).toMatchObject({ reversion: 100, creditBalance: 30, actuarialAssets: 1400, maximum: 0 });
  });

  test("amendments and shutdowns are repaid over five years, at the target's share", () => {
    const years = [
      { assets: 900, liability: 1100, amendment: 60, shutdown: 40 },
      { assets: 918, liability: 1100 },
    ];
    expect(mrcs(run(years, { target: 0.9 }))).toEqual(near([18, 18]));
  });

  test('a gain beyond all the losses becomes a base of its own', () => {
    // An amendment of 100 and a loss of 70 are followed by a gain of 74, which is 14 more than is left of the loss.
    const years = [{ assets: 830, amendment: 100 }, { assets: 934 }];
    expect(mrcs(run(years))).toEqual(near([20 + 10, 20 - 2]));
  });

  test('a surplus wipes the bases', () => {
    const years = [{ assets: 900, amendment: 100 }, { assets: 1100 }, { assets: 930 }];
    expect(mrcs(run(years))).toEqual(near([20, 0, 10]));
  });

  test('the volatility cap allows a quarter of normal cost where that is more', () => {
    const years = [
      { assets: 1000, normalCost: 200 },
      { assets: 300, normalCost: 200 },
    ];
    expect(mrcs(run(years, { volatilityCap: true }))).toEqual([200, 250]);
    expect(mrcs(run(years))).toEqual([200, 300]);
  });
});

describe('the options of Appendices C and D, by hand', () => {
  function run(years, changes, filing) {
    const regime = friedman(defaultSettings('friedman', { schedule: 'level', ...changes }));
    const terms = regime.terms({ spot: years.map(() => 0) });
    return dues(
      regime.ledger(),
      undefined,
      years.map((year, time) => ({ ...year, terms: terms[time] })),
      filing,
    );
  }
  const along = (changes) =>
    friedman(defaultSettings('friedman', changes)).terms({ spot: [0.04, 0.05, 0.05, 0.05, 0.05, 0.05, 0.03] });

  test('C.6: with no credit balance, what is paid beyond the minimum is a gain', () => {
    // A loss of 70 costs 10 a year. Paying 40 leaves 30 for the other six years.
    const years = [{ assets: 930, paid: 40 }, { assets: 970 }];
    const owed = (creditBalance, filing) =>
      run(years, { creditBalance }, filing).flatMap((due) => [due.mrc, due.creditBalance]);
    expect(owed(false, { prefundingBalance: 25 })).toEqual(near([10, 0, 5, 0]));
    expect(owed(true)).toEqual(near([10, 0, 10, 30]));
  });

  test('D.2: the rate starts 100 basis points over the market, and loses 20 a year', () => {
    const terms = along({ transition: 'rate' });
    expect(terms.map(({ rate }) => rate)).toEqual(near([0.05, 0.058, 0.056, 0.054, 0.052, 0.05, 0.03]));
    expect(terms[0].target).toBe(1);
  });

  test('D.3: the target rises from 90% by two points a year, and each rise is a loss', () => {
    const terms = along({ transition: 'target' });
    expect(terms.map(({ target }) => target)).toEqual(near([0.9, 0.92, 0.94, 0.96, 0.98, 1, 1]));
    expect(terms[0].rate).toBe(0.04);
    expect(mrcs(run([{ assets: 830 }, { assets: 840 }], { transition: 'target' }))).toEqual(near([10, 10 + 20 / 7]));
  });
});
