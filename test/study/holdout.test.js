import { join } from 'node:path';
import { sampleCorrelation } from 'simple-statistics';
import { expect, test } from 'vitest';
import { run } from '../../src/index.js';
import { projectPlans } from '../../src/rule.js';
import { expectRelative, newFolder, readRows, shared, sharedTest, tableOf } from '../helpers.js';
import { byBisection, madeUpPlans, QUICK, slopeOn, sum } from './helpers.js';

const paidBy = (plans) => plans.map(({ contribution }) => contribution);
const mine = { models: { mine: 'debt' }, bootstrap: 0 };

test('with one year, each plan is forecast by a fit without its sponsor', async () => {
  const [rows, out] = [madeUpPlans({ plans: 24 }), newFolder()];
  const { models, verdict, actual, target } = await run(tableOf(rows), { ...mine, target: 'actual', out });
  const expected = rows.map((row, i) => {
    const slope = slopeOn(rows.filter(({ ein }) => ein !== row.ein));
    return byBisection(rows, ({ debt }) => slope * debt, sum(paidBy(rows)))[i];
  });
  expect([actual, target]).toEqual([sum(paidBy(rows)), sum(paidBy(rows))]);
  expect(verdict).toMatchObject({ model: 'mine', baseline: 'tree', method: 'cross-validation', plans: 24 });
  expectRelative(models.mine.holdout.amountCorrelation, sampleCorrelation(expected, paidBy(rows)), 1e-7);
  expectRelative(
    models.mine.holdout.meanAbsoluteError,
    sum(rows.map((row, i) => Math.abs(row.contribution - expected[i]))) / 24,
    1e-7,
  );
  expect(readRows(join(out, 'projections.csv'))).toMatchObject(
    rows.map((row, i) => ({
      actual: row.contribution,
      minimum: 30_000,
      mine_held_out: expect.closeTo(expected[i], 1),
    })),
  );
});

test('with earlier years, the year is forecast from them alone, and last-year repeats each excess', async () => {
  const rows = madeUpPlans({ years: [2016, 2017, 2018, 2019], change: () => ({ vbl: 1e6 }) });
  const inYear = (year) => rows.filter(({ plan_year }) => plan_year === year);
  const { models } = await run(tableOf(rows), { ...mine, year: 2018, target: 5e6, hindsight: true });
  const slope = slopeOn([...inYear(2016), ...inYear(2017)]);
  const expected = byBisection(inYear(2018), ({ debt }) => slope * debt, 5e6);
  expect(models.mine.holdout.method).toBe('out-of-time');
  expectRelative(models.mine.holdout.amountCorrelation, sampleCorrelation(expected, paidBy(inYear(2018))), 1e-7);
  expectRelative(
    models['last-year'].holdout.amountCorrelation,
    sampleCorrelation(paidBy(inYear(2017)), paidBy(inYear(2018))),
    1e-9,
  );
  // These plans have habits, which only the dynamic Tobit can see.
  expect(models.dynamic.holdout.crps).toBeLessThan(models.preferred.holdout.crps);
});

test('a few stray filings are not a year: the reason given is the true one, and the report passes over them', async () => {
  const strays = [2009, 2010].flatMap((year) => madeUpPlans({ plans: 1, years: [year] }));
  const out = newFolder();
  const { evidence, verdict, failed } = await run(tableOf([...strays, ...madeUpPlans({ plans: 24 })]), {
    bootstrap: 0,
    out,
  });
  expect(evidence.leftOut.outOfTime).toMatch(/Beside 2018 there is only 2009 and 2010, with at most 1 plan/);
  expect([verdict.method, failed.dynamic]).toEqual(['cross-validation', expect.stringMatching(/Too few plans/)]);
  expect(readRows(join(out, 'tables/table-2.csv')).map((row) => row['Plan year'])).toEqual([2018]);
});

test("the whole contribution is modelled from a table with no minimum, and its rule never reads this year's payment", async () => {
  const rows = madeUpPlans({ years: [2016, 2017, 2018] }).map(
    ({ mrc, tnc, credit_balance, aftap, vested_funding_target, ...row }, i) => ({
      ...row,
      active_participants: Math.round((row.participants * (i % 10)) / 9),
    }),
  );
  const out = newFolder();
  const result = await run(tableOf(rows), { outcome: 'total', bootstrap: 0, out });
  expect(result).toMatchObject({
    outcome: 'total',
    targetSource: 'actual',
    baseline: 'last-year',
    verdict: { model: 'dynamic' },
  });
  expect([Object.keys(result.models), result.failed.preferred]).toEqual([
    ['static', 'dynamic', 'last-year', 'recent-average'],
    expect.stringMatching(/normal cost/),
  ]);
  expect(result.rules.dynamic).toMatchObject({ formatVersion: 3, outcome: 'total', errors: { dist: 't', df: 3 } });
  const plans = readRows(join(out, 'panel.csv')).filter(({ plan_year }) => plan_year === 2018);
  const blind = plans.map(
    ({ funding_target, assets, participants, active_participants, paid_ratio_lag1, paid_ratio_lag2 }) => ({
      ...{ funding_target, assets, participants, active_participants, paid_ratio_lag1, paid_ratio_lag2 },
    }),
  );
  expectRelative(sum(projectPlans(result.rules.dynamic, blind)), sum(paidBy(plans)), 1e-9);
  expect((await run(join(out, 'panel.csv'), QUICK)).outcome).toBe('total');
});

// An independent implementation that leaves out one plan at a time gets 0.35. Here a sponsor's plans leave together.
sharedTest("on the real filings, holding plans out takes away the Tobit's clear lead in the ratio", async () => {
  const { models, verdict, evidence, actual } = await run(shared('data/filings-2024'), {
    vblFactor: 1.25,
    earlierIntervals: true,
  });
  expect(Math.abs(models.preferred.holdout.ratioCorrelation - 0.35)).toBeLessThan(0.015);
  expect([evidence.sensitivity.readings[0].inSample.ratioCorrelation.winner, verdict.ratioCorrelation.winner]).toEqual([
    'model',
    'neither',
  ]);
  expect([evidence.sensitivity.changesVerdict, actual]).toEqual([true, 6_730_765_725]);
});
