import Ajv from 'ajv/dist/2020.js';
import { build } from 'esbuild';
import fc from 'fast-check';
import { runInNewContext } from 'node:vm';
import { describe, expect, test } from 'vitest';
import { toJSONSchema } from 'zod/mini';
import { explainPlan, loadRule, projectPlan, projectPlans, ruleWarnings } from '../../src/rule.js';
import { calibrated } from '../../src/rules/calibrate.js';
import { ruleFormat } from '../../src/rules/format.js';
import { checkedFacts } from '../../src/rules/plans.js';
import { toFrame } from '../../src/stats/frame.js';
import { Random } from '../../src/stats/random.js';
import { expectRelative, fromRoot, readJson } from '../helpers.js';
import { ruleOf, sum, vectors } from './helpers.js';

function randomPlans(seed, count) {
  const random = new Random(seed);
  return Array.from({ length: count }, () => {
    const vbl = random.logNormal(1e6, 2);
    const share = (most) => vbl * random.between(0, most);
    return {
      ...vectors.plan,
      excess_ratio_lag1: random.between(0, 0.2),
      participants: 1 + random.below(5000),
      vbl,
      funding_target: 0.8 * vbl,
      assets: share(1.5),
      aftap: random.between(0.5, 1.3),
      tnc: share(0.1),
      mrc: share(0.1),
      credit_balance: share(0.1),
      peak_funded: random.between(0, 1.3),
    };
  });
}

// The vectors are worked by hand, each with its working. Their rules are stored files, and must never change.
test.each(vectors.cases)('$rule, $mode: $working', ({ rule, mode, plan, contribution }) => {
  expectRelative(projectPlan(ruleOf(rule), { ...vectors.plan, ...plan }, { mode }), contribution, 1e-7);
});

test("the tree meets the paper's checks: a weight of 64.3% at 5%, and a share of 34.4% at 6.5%", () => {
  const steps = (vrp_rate) => explainPlan(loadRule('tree'), { ...vectors.plan, assets: 820_000, vrp_rate }).steps;
  expect(steps(0.05).premiumWeight).toBeCloseTo(0.643, 3);
  expect(steps(0.065).UVBL / 180_000).toBeCloseTo(0.344, 3);
});

describe.each(Object.keys(vectors.rules))('the rule %s', (name) => {
  test('never pays under its floor, and is the same plan by plan', () => {
    fc.assert(
      fc.property(fc.nat(), fc.constantFrom('point', 'expected', 'draw'), (seed, mode) => {
        const plans = randomPlans(seed, 5);
        projectPlans(ruleOf(name), plans, { mode, seed }).forEach((cash, index) => {
          expect(cash).toBeGreaterThanOrEqual(
            ruleOf(name).outcome === 'total' ? 0 : Math.max(0, plans[index].mrc - plans[index].credit_balance),
          );
          expect(projectPlan(ruleOf(name), plans[index], { mode, seed, index })).toBe(cash);
        });
      }),
      { numRuns: 20 },
    );
  });

  test('fits the published schema', () => {
    expect(new Ajv({ strict: false }).validate(readJson(fromRoot('data/rule.schema.json')), vectors.rules[name])).toBe(
      true,
    );
  });
});

test.each(['tobit', 'scale', 'two-part', 'normal-cost', 'policy', 'logistic'])(
  'calibration brings %s to any target, in both modes',
  (name) => {
    fc.assert(
      fc.property(fc.nat(), fc.integer({ min: 101, max: 2000 }), (seed, percent) => {
        const plans = randomPlans(seed, 40);
        const target = (sum(projectPlans(loadRule('minimum'), plans)) * percent) / 100;
        const rule = calibrated(ruleOf(name), checkedFacts(ruleOf(name), toFrame(plans)), target);
        for (const mode of ['point', 'expected'])
          expectRelative(sum(projectPlans(rule, plans, { mode })), target, 1e-9);
      }),
      { numRuns: 20 },
    );
  },
);

test.each(['tobit', 'two-part', 'logistic'])('draws of %s average to the expected value', (name) => {
  const draws = projectPlans(ruleOf(name), Array(100_000).fill(vectors.plan), { mode: 'draw' });
  expectRelative(sum(draws) / draws.length, projectPlan(ruleOf(name), vectors.plan, { mode: 'expected' }), 0.01);
});

test('data/rule.schema.json is the schema of the code', async () => {
  const schema = { title: 'A pencon contribution rule', ...toJSONSchema(ruleFormat) };
  await expect(`${JSON.stringify(schema, null, 2)}\n`).toMatchFileSnapshot(fromRoot('data/rule.schema.json'));
});

test.each([
  [{ formatVersion: 99 }, /format version 99, from a newer pencon/],
  [{ sigma: -1 }, /sigma is -1/],
  [{ intercept: '0.1' }, /intercept is "0.1"/],
  [{ intercpet: 1 }, /intercpet/],
  [{ format: undefined }, /not a rule/],
  [{ terms: [{ name: 'x', coefficient: 1, value: { op: 'constructor', args: [] } }] }, /terms.0.value/],
])('a broken rule is refused: %o', (change, message) =>
  expect(() => loadRule({ ...vectors.rules.tobit, ...change })).toThrow(message),
);

test.each([
  [{ vbl: 0 }, /"vbl".*must be positive/],
  [{ tnc: null }, /"tnc".*missing/],
  [{ plan_year: 2050 }, /no vrp_rate for 2050/],
])('a faulty plan is refused: %o', (change, message) => {
  expect(() => projectPlan(loadRule('published'), { ...vectors.plan, ...change })).toThrow(message);
});

test('published warns that it is uncalibrated', () =>
  expect(ruleWarnings(loadRule('published'))).toEqual([expect.stringMatching(/uncalibrated/)]));

test("pencon/rule bundles for a browser, and runs with none of Node's globals", async () => {
  const { outputFiles } = await build({
    entryPoints: [fromRoot('dist/src/rule.js')],
    bundle: true,
    minify: true,
    platform: 'browser',
    globalName: 'pencon',
    write: false,
  });
  expect(outputFiles[0].text.length).toBeLessThan(100_000);
  expect(
    runInNewContext(
      `${outputFiles[0].text}; pencon.projectPlan(pencon.loadRule('minimum'), { mrc: 500, credit_balance: 200 })`,
    ),
  ).toBe(300);
});
