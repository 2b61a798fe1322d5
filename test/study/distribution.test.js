import fc from 'fast-check';
import { expect, test } from 'vitest';
import { projectPlans } from '../../src/rule.js';
import { checkedFacts } from '../../src/rules/plans.js';
import { toFrame } from '../../src/stats/frame.js';
import { calibrationOf, distributionScores, LEVELS, placePayments } from '../../src/study/scores/distribution.js';
import { expectRelative } from '../helpers.js';
import { planWith, ruleOf, sum } from '../rules/helpers.js';

const COUNT = 20_000;
const plans = Array(COUNT).fill(planWith());
const RULES = {
  normal: ruleOf('tobit', { calibration: undefined }),
  logistic: ruleOf('logistic'),
  t: ruleOf('dynamic', { errors: { dist: 't', df: 5 } }),
  'two-part': ruleOf('two-part'),
};

// The score's definition: the mean distance of a draw from the payment, less half that between two draws.
test.each(Object.keys(RULES))('the ranked probability score of a %s rule is that of its own draws', (name) => {
  const rule = RULES[name];
  const [draws, others] = [1, 2].map((seed) => projectPlans(rule, plans, { mode: 'draw', seed }));
  const spread = sum(draws.map((cash, i) => Math.abs(cash - others[i]))) / COUNT;
  const property = (paid) => {
    const { crps } = placePayments(rule, checkedFacts(rule, toFrame([planWith()])), Float64Array.of(paid));
    expectRelative(crps[0], sum(draws.map((cash) => Math.abs(cash - paid))) / COUNT - spread / 2, 0.05);
  };
  fc.assert(fc.property(fc.integer({ min: 0, max: 400_000 }), property), { numRuns: 8, examples: [[30_000]] });
});

test.each(Object.keys(RULES))('a %s rule is calibrated for its own draws, and not for larger ones', (name) => {
  const rule = RULES[name];
  const facts = checkedFacts(rule, toFrame(plans));
  const judge = (truth) => {
    const paid = projectPlans(truth, plans, { mode: 'draw', seed: 5 });
    const placings = placePayments(rule, facts, paid);
    const gaps = calibrationOf(placings, paid).map((share, i) => share - LEVELS[i]);
    return { ...distributionScores(placings, paid, { paid, base: facts.column('vbl').values }), gaps };
  };
  const own = judge(rule);
  expect(own).toMatchObject({ over95: expect.closeTo(0.05, 2), aggregateOverActual: expect.closeTo(1, 1) });
  expect(Math.max(...own.gaps.map(Math.abs))).toBeLessThan(0.012);
  const larger = judge({ ...rule, intercept: rule.intercept + 0.5 });
  expect([larger.over95 > 0.12, larger.aggregateOverActual < 0.8, larger.gaps[15] < -0.1]).toEqual([true, true, true]);
});
