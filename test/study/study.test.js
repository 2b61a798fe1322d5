import { join } from 'node:path';
import { sampleCorrelation, sampleRankCorrelation } from 'simple-statistics';
import { beforeAll, describe, expect, test } from 'vitest';
import { fitTobit, prepare, run, sample } from '../../src/index.js';
import { projectPlans } from '../../src/rule.js';
import { expectRelative, newFolder, planRow, shared, sharedTest, tableOf } from '../helpers.js';
import { sum } from './helpers.js';

// From a separate implementation of the method, whose fit agrees with R's survreg to 1e-10.
sharedTest('98 real filings of 2024 give the reference figures', async () => {
  const { filings, byYear, target, models, evidence, synthetic } = await run(shared('data/filings-2024'), {
    vblFactor: 1.25,
  });
  const { fit, calibratedIntercept } = models.preferred;
  expect([synthetic, filings.read, filings.kept, fit.leftCensored]).toEqual([false, 98, 96, 69]);
  expect([byYear[0].mrcc, byYear[0].contribution, Math.round(target)]).toEqual([
    217_330_812, 6_730_765_725, 18_198_224_582,
  ]);
  const estimates = [...Object.values(fit.coefficients), fit.sigma].map(({ estimate }) => estimate);
  expect([...estimates, calibratedIntercept].map((value) => value.toFixed(7))).toEqual([
    '-0.0475500',
    '-0.0842271',
    '0.8057780',
    '0.0022144',
    '0.0250479',
    '-0.0175938',
  ]);
  const scores = ['tree', 'preferred'].flatMap((name) => [
    models[name].ratioCorrelation,
    models[name].amountCorrelation,
  ]);
  expect(scores.map((value) => value.toFixed(6))).toEqual(['0.131967', '0.296904', '0.430502', '0.529897']);
  expect(evidence.leftOut.outOfTime).toMatch(/two plan years/);
});

describe('on the sample', () => {
  let [folder, rows, plans, result] = [];
  beforeAll(async () => {
    folder = newFolder();
    await sample({ out: folder, plans: 400 });
    rows = (await prepare(folder)).panel.objects();
    plans = rows.filter(({ plan_year }) => plan_year === 2018);
    result = await run(folder, {
      year: 2018,
      target: '3bn',
      cluster: 'plan',
      models: { mine: 'tnc_excess + frozen' },
      rules: { least: 'minimum' },
      bootstrap: 200,
      hindsight: true,
      calibration: 'first-year',
    });
  });

  test('every rule that can be calibrated meets the target, and is marked synthetic', () => {
    expect(result.failed).toEqual({});
    for (const [name, rule] of Object.entries(result.rules)) {
      expectRelative(
        sum(projectPlans(rule, plans)),
        ['tree', 'least', 'minimum', 'last-year', 'recent-average'].includes(name)
          ? result.models[name].aggregate
          : 3e9,
        1e-9,
        name,
      );
      expect(rule.source.synthetic).toBe(true);
    }
  });

  test('scores are those of simple-statistics', () => {
    const [projected, paid] = [
      [...projectPlans(result.rules.mine, plans)],
      plans.map(({ contribution }) => contribution),
    ];
    const ratios = plans.map(({ mrcc, vbl }, i) => (projected[i] - mrcc) / vbl);
    const { mine } = result.models;
    expectRelative(mine.amountCorrelation, sampleCorrelation(projected, paid), 1e-10);
    expectRelative(
      mine.ratioCorrelation,
      sampleCorrelation(
        ratios,
        plans.map(({ excess_ratio }) => excess_ratio),
      ),
      1e-10,
    );
    expectRelative(mine.rankCorrelation, sampleRankCorrelation(projected, paid), 1e-10);
    expectRelative(
      mine.meanAbsoluteError,
      sum(paid.map((cash, i) => Math.abs(cash - projected[i]))) / paid.length,
      1e-10,
    );
  });

  test('errors are clustered by plan', () => {
    const labelled = rows.map((row) => ({ ...row, plan: `${row.ein}-${row.plan_number}` }));
    const direct = fitTobit(labelled, 'excess_ratio ~ tnc_excess + frozen', { cluster: 'plan' });
    expectRelative(result.models.mine.fit.coefficients.frozen.se, direct.coefficients.frozen.se, 1e-9);
  });

  test('an out-of-time score is that of a fit on earlier years, calibrated by bisection', () => {
    const { target, models } = result.evidence.outOfTime.years.find(({ year }) => year === 2012);
    const slope = fitTobit(
      rows.filter(({ plan_year }) => plan_year < 2012),
      'excess_ratio ~ tnc_excess',
    ).coefficients.tnc_excess.estimate;
    const year = rows.filter(({ plan_year }) => plan_year === 2012);
    const cash = (intercept) =>
      year.map(({ mrcc, vbl, tnc_excess }) => mrcc + vbl * Math.max(0, intercept + slope * tnc_excess));
    let [low, high] = [-9, 9];
    while (high - low > 1e-13)
      [low, high] = sum(cash((low + high) / 2)) < target ? [(low + high) / 2, high] : [low, (low + high) / 2];
    expectRelative(
      models['tnc-only'].amountCorrelation,
      sampleCorrelation(
        cash(low),
        year.map(({ contribution }) => contribution),
      ),
      1e-8,
    );
  });

  test('groups and branches each account for every plan', () => {
    for (const part of ['bySize', 'byFunding', 'branches'])
      expect(sum(result.evidence[part].map((group) => group.plans))).toBe(plans.length);
  });

  test("the what-if is the change in the rule's own projections", () => {
    const { scenarios, rate } = result.evidence.whatIf;
    const under = (vrp_rate) =>
      sum(
        projectPlans(
          result.rules.tree,
          plans.map(({ vrp_marginal, vrp_effective, ...plan }) => ({ ...plan, vrp_rate })),
        ),
      );
    expectRelative(scenarios[2].changes.tree.change, under(rate + 0.01) - under(rate), 1e-6);
  });

  test('a target under the minimum is refused with that sum', async () => {
    const least = Math.round(sum(plans.map(({ mrcc }) => mrcc))).toLocaleString('en-US');
    await expect(run(folder, { year: 2018, target: 1000 })).rejects.toThrow(least);
  });

  test.each(['panel.csv', 'panel.arrow'])('%s gives the same models as the filings', async (name) => {
    const out = join(newFolder(), name);
    await prepare(folder, { out });
    const { models } = await run(out, {
      year: 2018,
      target: '3bn',
      cluster: 'plan',
      bootstrap: 200,
      outOfTime: false,
      hindsight: true,
    });
    expect(result.models).toMatchObject(models);
  });
});

test('models that cannot be fitted do not stop the others, or the report', async () => {
  const { models, failed } = await run(tableOf([planRow({ contribution: 0 })]), { out: newFolder() });
  expect(failed.preferred).toMatch(/censored/);
  expect(Object.keys(models)).toEqual(['tree', 'published', 'normal-cost', 'minimum']);
});

test('the default year passes over an incomplete one', async () => {
  const rows = [
    [2016, 10],
    [2017, 9],
    [2018, 8],
  ].flatMap(([plan_year, count]) => Array.from({ length: count }, (_, i) => planRow({ plan_year, plan_number: i })));
  expect((await run(tableOf(rows))).evaluationYear).toBe(2017);
});
