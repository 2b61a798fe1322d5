import { mean } from 'simple-statistics';
import { expect, test } from 'vitest';
import { fitTobit, prepare, run } from '../../src/index.js';
import { projectPlans } from '../../src/rule.js';
import { normalCdf } from '../../src/stats/laws/normal.js';
import { tableOf } from '../helpers.js';
import { madeUpPlans, near, QUICK, sum, wholePlans } from './helpers.js';

const paidBy = (plans) => sum(plans.map(({ contribution }) => contribution));
const runWhole = (rows, options) => run(tableOf(rows), { outcome: 'total', bootstrap: 0, ...options });
const ownSponsors = (_, plan) => ({ ein: 2e8 + plan });

test.each([
  ['some', (plan) => plan < 2, 'tree'],
  ['all', () => true, 'minimum'],
])('when the tree cannot cover %s plans, the target is what was paid', async (_, isUnknown, baseline) => {
  const rows = madeUpPlans({ plans: 8, change: (_, plan) => ({ vbl: 1e6, aftap: isUnknown(plan) ? 'NA' : 0.9 }) });
  const [unasked, asked] = [await run(tableOf(rows)), await run(tableOf(rows), { target: 'actual' })];
  expect(unasked).toMatchObject({ target: paidBy(rows), targetSource: 'actual', baseline });
  const remarks = [unasked, asked].map(({ warnings }) => warnings.filter((one) => /^Without the|paid less/.test(one)));
  expect(remarks).toEqual([['Without the tree, the target is what the plans paid. Set another with --target.'], []]);
});

test('a target of what was paid is never under the sum of the minimums', async () => {
  const rows = madeUpPlans({ plans: 3, change: () => ({ vbl: 1e6, contribution: 10_000 }) });
  expect(await run(tableOf(rows), { target: 'actual' })).toMatchObject({ target: 90_000, actual: 30_000 });
});

test.each([
  [[20, 20], 'out-of-time'],
  [[19, 20], 'cross-validation'],
  [[20, 19], 'in-sample'],
  [[21, 210], 'out-of-time'],
  [[21, 211], 'cross-validation'],
])('with years of %j plans, the second is scored by the method %s', async (counts, method) => {
  const rows = counts.flatMap((plans, i) => wholePlans({ plans, years: [2017 + i], change: ownSponsors }));
  const { verdict, evaluationPlans } = await runWhole(rows, {
    year: 2018,
    models: { mine: 'debt' },
    baseline: 'static',
  });
  expect([verdict.method, verdict.plans, evaluationPlans]).toEqual([method, counts[1], counts[1]]);
});

test('with --no-holdout, years are still forecast but the verdict is in sample', async () => {
  const rows = [
    ...wholePlans({ plans: 22, years: [2017] }),
    ...wholePlans({ plans: 22, seed: 2, change: ownSponsors }),
  ];
  const { verdict, models, evidence } = await runWhole(rows, { holdout: false, models: { mine: 'debt' } });
  expect([verdict.method, models.mine.holdout]).toEqual(['in-sample', undefined]);
  // No plan filed in both years.
  expect(evidence.outOfTime.years).toMatchObject([{ year: 2018, models: { mine: { plans: 22 } } }]);
  expect([evidence.outOfTime.withHistory, evidence.outOfTime.years[0].models.mine.withHistory]).toEqual([
    undefined,
    undefined,
  ]);
});

test('a cross-validated distribution is that of the fit without the sponsor', async () => {
  const rows = wholePlans({ plans: 20 }).map((row) => ({ ...row, y: row.contribution / 1e6 }));
  const { models } = await runWhole(rows, { models: { mine: 'debt' } });
  const means = rows.map(({ ein, debt }) => {
    const others = rows.filter((row) => row.ein !== ein);
    const { coefficients, sigma } = fitTobit(others, 'y ~ debt');
    // The mean of a normal that is censored at zero is σ(zΦ(z) + φ(z)).
    const z = (coefficients['(Intercept)'].estimate + coefficients.debt.estimate * debt) / sigma.estimate;
    return 1e6 * sigma.estimate * (z * normalCdf(z) + Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI));
  });
  expect(models.mine.holdout).toMatchObject({
    method: 'cross-validation',
    aggregateOverActual: near(sum(means) / paidBy(rows)),
  });
});

test.each([
  [10, { plans: 18 }],
  [5, undefined],
])('if one of %d sponsors cannot be left out, the held-out scores are %j', async (sponsors, expected) => {
  // Only the first sponsor pays anything, so nothing can be fitted without it.
  const change = ({ contribution }, plan) => ({
    ein: 2e8 + (plan % sponsors),
    plan_number: plan + 1,
    contribution: plan % sponsors === 0 ? contribution + 1e4 * (1 + plan) : 30_000,
  });
  const { models, warnings } = await runWhole(wholePlans({ plans: 20, change }), { models: { mine: '1' } });
  expect(models.mine.holdout && { plans: models.mine.holdout.plans }).toEqual(expected);
  expect(warnings.some((one) => /mine.*There is no held-out score/.test(one))).toBe(!expected);
});

test('with one year to learn from, the dynamic model is the preferred one with heavy tails', async () => {
  const given = madeUpPlans({ plans: 40, years: [2017, 2018], change: () => ({ vbl: 1e6 }) });
  const terms = 'vrp_marginal + tnc_excess + sp500_lag + log_participants';
  const mine = { formula: terms, dist: 't', df: 3, scale: 'log_participants' };
  const { models } = await run(tableOf(given), { bootstrap: 0, models: { mine } });
  const { crps, amountCorrelation } = models.mine.holdout;
  expect(models.dynamic.holdout).toMatchObject({ crps: near(crps), amountCorrelation: near(amountCorrelation) });
});

test('a payment under the minimum is placed in the distribution as one at the minimum', async () => {
  const scoresWith = async (contribution) => {
    const change = (_, plan) => ({ vbl: 1e6, ...(plan < 5 && { contribution }) });
    const { models } = await run(tableOf(madeUpPlans({ plans: 30, years: [2017, 2018], change })), { bootstrap: 0 });
    return ['preferred', 'two-part'].flatMap((name) => [
      models[name].holdout.crps,
      ...models[name].holdout.calibration,
    ]);
  };
  expect(await scoresWith(10_000)).toEqual((await scoresWith(30_000)).map(near));
});

test("a plan's lags are its own, and not those of its sponsor's other plan", async () => {
  const given = wholePlans({ plans: 12, years: [2017, 2018] });
  const { models } = await runWhole(given, { ...QUICK, models: { mine: 'lag(paid_ratio)' } });
  const ratios = given.map(({ contribution }) => contribution / 1e6);
  const pairs = ratios.flatMap((y, row) => (row % 2 === 1 ? { y, x: ratios[row - 1] } : []));
  expect(models.mine.fit.logLikelihood).toEqual(near(fitTobit(pairs, 'y ~ x').logLikelihood));
});

test('a rule that is given is held out as it stands, and progress is reported', async () => {
  const [rows, steps] = [madeUpPlans({ plans: 20, change: () => ({ vbl: 1e6 }) }), []];
  const options = { bootstrap: 0, rules: { old: 'tree' }, onProgress: (...step) => steps.push(step) };
  const { models, rules } = await run(tableOf(rows), options);
  const cash = projectPlans(rules.old, (await prepare(tableOf(rows))).panel.objects());
  const meanAbsoluteError = near(mean(rows.map(({ contribution }, i) => Math.abs(contribution - cash[i]))));
  expect(models.old).toMatchObject({ own: true, meanAbsoluteError, holdout: { meanAbsoluteError } });
  expect(steps.findLast(([stage]) => stage === 'Fitting and scoring')).toEqual(['Fitting and scoring', 13, 13]);
});
