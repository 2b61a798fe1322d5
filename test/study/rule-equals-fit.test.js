import { expect, test } from 'vitest';
import { predictTobit } from '../../src/index.js';
import { withDerived } from '../../src/pension/facts.js';
import { ruleFormat } from '../../src/rules/format.js';
import { project } from '../../src/rules/project.js';
import { numericColumn, toFrame, withColumns } from '../../src/stats/frame.js';
import { normalCdf } from '../../src/stats/laws/normal.js';
import { allModels } from '../../src/study/models/catalogue.js';
import { withDefinitions } from '../../src/study/models/definitions.js';
import { factsOf, fitModel } from '../../src/study/models/fit.js';
import { ownRecipe } from '../../src/study/models/own.js';
import { lostInRule } from '../../src/study/models/to-rule.js';
import { expectRelative } from '../helpers.js';
import { madeUpPlans, sum } from './helpers.js';

const FLAGS = ['cash_balance', 'frozen', 'lump_sum_window', 'annuity_buyout'];

const plansOf = (seed) =>
  madeUpPlans({
    seed,
    years: [2016, 2017, 2018, 2019],
    change: (row, plan) => ({
      plan,
      excess_ratio_lag1: row.plan_year > 2016 ? row.tnc / 2e6 + plan / 1000 : NaN,
      ...Object.fromEntries(FLAGS.map((name, i) => [name, Number(plan % (i + 4) === 1)])),
      vbl: 1e6,
      mrcc: 30_000,
      region: 'abc'[plan % 3],
      weight: 1 + (plan % 2),
      ...(plan < 3 ? { distress: 1, contribution: 30_000 } : { distress: 0 }),
    }),
  });

/** The ratio that a model's uncalibrated rule expects of each plan, and the one that its fit does. */
function expectations(model, seed) {
  const table = toFrame(plansOf(seed));
  const derived = factsOf(model.recipe).facts.map((name) => [name, () => withDerived(table).column(name)]);
  const facts = withDefinitions(withColumns(table, Object.fromEntries(derived)), model.recipe);
  const { fit, rule, decision } = fitModel(model, facts);
  const cash = project(ruleFormat.parse(JSON.parse(JSON.stringify(rule))), facts, 'expected');
  const ruled = cash.map((one) => (model.recipe.outcome === 'total' ? one : one - 30_000) / 1e6);
  // Least squares knows no floor, but no rule pays under the minimum.
  const floored = { ...fit, model: { ...fit.model, options: { ...fit.model.options, left: 0 } } };
  return { facts, fit, rule, decision, ruled, fitted: predictTobit(floored, facts) };
}

const own = (options, outcome = 'excess') => ({ name: 'mine', recipe: ownRecipe('mine', options, outcome) });
const MEANS = [
  'debt',
  'poly(debt, 2) + region * tnc_excess - 1',
  'debt + distress + offset(tnc / 2e6)',
  'debt + distress + (1 | plan)',
];
const LAWS = [{}, { dist: 'logistic' }, { dist: 't', df: 4 }];
const SCALES = [{}, { scale: 'log_participants + region', weights: 'weight' }];
const KINDS = MEANS.flatMap((formula) => LAWS.flatMap((law) => SCALES.map((scale) => ({ formula, ...law, ...scale }))));

test.each(KINDS.map((options, i) => [options, i + 1]))('the rule of %j expects what its fit does', (options, seed) => {
  const { facts, fit, rule, ruled, fitted } = expectations(own(options), seed);
  const isExact = !options.dist || !fit.sigmaGroup;
  const gaps = fitted.map((ratio, row) => Math.abs(ruled[row] - ratio));
  expect(Math.max(...gaps) / (sum(fitted) / fitted.length)).toBeLessThan(isExact ? 1e-9 : 0.02);
  expectRelative(sum(ruled), sum(fitted), 1e-6);
  expect(lostInRule(fit, rule, facts).join().includes('another distribution')).toBe(!isExact);
});

test.each(allModels('excess', []).filter(({ recipe }) => recipe.kind === 'tobit'))('so does that of $name', (model) => {
  const { ruled, fitted } = expectations(model, 1);
  fitted.forEach((ratio, row) => expect(ruled[row]).toBeCloseTo(ratio, 10));
});

test('the two-part rule expects the chance of paying more times the mean of a log-normal', () => {
  const { facts, fit, decision, ruled } = expectations({ name: 'two-part', recipe: { kind: 'two-part' } }, 1);
  const logs = predictTobit(fit, facts, { type: 'latent' });
  const index = (row) =>
    sum(
      Object.entries(decision.coefficients).map(
        ([name, { estimate }]) => estimate * (name === '(Intercept)' ? 1 : numericColumn(facts, name)[row]),
      ),
    );
  logs.forEach((log, row) =>
    expectRelative(1e6 * ruled[row], normalCdf(index(row)) * Math.exp(log + fit.sigma.estimate ** 2 / 2), 1e-9),
  );
});
