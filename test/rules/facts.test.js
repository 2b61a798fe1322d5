import fc from 'fast-check';
import { expect, test } from 'vitest';
import { explainPlan, loadRule, projectPlan, projectPlans } from '../../src/rule.js';
import { columnsFor } from '../../src/rules/plans.js';
import { expectRelative } from '../helpers.js';
import { planWith, ruleOf, vectors } from './helpers.js';

const withTerm = (name, value) => ruleOf('logistic', { terms: [{ name, coefficient: 0.01, ...(value && { value }) }] });

test.each([
  ['vbl', 0, 'positive'],
  ['participants', 0, 'positive'],
  ['funding_target', -1, 'zero or more'],
  ['assets', -1, 'zero or more'],
  ['mrcc', -1, 'zero or more'],
  ['credit_balance', -1, 'zero or more'],
  ['vrp_cap', -1, 'zero or more'],
  ['vrp_rate', -0.01, 'a fraction such as 0.052'],
  ['vrp_rate', 1, 'a fraction such as 0.052'],
  ['tnc', Infinity, 'a finite number'],
])('%s of %d is refused in its row', (name, value, need) => {
  const plans = [planWith({ [name]: 0.5 }), planWith({ [name]: value })];
  expect(() => projectPlans(loadRule('tree'), plans)).toThrow(
    `Row 2: column "${name}": "${value}" is out of range. It must be ${need}.`,
  );
});

test.each(['funding_target', 'assets', 'mrcc', 'credit_balance', 'vrp_cap', 'vrp_rate'])('%s may be zero', (name) =>
  expect(projectPlan(loadRule('tree'), planWith({ [name]: 0 }))).toBeGreaterThan(0),
);

test('an AFTAP that is a percentage in every row is refused, and one large value is not', () => {
  expect(() => projectPlan(loadRule('tree'), planWith({ aftap: 82 }))).toThrow(
    /aftap is 82, which looks like a percentage/,
  );
  expect(projectPlans(loadRule('tree'), [planWith({ aftap: 82 }), planWith()])).toHaveLength(2);
  expect(projectPlan(loadRule('tree'), planWith({ aftap: 15 }))).toBeGreaterThan(0);
});

test('a missing column is named, with the rule that needs it', () => {
  expect(() => projectPlan(ruleOf('normal-cost'), { mrcc: 1 })).toThrow(
    /The table lacks tnc, which the rule "normal-cost" needs. Add the column or/,
  );
  expect(() => projectPlan(ruleOf('minimum'), { tnc: 1 })).toThrow(/lacks mrc and credit_balance.*Add the columns or/);
});

test('doing without history is announced', () => {
  const warnings = (name, columns = []) =>
    columnsFor(
      ruleOf(name),
      'plans.csv',
      (one) => (one in vectors.plan && one !== 'peak_funded') || columns.includes(one),
    ).warnings;
  expect(warnings('tree')).toEqual([expect.stringMatching(/^plans.csv has no peak_funded, the highest/)]);
  expect(warnings('last-year')).toEqual([
    expect.stringMatching(/no excess_ratio_lag1, last year's excess.*no history/),
  ]);
  expect(warnings('dynamic')).toEqual([expect.stringMatching(/no paid_ratio_lag1, last year's contribution/)]);
  expect(warnings('dynamic', ['paid_ratio_lag1'])).toEqual([]);
});

test('a blank feature counts as absent, and any other blank is refused', () => {
  expect(
    [...projectPlans(withTerm('frozen'), [planWith({ frozen: null }), planWith({ frozen: 1 })])].map(Math.round),
  ).toEqual([80_000, 90_000]);
  expect(() => projectPlans(withTerm('debt'), [planWith({ debt: 1 }), planWith({ debt: null })])).toThrow(
    /Row 2: column "debt".*is missing/,
  );
});

test('a category is matched as text, and a new or blank one is refused', () => {
  const value = { op: 'column', name: 'region' };
  const rule = {
    ...withTerm('west', { op: 'is', args: [value], level: 'west' }),
    factors: [{ name: 'region', value, levels: ['east', 'west'] }],
  };
  const cash = (region) => projectPlan(rule, planWith({ region }));
  expect([cash('east'), cash('west')].map(Math.round)).toEqual([80_000, 90_000]);
  expect(() => cash('north')).toThrow(/not fitted on/);
  expect(() => cash('')).toThrow(/is missing/);
  expect(() => projectPlan({ ...rule, terms: [] }, planWith())).toThrow(/lacks region/);
});

test('a term with no finite value is refused in its row', () => {
  const rule = withTerm('inverse', {
    op: '/',
    args: [
      { op: 'number', value: 1 },
      { op: 'column', name: 'x' },
    ],
  });
  expect(() => projectPlan(rule, planWith({ x: 0 }))).toThrow(/Row 1: the rule "logistic" has no finite value/);
});

test("a missing liability is imputed with the rule's own factor", () => {
  const { vbl, ...plan } = planWith({ plan_year: 2024, vested_funding_target: 1000 });
  const imputed = (rule, options) => explainPlan(rule, plan, options).steps.vbl;
  const from = (source) => ruleOf('logistic', { source: { description: '', synthetic: false, ...source } });
  // The paper's factor is 1.25, and 2024's own is exp(12 × (funding rate − market rate)), which rounds to 0.99.
  expect(
    [{}, { vblFactor: 1.1 }, { vblFactor: 1.45, vblFactorByYear: true }].map((source) => imputed(from(source))),
  ).toEqual([1250, 1100, 990]);
  expect(['by-year', 1.25].map((vblFactor) => imputed(loadRule('published'), { vblFactor }))).toEqual([990, 1250]);
  expect(() => imputed(loadRule('published'), { vblFactor: 0 })).toThrow(/between 0.1 and 10/);
  expect(() => projectPlan(loadRule('published'), { ...plan, vested_funding_target: 0 })).toThrow(/must be positive/);
});

test('draws depend on the seed and the index, and a two-part rule has two independent ones', () => {
  const draw = (options) => projectPlan(ruleOf('logistic', { intercept: 9 }), planWith(), { mode: 'draw', ...options });
  expect(new Set([draw(), draw({ seed: 1, index: 0 }), draw({ seed: 2 }), draw({ index: 2 ** 32 - 1 })]).size).toBe(3);
  // Φ(0.5) of the draws pay more, and the median of their excess is exp(−3) of the liability whatever decided that.
  const excess = projectPlans(ruleOf('two-part'), Array(4000).fill(planWith()), { mode: 'draw' })
    .filter((cash) => cash > 30_000)
    .sort();
  expectRelative(excess.length / 4000, 0.6915, 0.03);
  expectRelative(excess[excess.length >> 1] - 30_000, 49_787, 0.04);
});

test.each([
  [{ mode: 'mean' }, /The mode is "mean"/],
  [{ mode: 'draw', index: 2 ** 32 }, /The index is/],
  [{ sead: 1 }, /projectPlan has no option "sead"/],
])('the options %o are refused', (options, message) =>
  expect(() => projectPlan(ruleOf('tobit'), planWith(), options)).toThrow(message),
);

test.each([projectPlan, projectPlans, explainPlan])('%o needs a loaded rule', (use) => {
  for (const rule of [undefined, 'tree', { format: 'pencon-rule', kind: 'other' }, { kind: 'tree' }])
    expect(() => use(rule, [])).toThrow(`${use.name} needs a rule from loadRule`);
});

test('a policy is level beyond its points, and asks nothing of a plan with no target', () => {
  const cash = (facts) => projectPlan(ruleOf('policy'), planWith({ mrcc: 0, ...facts }));
  expect([cash({ assets: 0 }), cash({ funding_target: 0, assets: 0 })]).toEqual([160_000, 0]);
});

// A rule's equation may have size in it, but these rules have only ratios.
test.each(['tree', 'normal-cost', 'policy', 'logistic', 'dynamic', 'last-total'])(
  '%s scales with the dollar',
  (name) => {
    const dollars = ['funding_target', 'vbl', 'assets', 'tnc', 'mrc', 'credit_balance', 'participants'];
    const property = (scale, aftap, mode) => {
      const plan = planWith({ aftap: aftap / 100, paid_ratio_lag1: 0.1 });
      const scaled = { ...plan, ...Object.fromEntries(dollars.map((fact) => [fact, scale * plan[fact]])) };
      expectRelative(
        projectPlan(ruleOf(name), scaled, { mode }),
        scale * projectPlan(ruleOf(name), plan, { mode }),
        1e-12,
      );
    };
    const modes = fc.constantFrom('point', 'expected', 'draw');
    fc.assert(fc.property(fc.integer({ min: 2, max: 1000 }), fc.integer({ min: 50, max: 120 }), modes, property), {
      numRuns: 10,
    });
  },
);

test.each([
  ['tobit', 'mrc, credit_balance, vbl'],
  ['dynamic', 'funding_target'],
  ['policy', 'mrc, credit_balance, assets and funding_target'],
  ['two-part', 'mrc, credit_balance, tnc and vbl'],
])('%s names the facts that it lacks', (name, facts) =>
  expect(() => projectPlan(ruleOf(name), {})).toThrow(`lacks ${facts}`),
);

test('the terms of the spread are needed too', () => {
  const rule = ruleOf('logistic', { sigma: { intercept: 0, terms: [{ name: 'debt', coefficient: 1 }] } });
  expect(() => projectPlan(rule, planWith())).toThrow(/lacks debt/);
});

test("a factor by year reads the plan year if there is one, and otherwise takes the rule's own factor", () => {
  const rule = ruleOf('logistic', {
    source: { description: '', synthetic: false, vblFactor: 1.1, vblFactorByYear: true },
  });
  const read = (...columns) => columnsFor(rule, '', (name) => ['mrcc', ...columns].includes(name)).read;
  expect(read('vested_funding_target', 'plan_year')).toEqual(['mrcc', 'vested_funding_target', 'plan_year']);
  expect(read('vbl', 'plan_year')).toEqual(['mrcc', 'vbl']);
  expect(explainPlan(rule, { mrcc: 0, vested_funding_target: 1000 }).steps.vbl).toBe(1100);
});

test("a category that is spelt another way is still the rule's own", () => {
  const value = { op: 'column', name: 'code' };
  const rule = {
    ...withTerm('seven', { op: 'is', args: [value], level: '7' }),
    factors: [{ name: 'code', value, levels: ['x', '7'] }],
  };
  expect(
    [
      ...projectPlans(
        rule,
        ['x', '007', '7.0'].map((code) => planWith({ code })),
      ),
    ].map(Math.round),
  ).toEqual([80_000, 90_000, 90_000]);
});
