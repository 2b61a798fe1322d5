import { expect, test } from 'vitest';
import { projectPlans, ruleWarnings } from '../../src/rule.js';
import { calibrated, targetWarnings, toTarget } from '../../src/rules/calibrate.js';
import { CEILING } from '../../src/rules/lawful.js';
import { checkedFacts } from '../../src/rules/plans.js';
import { toFrame } from '../../src/stats/frame.js';
import { planWith, ruleOf, sum } from './helpers.js';

const flat = ruleOf('tobit', { intercept: 0, terms: [], calibration: undefined });
const plans = [planWith(), planWith({ vbl: 3e6 })];
function calibrate(rule, target, year, ceilings) {
  const rows = ceilings ? plans.map((plan, i) => ({ ...plan, [CEILING]: ceilings[i] })) : plans;
  return calibrated(rule, checkedFacts(rule, toFrame(rows)), target, year);
}

// By hand: the minimums sum to $60,000 and the liabilities to $4m, so each point of intercept adds $40,000.
test.each([
  [0, 260_000, 0.05],
  [3, 260_000, 0.05],
  [-3, 40_060_000, 10],
])('from an intercept of %d, a target of %d needs %d', (intercept, target, needed) => {
  const { calibration } = calibrate({ ...flat, intercept }, target, 2018);
  expect(calibration).toMatchObject({ target, year: 2018, plans: 2, intercept: { point: expect.closeTo(needed, 9) } });
  expect(calibration.intercept.draw).toBe(calibration.intercept.expected);
});

test('draws need a lower intercept than points', () => {
  // At an intercept of 0 the mean ratio is σ / √(2π).
  const { calibration } = calibrate(flat, 60_000 + (4e6 * 0.1) / Math.sqrt(2 * Math.PI));
  expect(calibration.intercept.expected).toBeCloseTo(0, 9);
  expect(calibration).not.toHaveProperty('year');
});

test('a multiple is solved for, and kept in the rule', () => {
  const { multiple, calibration } = calibrate(ruleOf('normal-cost'), 250_000);
  expect([multiple, calibration]).toEqual([expect.closeTo(2.5, 9), { target: 250_000, plans: 2 }]);
});

test('with ceilings, the plan that has room makes up for the one that has not', () => {
  // The first plan stops at $40,000, so the second pays 30,000 + 3m × intercept = 220,000.
  const { calibration } = calibrate(flat, 260_000, 2018, Float64Array.of(40_000, 1e9));
  expect(calibration.intercept.point).toBeCloseTo(190 / 3000, 9);
  expect(() => calibrate(flat, 260_000, 2018, Float64Array.of(40_000, 50_000))).toThrow(
    /No intercept brings the rule "tobit" to the target of \$260/,
  );
});

test('the target may equal the minimum but not be under it', () => {
  expect(sum(projectPlans(calibrate(ruleOf('normal-cost'), 60_000), plans))).toBe(60_000);
  expect(() => calibrate(flat, 59_999)).toThrow(/\$59,999, is under the sum of minimum.*\$60,000.*Raise the target/);
});

test('a rule of the whole contribution may go under the minimum, except where the law is applied', () => {
  expect(calibrate(ruleOf('dynamic'), 16_000).calibration.intercept.point).toBeCloseTo(-0.01, 9);
  expect(() => calibrate(ruleOf('dynamic'), 16_000, 2018, Float64Array.of(1e9, 1e9))).toThrow(/under the sum/);
});

test.each(['tree', 'minimum', 'last-year'])('%s cannot be calibrated', (name) =>
  expect(() => calibrate(ruleOf(name), 1e6)).toThrow(/no intercept or multiple to move/),
);

test('a rule warns if it is uncalibrated or synthetic, and otherwise not', () => {
  const source = { description: '', synthetic: true };
  expect(ruleWarnings(calibrate(flat, 1e6))).toEqual([]);
  expect(ruleWarnings(ruleOf('tree'))).toEqual([]);
  expect(ruleWarnings({ ...flat, source })).toEqual([
    expect.stringMatching(/synthetic/),
    expect.stringMatching(/uncalibrated/),
  ]);
});

test('a target is far when it is over 1.5 times what was paid, or under two thirds', () => {
  expect([59, 60, 135, 136].map((target) => targetWarnings(target, 90).length)).toEqual([1, 0, 0, 1]);
  expect(targetWarnings(68e9, 34e9)[0]).toMatch(/\$68.*far from the \$34.*--target actual/);
});

test('a target is an amount or the word actual', () => {
  expect(['actual', ' Actual ', '2bn', 5].map(toTarget)).toEqual(['actual', 'actual', 2e9, 5]);
  for (const text of ['actually', 'not actual']) expect(() => toTarget(text)).toThrow(/--target/);
});
