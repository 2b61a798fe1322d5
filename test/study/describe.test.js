import { expect, test } from 'vitest';
import { run } from '../../src/index.js';
import { scatterOf } from '../../src/study/evidence/plots.js';
import { planRow, tableOf } from '../helpers.js';
import { madeUpPlans, near, QUICK, wholePlans } from './helpers.js';

/** Each plan has a liability of $1m and, unless it says otherwise, a minimum of $30,000 in cash. */
const studyOf = (plans, options) =>
  run(tableOf(plans.map((plan, i) => planRow({ plan_number: i + 1, vbl: 1e6, ...plan }))), options);
const occupied = (bins) => Object.fromEntries(Object.entries(bins).filter(([, share]) => share > 0));

test("a year's totals, under each reading of the credit balance", async () => {
  const { byYear } = await studyOf([
    { balance_used: 10_000, prior_funded: 0.79, year_end_valuation: 1 },
    { balance_used: 25_000, prior_funded: 0.8, year_end_valuation: 0 },
    { balance_used: 0, prior_funded: 'NA', year_end_valuation: 'NA' },
  ]);
  const mrccByReading = { available: 90_000, used: 60_000 + 45_000 + 70_000, usable: 70_000 + 30_000 + 30_000 };
  expect(byYear).toEqual([
    { year: 2018, plans: 3, yearEndValuations: 1, mrcc: 90_000, mrccByReading, mrc: 210_000, contribution: 390_000 },
  ]);
});

test('a total is null where the lines are absent, and a year of a tenth as many plans is thin', async () => {
  const { byYear } = await studyOf([{ plan_year: 2017 }, ...Array(10).fill({})]);
  expect(byYear[0]).toMatchObject({ thin: true, yearEndValuations: null, mrccByReading: { used: null, usable: null } });
  expect(byYear[1]).not.toHaveProperty('thin');
});

test('how far payments exceed the minimum', async () => {
  const excesses = [-1, 0, 0, 5000, 15_000, 19_000, 500_000, 500_001];
  const { distribution } = await studyOf(excesses.map((excess) => ({ contribution: 30_000 + excess })));
  expect(distribution).toMatchObject({ underMinimum: 1 / 8, atMinimum: 2 / 8, overHalf: 1 / 8, paidUnderMinimum: 1 });
  expect([distribution.bins.length, occupied(distribution.bins)]).toEqual([50, { 0: 3 / 8, 1: 2 / 8, 49: 1 / 8 }]);
  const { bins, ...detail } = distribution.detail;
  expect([detail, occupied(bins)]).toEqual([
    { width: 0.01, beyond: 1 / 8 },
    { 0: 1 / 8, 1: 2 / 8, 49: 1 / 8 },
  ]);
});

test('the detailed bins end where no more than one payer in twenty lies beyond', async () => {
  const plans = [...Array(19).fill({ contribution: 30_000 + 30_500 }), { contribution: 300_000 }];
  const { bins, ...detail } = (await studyOf(plans, QUICK)).distribution.detail;
  expect([detail, occupied(bins)]).toEqual([{ width: 0.001, beyond: 0.05 }, { 30: 0.95 }]);
});

test('the scatter counts plans in cells of log dollars, with a floor and a place for nothing', () => {
  const series = (...amounts) => ({ amounts: Float64Array.from(amounts) });
  const field = {
    actual: series(1e5, 1e3, 1e3, 1e3, 0, 1e4),
    projected: { a: series(2e5, 1e4, 10_100, 5, 0.4, NaN) },
  };
  const cells = [
    [1, 1, 1],
    [3, 2, 1],
    [3, 4, 2],
    [5, 5.3, 1],
  ];
  expect(scatterOf(field, ['a', 'absent'])).toEqual({ floor: 2, cell: 0.05, models: { a: cells } });
  // The floor passes over the lowest one payment in fifty.
  const many = (count) => ({ actual: series(...Array(5).fill(20), ...Array(count - 5).fill(1e6)), projected: {} });
  expect([249, 300, 301].map((count) => scatterOf(many(count), []))).toMatchObject([
    { floor: 0, cell: 0.05 },
    { floor: 5, cell: 0.05 },
    { floor: 5, cell: 0.2 },
  ]);
});

test('19 plans are too few for most of the evidence, and each part says why', async () => {
  const { evidence, verdict } = await run(tableOf(madeUpPlans({ plans: 19, change: () => ({ vbl: 1e6 }) })));
  const few = 'The evaluation year has under 20 plans.';
  expect(evidence.leftOut).toEqual({
    ...{ bootstrap: few, giants: few, bySize: few, byFunding: few, bySector: few },
    outOfTime: 'It needs two plan years, and the inputs hold only 2018.',
    samePlans: 'Every model is scored on the same plans.',
    sensitivity: 'No score here rests on an imputed liability.',
    spreadBySize: 'It needs two size bands in which at least 30 plan-years exceed the minimum.',
  });
  expect(verdict).toMatchObject({ method: 'in-sample', ratioCorrelation: { lead: null } });
});

test('20 plans are enough, but whole contributions alone give no tree and no premium', async () => {
  const rows = wholePlans({ plans: 20 });
  const { evidence, verdict, warnings, target, actual, plots } = await run(tableOf(rows), {
    ...{ outcome: 'total', bootstrap: 40 },
    models: { mine: 'debt' },
  });
  expect(evidence.leftOut).toMatchObject({
    bySector: 'The inputs do not supply industry.',
    branches: 'The tree could not be run.',
    whatIf: 'No model here responds to the premium rate.',
    spreadBySize: 'The preferred Tobit is left out.',
  });
  expect(evidence.giants.largest).toMatchObject([{ sponsor: '' }]);
  expect(verdict).toMatchObject({
    method: 'cross-validation',
    ratioCorrelation: { lead: { lower: expect.any(Number) } },
  });
  expect([target, plots.calibration]).toEqual([near(actual), undefined]);
  expect(warnings.filter((warning) => /left out|tree/.test(warning))).toEqual([
    expect.stringMatching(/^The models tree, targets, .*, ols and minimum are left out\. The minimum required/),
    'The models dynamic, last-year and recent-average are left out. Too few plans have filings in two years running.',
  ]);
});

test.each([
  [[3, 5, 4], 'with at least 20 plans each, and no year has that many.'],
  [
    [2, 20, 17],
    'with at least 20 plans and a tenth as many as the fullest year. ' +
      'Beside 2017 there is only 2016 and 2018, with at most 17 plans in a year.',
  ],
])('years of %j plans cannot be forecast from one another', async (counts, reason) => {
  const rows = counts.flatMap((plans, i) => wholePlans({ plans, years: [2016 + i] }));
  const { evidence } = await run(tableOf(rows), { outcome: 'total', holdout: false, bootstrap: 0 });
  expect(evidence.leftOut).toMatchObject({
    outOfTime: `It needs two plan years ${reason}`,
    bootstrap: 'It was turned off.',
  });
});
