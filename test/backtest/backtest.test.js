import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import estimated from '../../data/plan-defaults.json';
import { backtest } from '../../src/index.js';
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

/** A plan that is half retired and 30% active, so that it pays out 6.5%, accrues 2.7% and has a duration of 12. */
const filing = (plan_year, changes) => ({
  ein: '012345678',
  plan_number: '001',
  plan_year,
  participants: 500,
  funding_target: 1e6,
  retired_target: 5e5,
  terminated_target: 2e5,
  assets: 9e5,
  contribution: 40_000,
  ...changes,
});

// These are the S&P 500's returns and the means of those on Aaa and Baa bonds, held 32 to 68.
const GROWTH = { 2021: 1 + 0.32 * 0.2871 - 0.68 * 0.00455, 2022: 1 - 0.32 * 0.1811 - 0.68 * 0.14055 };
const INVESTED = 9e5 - 65_000 - 3000 + 40_000;
// The second segment's funding rate was 5.36% in 2021, 5.17% in 2022 and 5% in 2023.
const TARGET = (1e6 - 65_000 + 27_000) * 1.0536 * Math.exp(12 * 0.0019);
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
    const { byHorizon } = await backtest(tableOf([filing(2021), ...later]));
    const vbl = 1.45e6 * (1 - 0.065 * Math.exp(-12 * 0.031) + 0.027) * 1.0226;
    const assets = (INVESTED * GROWTH[2021] - (0.065 * vbl) / 1.45 - 3000 + 10_000) * GROWTH[2022];
    expect(byHorizon).toMatchObject([{ pairs: 2 }, { label: '2 years', pairs: 1 }]);
    expect(byHorizon[1].assets.simulator.bias).toEqual(near(assets / 9e5 - 1));
  });

  test('2020 takes the rate that was in force that year, 90% of 5.79%', async () => {
    const { forecasts } = await backtest(tableOf([filing(2019), filing(2020)]));
    expect(forecasts[0].forecast_funding_target).toEqual(near(962_000 * 1.0535 * Math.exp(12 * (0.0535 - 0.05211))));
  });

  test('a plan year from July earns half of each calendar year', async () => {
    const { forecasts, byTiming } = await backtest(tableOf([filing('2021-07-01'), filing('2022-07-01')]));
    expect(forecasts[0].forecast_assets).toEqual(near(INVESTED * Math.sqrt(GROWTH[2021] * GROWTH[2022])));
    expect(byTiming).toMatchObject([{ label: 'Other plan years' }]);
  });

  test('the minimum, where the filings have it', async () => {
    const lines = { tnc: 30_000, mrc: 40_000, credit_balance: 0 };
    const { forecasts, overall } = await backtest(
      tableOf([filing(2021, lines), filing(2022, { ...lines, mrc: 35_000 })]),
    );
    const shortfall = 965_000 * 1.0536 * Math.exp(0.0228) - 875_000 * GROWTH[2021];
    // From 2022 a shortfall is spread over 15 years, with the first five at 4.75% and the rest at 5.17%.
    const mrc = 30_000 * Math.exp(0.0228) + shortfall / (annuity(5, 0.0475) + annuity(15, 0.0517) - annuity(5, 0.0517));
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
  const assumptions = { economy: { equityShare: 0.5 }, plans: { retiredPayout: 0.084 } };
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
  expect(refit.byYear[2]).toMatchObject({ year: 2023, settings: { equityShare: 0.5, retiredPayout: 0.084 } });
  expect(refit.heldOut.assets.simulator.p90).toBeGreaterThan(0.7);
});

test('the command writes a report and forecasts.csv, and labels synthetic data', () => {
  const out = newFolder();
  const input = newFile('plans.csv', toCsvText([2021, 2022, 2023].map((year) => filing(year, { synthetic: 1 }))));
  const { status, stdout, stderr } = pencon(['backtest', input, '--out', out]);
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
  const { byTiming, warnings } = await backtest(shared('data/plans-2019-2024.csv'), { map, horizon: 1 });
  const [calendar] = byTiming;
  expect(Math.abs(calendar.pairs / estimated.backtest.pairs - 1)).toBeLessThan(0.01);
  for (const forecaster of ['simulator', 'noChange']) {
    for (const [name, quoted] of Object.entries(estimated.backtest[forecaster]))
      expect(Math.abs(calendar[name][forecaster].median - quoted), name).toBeLessThan(0.0015);
  }
  expect(warnings.join()).toMatch(/not new to them/);
});
