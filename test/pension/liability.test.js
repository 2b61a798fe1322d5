import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { presentValue } from '../../src/pension/benefits.js';
import { factorsOf, toVblFactor, typicalFactor } from '../../src/pension/liability.js';
import { BUILT_IN_RATES } from '../../src/pension/rates.js';
import { isRated, segmentRatesIn } from '../../src/pension/segment-rates.js';
import { toFrame } from '../../src/stats/frame.js';

const ratesWith = (funding, market) => ({
  ...BUILT_IN_RATES,
  funding_rate: new Map(funding),
  market_rate: new Map(market),
});
const factorsFor = (plans, rates = BUILT_IN_RATES) => [
  ...factorsOf(
    toFrame(plans.map((plan) => ({ plan_year: 2021, vested_funding_target: 100, ...plan }))),
    'by-plan',
    rates,
  ),
];
const RETIRED = { retired_target: 100 };
const filed = (...rates) => Object.fromEntries(rates.map((rate, i) => [`segment_rate_${i + 1}`, rate]));

test('a payment is discounted from mid-year, at its own segment’s rate throughout', () => {
  const valueIn = (year) => presentValue([...Array(year).fill(0), 1], [0.01, 0.02, 0.03]);
  expect([4, 5, 19, 20].map(valueIn)).toEqual([1.01 ** -4.5, 1.02 ** -5.5, 1.02 ** -19.5, 1.03 ** -20.5]);
});

// 2012 has the floors of IRS Notice 2012-55, and 2024 the rates that real plans filed. 2011 had no corridor.
test.each([
  [2011, [0.0294, 0.0582, 0.0646]],
  [2012, [0.0554, 0.0685, 0.0752]],
  [2019, [0.0374, 0.0535, 0.061]],
  [2024, [0.0475, 0.0496, 0.0559]],
])('the funding rates of January %i', (year, rates) => {
  expect(segmentRatesIn(year, BUILT_IN_RATES).funding).toEqual(rates);
});

test('spot rates are those of the month before, or of the nearest month that has any', () => {
  const spotIn = (year, month) => segmentRatesIn(year, BUILT_IN_RATES, month).spot[1];
  expect([spotIn(2022, 10), spotIn(2024), spotIn(2026, 7), spotIn(2001)]).toEqual([0.0526, 0.0513, 0.0517, 0.0613]);
  const dates = [
    [2007, 12],
    [2008, 1],
    [2026, 1],
    [2026, 2],
  ];
  expect(dates.map(([year, month]) => isRated(year, BUILT_IN_RATES, month))).toEqual([false, true, true, false]);
});

describe('a plan’s own factor', () => {
  // The medians of 95 filed projections, each discounted whole. The median plan owes 64% of its target to retirees.
  const MEDIANS = [0.96, 1.09, 1.04, 1.23, 1.31, 1.18, 1.24, 1.19, 1.18, 1.22, 1.11, 1.29, 1.39, 1.32, 1.02, 1];
  test.each(MEDIANS.map((median, i) => [2009 + i, median]))('of %i is near %d', (plan_year, median) => {
    expect(Math.abs(factorsFor([{ plan_year, retired_target: 64 }])[0] - median)).toBeLessThan(0.025);
  });

  // By NumPy from the shapes. In January 2021, active is 1.55703, terminated 1.53271 and retired 1.30097.
  test.each([
    [RETIRED, 1.301],
    [{ retired_target: 0, terminated_target: 100 }, 1.5327],
    [{ retired_target: 0, terminated_target: 0, active_vested_target: 100 }, 1.557],
    [{ retired_target: 50, terminated_target: 20 }, 1.4241],
    [{ retired_target: 50, active_vested_target: 30 }, 1.4241],
    [{ retired_target: 500, terminated_target: 20 }, 1.301],
    [{}, 1.43],
    [{ retired_target: 0, terminated_target: 0, active_vested_target: 0 }, 1.43],
    [{ ...RETIRED, plan_year: 2022, begin_month: 10 }, 1.0107],
    [{ ...RETIRED, begin_month: 'first' }, 1.301],
    [{ ...RETIRED, ...filed(0.0332, 0.0479, 0.0547) }, 1.2349],
    [{ ...RETIRED, ...filed(3.32, 4.79, 5.47) }, 1.2349],
    [{ ...RETIRED, ...filed(3.32, 479, 5.47) }, 1.301],
    [{ ...RETIRED, ...filed(3.32, 4.79) }, 1.301],
    [{ ...RETIRED, ...filed(0, 0, 0), full_yield_curve: 1 }, 1],
  ])('of %j is %d', (plan, factor) => expect(factorsFor([plan])).toEqual([factor]));

  test('takes the funding rates of a valuation on the last day of the year', () => {
    const [late, stated] = factorsFor([
      { plan_year: 2010, year_end_valuation: 1 },
      { plan_year: 2010, ...filed(0.0314, 0.059, 0.0645) },
    ]);
    expect(late).toBe(stated);
  });

  test('follows the user’s rates, but not in place of filed ones', () => {
    const plans = [RETIRED, { ...RETIRED, ...filed(3.32, 4.79, 5.47) }];
    const [moved, kept] = factorsFor(plans, ratesWith([[2021, 0.0636]], []));
    // A further point, with a duration of a little under 8.
    expect([moved, kept]).toEqual([expect.closeTo(1.301 * 1.075, 1), 1.2349]);
  });

  test('does not depend on the other rows', () => {
    const plan = fc.record({
      plan_year: fc.integer({ min: 2009, max: 2011 }),
      begin_month: fc.integer({ min: 1, max: 12 }),
      year_end_valuation: fc.constantFrom(0, 1),
      ...filed(fc.constantFrom(0, 4, 5), fc.constantFrom(4, 5), fc.constant(6)),
    });
    const property = fc.property(fc.array(plan, { minLength: 40, maxLength: 40 }), (plans) => {
      expect(factorsFor(plans)).toEqual(plans.flatMap((one) => factorsFor([one])));
    });
    fc.assert(property, { seed: 1, numRuns: 10 });
  });
});

// By hand, as exp(12 × (funding − spot)) on second-segment rates. For 2020 that is exp(12 × (0.055 − 0.0306)).
test('the factor by year is the paper’s to 2019, and then follows the rates that stored panels were made with', () => {
  const years = [2009, 2019, 2020, 2021, 2022, 2023, 2024, 2025, 2026, 2030, NaN];
  expect(years.map((year) => typicalFactor(year, 'by-year', BUILT_IN_RATES))).toEqual([
    1.25,
    1.25,
    1.34,
    1.45,
    1.34,
    0.98,
    0.99,
    0.95,
    0.98,
    0.98,
    NaN,
  ]);
  const rates = ratesWith(
    [
      [2028, 0.05],
      [2029, 0.09],
    ],
    [
      [2024, 0.0387],
      [2028, 0.04],
    ],
  );
  expect([2024, 2027, 2028, 2029].map((year) => typicalFactor(year, 'by-year', rates))).toEqual([
    1.13, 0.98, 1.13, 1.13,
  ]);
});

test('a factor is a method or a plausible number', () => {
  expect(['by-plan', 'by-year', '1.25', 10].map((one) => toVblFactor(one))).toEqual(['by-plan', 'by-year', 1.25, 10]);
  for (const bad of ['yearly', 125, 0, NaN])
    expect(() => toVblFactor(bad)).toThrow(/between 0.1 and 10.*by-plan or by-year/);
});
