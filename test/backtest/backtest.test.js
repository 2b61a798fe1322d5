import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import estimated from '../../data/plan-defaults.json';
import { backtest as withDefaults } from '../../src/index.js';
import { annuity } from '../funding/helpers.js';
import {
  contentsOf,
  newFile,
  newFolder,
  pencon,
  readJson,
  readRows,
  shared,
  sharedTest,
  tableOf,
  toCsvText,
} from '../helpers.js';
import { ROUND_SETTINGS } from '../simulation/helpers.js';
import { filing } from './helpers.js';

/** The back-test with round settings, which are changed section by section. */
function backtest(table, { assumptions = {}, ...options } = {}) {
  const [economy, plans] = ['economy', 'plans'].map((name) => ({ ...ROUND_SETTINGS[name], ...assumptions[name] }));
  return withDefaults(table, { ...options, assumptions: { economy, plans } });
}

// These are the S&P 500's returns and the means of those on Aaa and Baa bonds, held 32 to 68.
const GROWTH = { 2021: 1 + 0.32 * 0.2871 - 0.68 * 0.00455, 2022: 1 - 0.32 * 0.1811 - 0.68 * 0.14055 };
// From April and from July 2021: twelve monthly returns, multiplied in NumPy after scaling each year's to its own total.
const FROM_APRIL = 0.32 * 1.155310733332 + 0.68 * 0.999942113124;
const FROM_JULY = 0.32 * 0.893572233427 + 0.68 * 0.848567828902;
const INVESTED = 9e5 - 65_000 - 3000 + 40_000;
// The second segment's funding rate was 5.36% in 2021, 5.17% in 2022 and 5% in 2023.
const TARGET = (1e6 - 65_000 + 27_000) * 1.0536 * Math.exp(11 * 0.0019);
const near = (value) => expect.closeTo(value, 4);

describe('by hand', () => {
  test('one year, beside no change', async () => {
    const { forecasts, overall, years } = await backtest(
      tableOf([filing(2021), filing(2022, { assets: 1e6, funding_target: 1.25e6 })]),
    );
    const assets = INVESTED * GROWTH[2021];
    const keys = { ein: '012345678', plan_number: '001', plan_year: 2022, assets: 1e6, funding_target: 1.25e6 };
    expect(forecasts).toEqual([{ ...keys, forecast_assets: near(assets), forecast_funding_target: near(TARGET) }]);
    expect(years).toEqual([2022]);
    expect(forecasts[0]).not.toHaveProperty('synthetic');
    expect(overall.assets.simulator).toMatchObject({ median: near(1 - assets / 1e6), bias: near(assets / 1e6 - 1) });
    expect(overall.fundingTarget.noChange.bias).toEqual(near(-0.2));
    expect(overall.fundedRatio).toMatchObject({
      simulator: { bias: near(assets / TARGET - 0.8) },
      noChange: { bias: near(0.1) },
    });
    expect(overall.minimum).toBeUndefined();
  });

  test("a path takes in later years' contributions, and nothing else of their filings", async () => {
    const later = [filing(2022, { assets: 7e5, funding_target: 2e6, contribution: 10_000 }), filing(2023)];
    const { byHorizon } = await backtest(tableOf([filing(2021), ...later]), { vblFactor: 1.45 });
    const vbl = 1.45e6 * (1 - 0.065 * Math.exp(-11 * 0.031) + 0.027) * 1.0226;
    const assets = (INVESTED * GROWTH[2021] - (0.065 * vbl) / 1.45 - 3000 + 10_000) * GROWTH[2022];
    expect(byHorizon).toMatchObject([{ pairs: 2 }, { label: '2 years', pairs: 1 }]);
    expect(byHorizon[1].assets.simulator.bias).toEqual(near(assets / 9e5 - 1));
  });

  test('2020 takes the rate that was in force that year, 90% of 5.79%', async () => {
    const { forecasts } = await backtest(tableOf([filing(2019), filing(2020)]));
    expect(forecasts[0].forecast_funding_target).toEqual(near(962_000 * 1.0535 * Math.exp(11 * (0.0535 - 0.05211))));
  });

  test('a plan year from July earns the return of July to June', async () => {
    const { forecasts, byTiming } = await backtest(tableOf([filing('2021-07-01'), filing('2022-07-01')]));
    expect(forecasts[0].forecast_assets).toEqual(near(INVESTED * FROM_JULY));
    expect(byTiming).toMatchObject([{ label: 'Other plan years' }]);
  });

  test('the minimum, where the filings have it', async () => {
    const lines = { tnc: 30_000, mrc: 40_000, credit_balance: 0 };
    const { forecasts, overall } = await backtest(
      tableOf([filing(2021, lines), filing(2022, { ...lines, mrc: 35_000 })]),
    );
    const shortfall = 965_000 * 1.0536 * Math.exp(0.0209) - 875_000 * GROWTH[2021];
    // From 2022 a shortfall is spread over 15 years, with the first five at 4.75% and the rest at 5.17%.
    const mrc = 30_000 * Math.exp(0.0209) + shortfall / (annuity(5, 0.0475) + annuity(15, 0.0517) - annuity(5, 0.0517));
    expect(forecasts[0]).toMatchObject({ forecast_mrc: near(mrc), mrc: 35_000 });
    expect(overall.minimum).toMatchObject({
      simulator: { bias: near((mrc - 35_000) / 1e6) },
      noChange: { bias: near(0.005) },
    });
  });

  test('groups, medians and sums', async () => {
    const plans = [
      [50, 1, 1e6],
      [100, 0, 1.8e6],
      [100, 0, 0.75e6],
      [10_000, 0, 0.9e6],
    ];
    const rows = plans.flatMap(([participants, frozen, assets], i) =>
      [filing(2021, { participants, frozen }), filing(2022, { frozen: 0, assets })].map((row) => ({
        ...row,
        plan_number: `00${i + 1}`,
      })),
    );
    const { overall, bySize, byStatus } = await backtest(tableOf(rows));
    expect(overall.assets.noChange).toMatchObject({
      median: near(0.15),
      bias: near(-0.05),
      aggregate: near(3.6 / 4.45 - 1),
    });
    const counts = (groups) => groups.map(({ label, pairs }) => `${label}: ${pairs}`);
    expect(counts([...bySize, ...byStatus])).toEqual([
      'Under 100: 1',
      '100 to 999: 2',
      '10,000 or more: 1',
      'Not frozen: 3',
      'Frozen: 1',
    ]);
  });
});

describe('timing, by hand', () => {
  const forecastOf = async (rows, options) => (await backtest(tableOf(rows), options)).forecasts[0];

  test('a plan year from April earns the return of April to March', async () => {
    const { forecast_assets } = await forecastOf([filing('2021-04-01'), filing('2022-04-01')]);
    expect(forecast_assets).toEqual(near(INVESTED * FROM_APRIL));
  });

  test("a plan that is valued at its year's end earns the next year's return", async () => {
    const { forecast_assets } = await forecastOf([2021, 2022].map((year) => filing(year, { year_end_valuation: 1 })));
    expect(forecast_assets).toEqual(near(INVESTED * GROWTH[2022]));
  });

  test("a plan year from July has July's interest rates", async () => {
    const { forecast_funding_target } = await forecastOf([filing('2023-07-01'), filing('2024-07-01')]);
    // The corridor held the second segment's rate at 5% until the 24-month average passed it, to reach 5.29% in July 2024.
    expect(forecast_funding_target).toEqual(near(962_000 * 1.05 * Math.exp(-11 * 0.0029)));
  });

  test('the yearly loss takes its share of the assets in every year, and none of the funding target', async () => {
    const rows = [2021, 2022, 2023].map((year) => filing(year, { contribution: 0 }));
    const plans = { payoutRate: 0, expenseRate: 0, yearlyLoss: 0.02, lastingLossShare: 0.5 };
    const { byHorizon } = await backtest(tableOf(rows), { assumptions: { plans } });
    expect(byHorizon[1].assets.simulator.bias).toBeCloseTo(GROWTH[2021] * GROWTH[2022] * 0.98 ** 2 - 1, 9);
    const one = await forecastOf(rows, { assumptions: { plans: { yearlyLoss: 0.02 } } });
    expect(one.forecast_funding_target).toEqual(near(TARGET));
  });

  test('plans of different years and dates each meet their own markets', async () => {
    const rows = [
      ...[2021, 2022].map((year) => filing(`${year}-01-01`)),
      ...[2021, 2022].map((year) => filing(`${year}-07-01`, { plan_number: '002' })),
      ...[2022, 2023].map((year) => filing(`${year}-01-01`, { plan_number: '003' })),
    ];
    const { forecasts, byTiming } = await backtest(tableOf(rows));
    const growths = [GROWTH[2021], FROM_JULY, GROWTH[2022]];
    expect(forecasts.map((one) => one.forecast_assets)).toEqual(growths.map((growth) => near(INVESTED * growth)));
    expect(byTiming).toMatchObject([
      { label: 'Calendar-year plans', pairs: 2 },
      { label: 'Other plan years', pairs: 1 },
    ]);
  });

  test('assets that run out are forecast as nothing', async () => {
    const { forecast_assets } = await forecastOf(
      [filing(2021, { assets: 1e5, retired_target: 1e6, terminated_target: 0, contribution: 0 }), filing(2022)],
      { assumptions: { plans: { retiredPayout: 0.2 } } },
    );
    expect(forecast_assets).toBe(0);
  });

  test('four filings give three forecasts of one year, and two of two years, which is the horizon', async () => {
    const rows = [2019, 2020, 2021, 2022].map((year) => filing(year));
    const { byHorizon, overall } = await backtest(tableOf(rows), { horizon: 2 });
    expect(overall.pairs).toBe(3);
    expect(byHorizon).toMatchObject([
      { label: '1 year', pairs: 3 },
      { label: '2 years', pairs: 2 },
    ]);
  });

  test('a forecast belongs to the year that it is for, and the years are in order', async () => {
    const rows = [
      ...[filing(2021), filing(2022, { assets: 1e6 })],
      ...[filing(2019, { plan_number: '002' }), filing(2020, { plan_number: '002', assets: 7.5e5 })],
    ];
    const { years, byYear } = await backtest(tableOf(rows));
    expect(years).toEqual([2020, 2022]);
    expect(byYear.map(({ label, assets }) => [label, assets.noChange.bias])).toEqual([
      ['2020', near(0.2)],
      ['2022', near(-0.1)],
    ]);
  });
});

test('the scores of five plans, by hand', async () => {
  // Repeating assets of 900,000 misses these by +50%, −25%, 0, −10% and +20%.
  const rows = [6e5, 1.2e6, 9e5, 1e6, 7.5e5].flatMap((assets, i) => {
    const plan = { plan_number: `00${i + 1}`, participants: 1000, tnc: 30_000, credit_balance: 0 };
    return [
      filing(2021, { ...plan, mrc: i < 3 ? 40_000 : 'NA' }),
      filing(2022, { ...plan, mrc: i > 0 ? 20_000 * i * i : 'NA', assets, funding_target: 1.25e6 }),
    ];
  });
  const { overall, bySize, byStatus, forecasts } = await backtest(tableOf(rows));
  expect(overall.assets.noChange).toEqual({
    median: near(0.2),
    p90: near(0.25 + 0.6 * 0.25),
    bias: near(0),
    aggregate: near(4.5 / 4.45 - 1),
  });
  expect(overall.fundingTarget.noChange.aggregate).toEqual(near(-0.2));
  // Only the second and third plans have both minimums. They miss by +20,000 and −40,000.
  expect(overall.minimum.noChange).toMatchObject({ median: near(0.024), aggregate: near(-20_000 / 2.5e6) });
  expect(forecasts.map((one) => Number.isNaN(one.forecast_mrc))).toEqual([false, false, false, true, true]);
  expect([...bySize, ...byStatus].map(({ label }) => label)).toEqual(['1,000 to 9,999', 'Unknown']);
});

test.each([
  ['another sponsor', {}, { ein: '112345678' }, 'noNextFiling'],
  ['another plan', {}, { plan_number: '002' }, 'noNextFiling'],
  ['a short year', { plan_year_months: 11 }, {}, 'changedYear'],
  ['a new valuation date', {}, { year_end_valuation: 1 }, 'changedYear'],
])('two filings make no pair with %s', async (_, first, second, reason) => {
  const usual = { plan_year_months: 12, year_end_valuation: 0 };
  const sound = [2021, 2022].map((year) => filing(year, { ...usual, ein: '912345678' }));
  const rows = [filing(2021, { ...usual, ...first }), filing(2022, { ...usual, ...second }), ...sound];
  const { leftOut, overall } = await backtest(tableOf(rows));
  const expected = { noNextFiling: 2, changedYear: 0, noFigures: 0, noHistory: 0 };
  expected[reason]++;
  expect([overall.pairs, leftOut]).toEqual([1, expected]);
});

test('a plan year that needs no unknown return is scored, and one without the rates of both years is not', async () => {
  const rates = newFile(
    'rates.csv',
    'year,vrp_rate,vrp_cap,flat_premium,sp500_return\n2007,0.009,400,31,0.05\n2006,0.009,400,30,0.15\n',
  );
  const rows = [
    ...[2025, 2026].map((year) => filing(year)),
    ...[2007, 2008].map((year) => filing(year, { plan_number: '002' })),
  ];
  const { years, leftOut } = await backtest(tableOf(rows), { rates });
  expect([years, leftOut.noHistory]).toEqual([[2026], 1]);
});

test('when nothing can be scored, the message counts the filings under each reason that applies', async () => {
  const rows = [
    ...[filing('2021-01-01'), filing('2022-07-01')],
    ...['2025-07-01', '2026-07-01'].map((date) => filing(date, { plan_number: '003' })),
  ];
  await expect(backtest(tableOf(rows))).rejects.toThrow(
    'score. No filing for the next plan year: 2. A short plan year, or a change in its dates: 1. ' +
      'No market returns or interest rates for that year: 1. Give filings of at least two plan years.',
  );
  await expect(backtest(tableOf([filing(2021)]))).rejects.toThrow('plan year: 1. Give filings');
});

test('every filing that starts no forecast is counted', async () => {
  const other = (number, ...dates) => dates.map((date) => filing(date, { plan_number: number }));
  const rows = [
    ...other('001', '2021-01-01', '2022-01-01', '2024-01-01'),
    ...other('002', '2021-01-01', '2022-07-01'),
    ...other('003', '2025-07-01', '2026-07-01'),
  ];
  const { leftOut, overall } = await backtest(tableOf(rows));
  expect([overall.pairs, leftOut]).toEqual([1, { noNextFiling: 4, changedYear: 1, noFigures: 0, noHistory: 1 }]);
});

test.each([
  [[2021], {}, /No plan has usable filings in two consecutive years.*next plan year: 1\./],
  [[2021, 2022], { refit: true }, /at least three plan years/],
  [[2021, 2022], { horizon: 0 }, /--horizon/],
])('a mistake is refused with its cause: %#', (years, options, message) =>
  expect(backtest(tableOf(years.map((year) => filing(year))), options)).rejects.toThrow(message),
);

test('refit finds the settings behind made-up filings, and leaves each year out of its own', async () => {
  const assumptions = { economy: { equityShare: 0.5 }, plans: { retiredPayout: 0.084, yearlyLoss: 0.025 } };
  const pairs = [2019, 2021, 2022].flatMap((year, i) =>
    [year, year + 1].map((one) =>
      filing(one, { plan_number: `00${i + 1}`, retired_target: 1e6, terminated_target: 0 }),
    ),
  );
  const { forecasts } = await backtest(tableOf(pairs), { assumptions });
  forecasts.forEach((one, i) =>
    Object.assign(pairs[2 * i + 1], { assets: one.forecast_assets, funding_target: one.forecast_funding_target }),
  );
  pairs[5].assets *= 0.5;
  const { refit } = await backtest(tableOf(pairs), { refit: true });
  expect(refit.byYear[2]).toMatchObject({ year: 2023, settings: { ...assumptions.economy, ...assumptions.plans } });
  expect(refit.heldOut.assets.simulator.p90).toBeGreaterThan(0.7);
});

test('with two years that disagree, each is forecast with the settings that suit the other', async () => {
  // Stocks earned 28.71% and −18.11% in 2021 and 2022, and bonds −0.455% and −14.055%.
  const growth = { 2021: (share) => 0.99545 + share * 0.29165, 2022: (share) => 0.85945 - share * 0.04055 };
  const settings = { plans: { retiredPayout: 0.1 } };
  const plan = (year) => ({ plan_number: year - 2020, retired_target: 1e6, terminated_target: 0 });
  const rows = [2021, 2022].flatMap((year) => [filing(year, plan(year)), filing(year + 1, plan(year))]);
  const { forecasts } = await backtest(tableOf(rows), { assumptions: settings });
  // The first plan held only stocks and the second only bonds. Both paid out 10%.
  const invested = 9e5 - 100_000 - 3000 + 40_000;
  [growth[2021](1), growth[2022](0)].forEach((earned, i) =>
    Object.assign(rows[2 * i + 1], { assets: invested * earned, funding_target: forecasts[i].forecast_funding_target }),
  );
  const progress = [];
  const { refit } = await backtest(tableOf(rows), {
    assumptions: settings,
    refit: true,
    onProgress: (...step) => progress.push(step),
  });
  expect(refit.byYear).toMatchObject([
    { year: 2022, settings: { equityShare: 0, retiredPayout: 0.1 } },
    { year: 2023, settings: { equityShare: 1, retiredPayout: 0.1 } },
  ]);
  // Both years are met exactly where growth[2021](share) / growth[2021](1) = growth[2022](share) / growth[2022](0).
  expect(refit.settings).toMatchObject({ equityShare: 0.83, yearlyLoss: -0.041 });
  const errors = [growth[2021](0) / growth[2021](1) - 1, growth[2022](1) / growth[2022](0) - 1];
  expect(refit.heldOut).toMatchObject({ pairs: 2, assets: { simulator: { bias: near((errors[0] + errors[1]) / 2) } } });
  expect(progress.slice(-2)).toEqual([1, 2].map((step) => ['Choosing settings', step, 3]));
});

test('refit chooses on paths, and leaves out every path that passes through the year held out', async () => {
  // Each plan's assets follow the given settings, but for a loss of 5% in the year to 2021.
  const assumptions = { plans: { payoutRate: 0, expenseRate: 0, activeAccrual: 0 } };
  const rows = [2019, 2020, 2021, 2022, 2023].map((year) => filing(year, { contribution: 0 }));
  for (const i of [0, 1, 2, 3]) {
    const { forecasts } = await backtest(tableOf(rows.slice(i, i + 2)), { assumptions });
    rows[i + 1].assets = forecasts[0].forecast_assets * (i === 1 ? 0.95 : 1);
  }
  const chosen = async (horizon) => (await backtest(tableOf(rows), { assumptions, horizon, refit: true })).refit;
  const [steps, paths] = [await chosen(1), await chosen(4)];
  // One step in four has the loss, but six paths in ten do.
  expect(steps.settings).toMatchObject({ equityShare: 0.32, yearlyLoss: 0 });
  expect(paths.settings.yearlyLoss).toBeGreaterThan(0.002);
  expect(paths.byYear[1]).toMatchObject({ year: 2021, settings: { equityShare: 0.32, yearlyLoss: 0 } });
});

test('refit finds each rate of payout and accrual, within its limits of 0 and 30%', async () => {
  const kinds = [
    { retired_target: 1e6, terminated_target: 0, cash_balance: 0 },
    { retired_target: 0, terminated_target: 1e6, cash_balance: 0 },
    { retired_target: 0, terminated_target: 1e6, cash_balance: 1 },
    { retired_target: 0, terminated_target: 0, cash_balance: 0 },
  ];
  const rows = [2019, 2021].flatMap((year) =>
    kinds.flatMap((kind, i) =>
      [year, year + 1].map((one) => filing(one, { ...kind, ein: 2e8 + year, plan_number: i + 1 })),
    ),
  );
  const plans = { retiredPayout: 0.3, otherPayout: 0.041, cashBalancePayout: 0.062, activeAccrual: 0 };
  const { forecasts } = await backtest(tableOf(rows), { assumptions: { plans } });
  forecasts.forEach((one, i) => {
    // The retired and the active plan shrink by more than any setting can explain.
    const shrinkage = [0.98, 1, 1, 0.98][i % 4];
    Object.assign(rows[2 * i + 1], {
      assets: one.forecast_assets,
      funding_target: shrinkage * one.forecast_funding_target,
    });
  });
  const { refit } = await backtest(tableOf(rows), { refit: true });
  expect(refit.settings).toMatchObject(plans);
});

test('a setting that only the held-out year bears on stays as it was given', async () => {
  const assumptions = { plans: { cashBalancePayout: 0.1 } };
  const rows = [
    ...[2019, 2020].map((year) => filing(year, { cash_balance: 0 })),
    filing(2021, { cash_balance: 1, plan_number: '002' }),
    filing(2022, { cash_balance: 1, plan_number: '002', assets: 7e5, funding_target: 8e5 }),
  ];
  const { refit } = await backtest(tableOf(rows), { assumptions, refit: true });
  expect(refit.settings.cashBalancePayout).toBeGreaterThan(0.11);
  expect(refit.byYear[1]).toMatchObject({ year: 2022, settings: assumptions.plans });
});

test('the command writes a report and forecasts.csv, and labels synthetic data', () => {
  const out = newFolder();
  const input = newFile('plans.csv', toCsvText([2021, 2022, 2023].map((year) => filing(year, { synthetic: 1 }))));
  const round = newFile('round.json', JSON.stringify(ROUND_SETTINGS));
  const { status, stdout, stderr } = pencon(['backtest', input, '--assumptions', round, '--out', out]);
  expect(status, stderr).toBe(0);
  expect(stdout).toMatch(/No change +0\.0% +0\.0% +0\.0/);
  expect(readRows(join(out, 'forecasts.csv'))[0]).toMatchObject({
    plan_year: 2022,
    forecast_funding_target: near(TARGET),
    synthetic: 1,
  });
  expect(readJson(join(out, 'results.json'))).toMatchObject({ formatVersion: 1, overall: { pairs: 2 } });
  expect(contentsOf(out)['report.md']).toMatch(/synthetic data[^]*Several years ahead/);
});

sharedTest('on real filings the defaults do as well as every simulation report says', async () => {
  const map = 'assets=SCH_H_NET_ASSETS_BOY,contribution=SCH_H_EMPLOYER_CONTRIB';
  const { overall, byTiming, byHorizon, warnings } = await withDefaults(shared('data/plans-2019-2024.csv'), { map });
  expect(Math.abs(overall.pairs / estimated.backtest.pairs - 1)).toBeLessThan(0.01);
  for (const forecaster of ['simulator', 'noChange']) {
    for (const [name, quoted] of Object.entries(estimated.backtest[forecaster]))
      expect(Math.abs(overall[name][forecaster].median - quoted), name).toBeLessThan(0.0015);
  }
  expect(byTiming[1].assets.simulator.median).toBeLessThan(0.05);
  for (const { assets } of byHorizon) expect(Math.abs(assets.simulator.bias)).toBeLessThan(0.04);
  expect(warnings.join()).toMatch(/not new to them/);
});
