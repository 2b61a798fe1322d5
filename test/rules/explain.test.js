import { expect, test } from 'vitest';
import { explainPlan, loadRule } from '../../src/rule.js';
import { planWith, ruleOf } from './helpers.js';

const near = (values) =>
  Object.fromEntries(Object.entries(values).map(([key, value]) => [key, expect.closeTo(value, 4)]));

// Every expected value is worked by hand from the vectors' plan and rules.
test('a Tobit gives each term, its index and its spread', () => {
  expect(explainPlan(ruleOf('scale', { intercept: 0.01 }), planWith())).toEqual({
    contribution: expect.closeTo(121_000, 4),
    mrcc: 30_000,
    terms: [
      { name: '(Intercept)', value: 1, coefficient: 0.01, effect: 0.01 },
      { name: 'I(vbl_funded^2)', coefficient: 0.1, ...near({ value: 0.81, effect: 0.081 }) },
    ],
    steps: near({ index: 0.091, sigma: 0.1, vbl: 1e6 }),
  });
});

test('a rule of the whole contribution needs no minimum', () => {
  const { contribution, mrcc, steps } = explainPlan(ruleOf('dynamic'), { funding_target: 1000 });
  expect([contribution, mrcc, steps]).toEqual([30, NaN, near({ index: 0.03, sigma: 0.1, funding_target: 1000 })]);
});

test('a two-part rule gives its chance of paying more', () => {
  const { steps, terms } = explainPlan(ruleOf('two-part'), planWith());
  expect(steps).toEqual(near({ probability: 0.69146, index: Math.log(1e6) - 3, sigma: 0.5 }));
  expect(terms[0]).toMatchObject({ name: '(Intercept)', coefficient: -3 });
});

test.each([
  ['minimum', {}, {}],
  ['normal-cost', {}, { amount: 50_000, multiple: 1.5 }],
  ['last-year', { excess_ratio_lag1: 0.04 }, { lastRatio: 0.04, vbl: 1e6 }],
  ['last-total', {}, { lastRatio: 0, funding_target: 800_000 }],
])('the steps of %s', (name, facts, steps) => expect(explainPlan(ruleOf(name), planWith(facts)).steps).toEqual(steps));

// The paper's Table 1. A threshold belongs to the better-funded state.
test.each([
  [{ aftap: 0.699 }, 'minimum'],
  [{ aftap: 0.7 }, 'blend'],
  [{ aftap: 0.75 }, 'aftap'],
  [{ aftap: 0.8 }, 'underfunded'],
  [{ assets: 1e6 }, 'funded'],
  [{ peak_funded: 1 }, 'funded'],
  [{ peak_funded: 0.999 }, 'underfunded'],
])('with %o the tree takes the branch %s', (facts, branch) =>
  expect(explainPlan(loadRule('tree'), planWith(facts)).branch).toBe(branch),
);

test("the blend follows the tree's own weight", () => {
  const parameters = { ...loadRule('tree').parameters, blendAftapShare: 0.25 };
  // 0.75 × 34,000 + 0.25 × 0.1 × 800,000
  expect(explainPlan(ruleOf('tree', { parameters }), planWith({ aftap: 0.7 })).contribution).toBeCloseTo(45_500, 6);
});
