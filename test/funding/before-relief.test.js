// Expected values are worked by hand from 26 USC 430 as it stood before the American Rescue Plan Act of 2021.
import { describe, expect, test } from 'vitest';
import { beforeRelief } from '../../src/funding/before-relief.js';
import { PpaLedger } from '../../src/funding/ppa.js';
import { ppaTerms, termsAlong } from '../../src/funding/ppa-terms.js';
import { defaultSettings } from '../../src/funding/settings.js';
import { annuity, dues, mrcs, near } from './helpers.js';

const flat = (rate) => [rate, rate, rate];
const along = (path, settings) => beforeRelief(defaultSettings('ppa', settings)).terms(path);

describe('terms', () => {
  test.each([
    [2011, 0.01],
    [2019, 0.9 * 0.04],
    [2020, 0.9 * 0.04],
    [2021, 0.85 * 0.04],
    [2022, 0.8 * 0.04],
    [2023, 0.75 * 0.04],
    [2024, 0.7 * 0.04],
    [2040, 0.7 * 0.04],
  ])('in %i a rate of 1% is held to a 25-year average of 4%, which has no floor', (firstYear, rate) => {
    const [terms] = along({ firstYear, segments: [flat(0.01)] }, { longAverageRate: 0.04 });
    expect([terms.rate, terms.secondRate, terms.annuities[7]]).toEqual(near([rate, 0.01, annuity(7, rate)]));
  });

  test('amortization stays at seven years, with no fresh start, unless it is set', () => {
    const path = { firstYear: 2021, segments: [flat(0.05), flat(0.05)] };
    expect(along(path)[1]).toMatchObject({ amortizationYears: 7, isFreshStart: false });
    expect(along(path, { amortizationYears: 15 })[1].amortizationYears).toBe(15);
  });

  test('only a first year from 2020 on was filed under another law', () => {
    const segments = [flat(0.03), flat(0.03)];
    const filedRates = (firstYear) => along({ firstYear, segments }).map(({ filedUnder }) => filedUnder?.rate);
    expect(filedRates(2019)).toEqual([undefined, undefined]);
    expect(filedRates(2020)).toEqual([0.95 * 0.05, undefined]);
  });

  test('the relief counts where it holds up the first and third rates and not the second', () => {
    // With it, these averages become 4.75%, 4.96% and 95% of 5.88%. Without it only the first moves, to 130% of 3.33%.
    const curves = {
      spot: [0.05, 0.051, 0.052],
      average24: [0.0437, 0.0496, 0.0495],
      longAverage: [0.0333, 0.0513, 0.0588],
    };
    const path = { firstYear: 2024, segments: [[0.0489, 0.051, 0.0573]], previousSpot: 0.0482, curves };
    const [terms] = along(path, { longAverageRate: 0.0513 });
    expect(terms.filedUnder.rate).toBeCloseTo(0.0496, 12);
    expect(terms.rate).toBeCloseTo(0.0496 - 0.08 * (0.0475 - 1.3 * 0.0333) - 0.32 * (0.95 * 0.0588 - 0.0495), 12);
    expect(terms.annuities[5]).toBeCloseTo(annuity(5, 1.3 * 0.0333), 12);
  });

  test("until 2019 the terms are today's law's", () => {
    const path = { firstYear: 2017, segments: [0.03, 0.05, 0.08].map((rate) => [rate - 0.02, rate, rate + 0.01]) };
    const settings = { longAverageRate: 0.06 };
    expect(along(path, settings)).toEqual(termsAlong(path, defaultSettings('ppa', settings)));
  });
});

describe('the first day of a plan that filed at 5% under the relief, and is now valued at 4%', () => {
  const earlier = ppaTerms(flat(0.04), 7);
  const first = { terms: { ...earlier, filedUnder: ppaTerms(flat(0.05), 15) }, liability: 1100, assumptionChange: 100 };
  const run = (years, filing) => dues(new PpaLedger(defaultSettings('ppa')), earlier, years, filing);
  const a = (years) => annuity(years, 0.04);
  const base = (years) => ({
    shortfallInstallment: 10,
    shortfallOutstanding: 10 * annuity(years, 0.05),
    effectiveRate: 0.05,
  });

  test('a long base and the rise in the target are paid off in seven years, and the funded ratio falls', () => {
    const [due] = run([{ ...first, assets: 900, normalCost: 22 }], { mrc: 30, aftap: 0.9, ...base(14) });
    expect([due.mrc, due.aftap]).toEqual(near([22 + 200 / a(7), 9 / 11]));
  });

  test('a short base keeps its installment', () => {
    const [due] = run([{ ...first, assets: 900 }], { mrc: 10, ...base(3) });
    expect(due.mrc).toBeCloseTo(10 + (200 - 10 * a(3)) / a(7), 6);
  });

  test('a plan that is exempt from a new base still pays its old one faster', () => {
    const [due] = run([{ ...first, assets: 1100 }], { mrc: 10, carryoverBalance: 200, ...base(14) });
    expect(due.mrc).toBeCloseTo((10 * a(14)) / a(7), 6);
  });

  test('a surplus that offset normal cost shrinks, and the minimum is never under the filed one', () => {
    const plan = { ...first, assets: 1110, normalCost: 33 };
    expect([0, 40].map((mrc) => run([plan], { mrc })[0].mrc)).toEqual([23, 40]);
  });

  test('an estimated minimum is lowered only by what the sponsor left unpaid under the law that it faced', () => {
    const unpaid = 20 + 100 / annuity(15, 0.05) - 5;
    const years = [{ ...first, assets: 900, normalCost: 22 }];
    expect(mrcs(run(years, { paid: 5 }))).toEqual(near([22 + 200 / a(7) - unpaid]));
  });
});
