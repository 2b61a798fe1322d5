import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { backtest, run } from '../../src/index.js';
import { Random } from '../../src/stats/random.js';
import { expectRelative, newFolder, readRows, shared, sharedTest, tableOf } from '../helpers.js';
import { linearRule } from '../simulation/helpers.js';
import { filing } from './helpers.js';

/** With nothing paid out or earned and no duration, a funding target grows by the funding rate alone. */
const assumptions = { plans: { payoutRate: 0, duration: 0, activeAccrual: 0, expenseRate: 0, capAtDeductible: false } };
const rich = (year, changes) => filing(year, { assets: 3e6, begin_month: 1, ...changes });
const fitted = (years) => ({ description: 'A test', synthetic: false, formula: 'paid_ratio ~ 1', years });

describe('by hand', () => {
  const rows = [
    ...[40_000, 80_000, 20_000].map((contribution, i) => rich(2021 + i, { contribution })),
    ...[2021, 2022, 2023].map((year) => rich(year, { ein: '012345679', begin_month: 7 })),
    ...[2022, 2023].map((year) => rich(year, { ein: '012345670', contribution: 10_000 })),
  ];
  const rule = linearRule(0.05, {}, { outcome: 'total' });

  test('each start follows the calendar-year plans that filed in every year, beside no change', async () => {
    const out = newFolder();
    const { totals, warnings } = await backtest(tableOf(rows), { rule, assumptions, out });
    // The rule pays 5% of the target, which grows at 5.36% in 2021 and 5.17% in 2022.
    const near = (value) => expect.closeTo(value / 1e3, 1);
    const written = readRows(join(out, 'totals.csv'));
    expect(Object.keys(written[0])).toEqual(['start_year', 'plan_year', 'actual', 'mean', 'p5', 'p95', 'no_change']);
    expect(written.map((row) => [row.start_year, row.plan_year, row.actual, row.mean / 1e3, row.no_change])).toEqual([
      [2021, 2022, 80_000, near(52_680), 40_000],
      [2021, 2023, 20_000, expect.closeTo(55.4, 0), 40_000],
      [2022, 2023, 30_000, near(105_170), 90_000],
    ]);
    expect(totals.paths.map(({ plans, ratio }) => [plans, ratio.noChange])).toEqual([
      [1, 0.8],
      [2, 3],
    ]);
    expect(totals).toMatchObject({
      mode: 'point',
      scenarios: 1,
      seenYears: [],
      inside: { years: 0, of: 3 },
      miss: { noChange: 2 },
    });
    expect(warnings.join()).not.toMatch(/flatters/);
    expect(readFileSync(join(out, 'report.md'), 'utf8')).toMatch(
      /From 2021 and 2022, the rule linear gives the later years 1\.08 and 3\.51 times.*gives 0\.80 and 3\.00/,
    );
  });

  test('the markets of history come with the whole of the yearly loss', async () => {
    const minimumWith = async (plans) => {
      const poor = [2021, 2022].map((year) => filing(year, { assets: 5e5 }));
      return (await backtest(tableOf(poor), { rule: 'minimum', assumptions: { plans } })).totals.paths[0].years[0].mean;
    };
    const whole = await minimumWith({ yearlyLoss: 0.05 });
    expect(await minimumWith({ yearlyLoss: 0.05, lastingLossShare: 0.1 })).toBe(whole);
    expect(await minimumWith({ yearlyLoss: 0 })).toBeLessThan(whole);
  });

  test('a band holds the years that lie between its percentiles', async () => {
    const shocked = { ...rule, sigma: 1e-6, commonShock: { sd: 0.4 } };
    const { totals } = await backtest(tableOf(rows), { rule: shocked, assumptions, mode: 'draw', workers: 1 });
    // The band runs from 0.48 to 1.78 times the mean, and the three years are 1.52, 0.36 and 0.29 times it.
    expect(totals.inside).toEqual({ years: 1, of: 3 });
  });

  test.each([
    [[2019, 2022], /was fitted on 2022, which it is scored on here.*--refit/],
    [undefined, /may have been fitted on the years that it is scored on/],
  ])('a rule that was fitted on %o says so', async (years, message) => {
    const { warnings } = await backtest(tableOf(rows), { rule: { ...rule, source: fitted(years) } });
    expect(warnings.join()).toMatch(message);
  });

  test('its settings are refused without a rule, and a rule without calendar-year plans', async () => {
    await expect(backtest(tableOf(rows), { mode: 'draw' })).rejects.toThrow(/Name one with --rule/);
    await expect(backtest(tableOf(rows.slice(3, 6)), { rule })).rejects.toThrow(/plan year is the calendar year/);
  });
});

test('--refit forecasts each year by a rule that has not seen it', async () => {
  const random = new Random(1);
  const levels = { 2021: 0.04, 2022: 0.1, 2023: 0.06 };
  const rows = Object.entries(levels).flatMap(([year, level]) =>
    Array.from({ length: 12 }, (_, i) =>
      rich(year, { ein: String(1e8 + i), contribution: 1e6 * level + random.between(-9, 9) }),
    ),
  );
  const rule = linearRule(0.5, {}, { outcome: 'total', source: fitted([2021, 2022, 2023]) });
  const { totals } = await backtest(tableOf(rows), { rule, assumptions, refit: true });
  // By hand: without 2022 the mean ratio is 5%, and without 2023 it is 7%.
  expectRelative(totals.paths[0].years[0].mean, 12 * 0.05 * 1_053_600, 0.001);
  expectRelative(totals.paths[1].years[0].mean, 12 * 0.07 * 1_051_700, 0.001);
  expect(totals).toMatchObject({ isRefitted: true, seenYears: [2022, 2023] });
});

sharedTest('from filings to an outlook, the dynamic rule stays near what real sponsors paid', async () => {
  const reading = { map: 'assets=SCH_H_NET_ASSETS_BOY,contribution=SCH_H_EMPLOYER_CONTRIB', outcome: 'total' };
  const plans = shared('data/plans-2019-2024.csv');
  const { rules } = await run(plans, { ...reading, bootstrap: 0, outOfTime: false, holdout: false });
  const { totals } = await backtest(plans, { ...reading, rule: rules.dynamic, scenarios: 100, workers: 1 });
  const paths = totals.paths.slice(0, 3);
  for (const { ratio } of paths) expect(ratio.rule).toSatisfy((value) => value > 0.7 && value < 1.35);
  const years = paths.flatMap((path) => path.years);
  expect(years.filter(({ actual, p5, p95 }) => actual > p5 && actual < p95).length).toBeGreaterThanOrEqual(7);
  expect(Math.max(...years.map(({ p5, p95 }) => p95 / p5))).toBeLessThan(4);
});

test('over 5,000 plans are sampled unless all are asked for, and the sample gives the total of all', async () => {
  const random = new Random(3);
  const rows = Array.from({ length: 5001 }, (_, i) => {
    const funding_target = Math.round(random.logNormal(5e6, 1.2));
    const plan = { ein: 100_000_000 + i, funding_target, retired_target: 0, terminated_target: 0 };
    return [2021, 2022].map((year) =>
      rich(year, { ...plan, assets: 3 * funding_target, contribution: 0.05 * funding_target }),
    );
  }).flat();
  const rule = { ...linearRule(0.05, {}, { outcome: 'total' }), sigma: 1e-4 };
  const options = { rule, assumptions, mode: 'draw', scenarios: 4, workers: 1, cache: false };
  const pathOf = async (allPlans) => (await backtest(tableOf(rows), { ...options, allPlans })).totals.paths[0];
  const [sampled, whole] = [await pathOf(false), await pathOf(true)];
  expect([sampled.sample.plans, whole.sample]).toEqual([2500, undefined]);
  // By hand: every plan pays 5% of a target that has grown by 2021's funding rate of 5.36%.
  for (const { paid, years } of [sampled, whole]) expectRelative(years[0].mean, 1.0536 * paid, 1e-3);
});
