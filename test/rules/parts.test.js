import { join } from 'node:path';
import { expect, test } from 'vitest';
import { predict } from '../../src/index.js';
import { respondsTo } from '../../src/rules/premium.js';
import { newFile, newFolder, pencon, readRows, tableOf, toCsvText } from '../helpers.js';
import { planWith, ruleOf, sum, vectors } from './helpers.js';

async function explained(rule, facts, mode) {
  const plan = Object.fromEntries(Object.entries(planWith(facts)).map(([name, value]) => [name, value ?? '']));
  return (await predict(rule, tableOf([plan]), { explain: true, mode })).explanations[0];
}

const dollarsOf = ({ parts }) => parts.map(({ dollars }) => Math.round(dollars) + 0);

// The vectors' answers were worked by hand, and cover every kind, mode and branch.
test.each(vectors.cases)(
  'the parts of $rule as $mode add up to $working',
  async ({ rule, mode, plan, contribution }) => {
    const { parts } = await explained(ruleOf(rule), plan, mode);
    expect(Math.abs(sum(parts.map(({ dollars }) => dollars)) - contribution)).toBeLessThan(1e-6 + 1e-7 * contribution);
  },
);

// The minimum is $30,000 and the liability $1m. The one term is 0.1 × 0.9², and σ is 0.1.
test.each([
  ['point', 0.01, {}, [30_000, 10_000, 81_000]],
  ['point', -0.1, {}, [30_000, -100_000, 81_000, 19_000]],
  // At an index of 0, the mean is σ φ(0).
  ['expected', -0.081, {}, [30_000, -81_000, 81_000, 39_894]],
  ['draw', 0.01, { shock: -2 }, [30_000, 10_000, 81_000, -200_000, 109_000]],
])('a Tobit as %s with the intercept %d', async (mode, intercept, facts, dollars) => {
  const found = dollarsOf(await explained(ruleOf('scale', { intercept }), facts, mode));
  expect(found.filter(Boolean)).toEqual(dollars);
});

test('a term that separates takes back what the others added, and no more', async () => {
  const terms = [{ name: 'frozen', coefficient: -1e9 }, ...vectors.rules.scale.terms];
  expect(dollarsOf(await explained(ruleOf('scale', { terms }), { frozen: 1 }))).toEqual([30_000, 0, 81_000, -81_000]);
});

test('a two-part rule gives the size of an extra payment and then its chance', async () => {
  // The size is exp(−3) × $1m. Its chance is Φ(0), and then Φ(0.5) = 0.691462.
  expect(dollarsOf(await explained(ruleOf('two-part')))).toEqual([30_000, 0, 49_787, -24_894, 9532]);
});

test("the tree's strategies are weighted, and then raised to the minimum", async () => {
  // Half of 70,000 − 0.9 × 40,000, and half of 0.1 × 800,000.
  const blend = await explained('tree', { aftap: 0.7 });
  expect([blend.branch, ...dollarsOf(blend)]).toEqual(['blend', 17_000, 40_000]);
  expect(dollarsOf(await explained('tree', { aftap: 0.79 }))).toEqual([8000, 22_000]);
});

test("the text keeps a user's words on their line, and its whole dollars add up", () => {
  const terms = ['a\n\u001b[2J', 'b', 'c'].map((name) => ({
    name,
    coefficient: 4e-7,
    value: { op: 'number', value: 1 },
  }));
  const rule = newFile('rule.json', JSON.stringify(ruleOf('scale', { terms })));
  const input = toCsvText([planWith({ id: '"x\ny"' })]);
  expect(pencon(['predict', rule, '--explain'], { input }).stdout.split('\n')).toEqual([
    'plan_year 2018, id x?y',
    "  A term's part is its value × its weight × the vested liability of $1,000,000.",
    '  $30,000  The legal minimum in cash',
    '       $0  The level common to all plans: 0',
    '       $0  a??[2J: 1, weighted 4e-7',
    '       $1  b: 1, weighted 4e-7',
    '       $0  c: 1, weighted 4e-7',
    '  $30,001  Projected contribution',
    '',
  ]);
});

test('a file gains a column, which also says why a projection is blank', async () => {
  const rule = ruleOf('scale', { terms: [{ name: 'excess_ratio_lag1', coefficient: 1 }] });
  const out = join(newFolder(), 'out.csv');
  await predict(rule, tableOf([0.02, ''].map((lag) => planWith({ excess_ratio_lag1: lag }))), { explain: true, out });
  expect(readRows(out)).toMatchObject([
    { projected_contribution: 50_000, explanation: expect.stringContaining('0.02, weighted 1 = $20,000.') },
    { projected_contribution: '', explanation: expect.stringContaining('is blank') },
  ]);
});

test.each([
  ['vrp_marginal', 1, { rate: 0.1 }, true],
  ['vrp_effective', 1, { cap: 100 }, true],
  ['vrp_rate', 1, { cap: 100 }, false],
  ['vrp_exempt', 1, { rate: 0.1 }, false],
  ['vrp_marginal', 0, { rate: 0.1 }, false],
])('whether %s with the coefficient %d responds to %o', (name, coefficient, premium, responds) =>
  expect(respondsTo(ruleOf('scale', { terms: [{ name, coefficient }] }), premium)).toBe(responds),
);
