// What the funding laws need of the simulator. Expected values are worked by hand.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { annuity } from '../funding/helpers.js';
import { fromRoot } from '../helpers.js';
import { cents, inCertainWorld, linearRule, simplePlan, yearsOf } from './helpers.js';

const minimums = async (...args) => (await yearsOf(...args)).map(({ minimum }) => minimum);
const WITHOUT_COST = { tnc: 0, mrc: 0, assets: 900_000 };

test('a sponsor that makes its plan whole at once owes no more, unless it keeps the locked balance', async () => {
  const bases = { shortfall_outstanding: 50_000 * annuity(7, 0.05), shortfall_installment: 50_000 };
  const plan = simplePlan({ ...bases, tnc: 0, mrc: 50_000, assets: 700_000, aftap: 0.7, prior_funded: 0.7 });
  const options = { rule: linearRule(0, { uvbl_excess: 1.2 }), horizon: 3 };
  expect(await minimums(plan, {}, options)).toEqual(cents([50_000, 0, 0]));
  const kept = await minimums(plan, { ppa: { giveUpLockedBalances: false } }, options);
  expect(kept).toEqual(cents([50_000, 50_000, 50_000]));
});

describe('the law before the relief of 2021', () => {
  test('revalues a target that was filed at 4.75% to the market rate of 3%', async () => {
    const plan = simplePlan({ ...WITHOUT_COST, plan_year: 2023 });
    const [first] = await minimums(plan, { economy: { startRate: 0.03 } }, { regime: 'ppa-2020' });
    expect(first).toBeCloseTo((1e6 * Math.exp(12 * 0.0175) - 900_000) / annuity(7, 0.03), 2);
  });

  test("takes the year's real averages: in 2021 the floors were 85% of 3.9%, 5.64% and 6.43%", async () => {
    const plan = simplePlan({ ...WITHOUT_COST, plan_year: 2021 });
    const [first] = await minimums(plan, { economy: { rateMean: undefined } }, { regime: 'ppa-2020' });
    const fall = 0.08 * (0.0475 - 0.85 * 0.039) + 0.6 * 0.1 * 0.0564 + 0.32 * 0.1 * 0.0643;
    const factor = annuity(5, 0.85 * 0.039) + annuity(2, 0.85 * 0.0564) / (1 + 0.85 * 0.0564) ** 5;
    expect(first / ((1e6 * Math.exp(12 * fall) - 900_000) / factor)).toBeCloseTo(1, 2);
  });

  test("is today's law until 2019", async () => {
    const { runs } = await inCertainWorld(simplePlan(), {}, { regime: ['ppa', 'ppa-2020'] });
    expect(runs[1].years).toEqual(runs[0].years);
  });
});

test("Friedman's phased rate lowers the liability by its duration, and each step is a loss", async () => {
  const plan = simplePlan({ ...WITHOUT_COST, assets: 800_000 });
  const [first, second] = await minimums(plan, { friedman: { transition: 'rate' } }, { regime: 'friedman' });
  // The increasing schedule asks only interest in a loss's first year, and a twenty-first of it in the second.
  const loss = 1e6 * Math.exp(-0.12) - 800_000;
  const next = 1.06e6 * Math.exp(-0.096) - 1.05 * (800_000 + first);
  expect([first, second]).toEqual(cents([(0.06 * loss) / 1.06, (0.058 * next + loss / 21) / 1.058]));
});

describe('--steel', () => {
  const plans = (...marks) =>
    marks.map((mill, i) => simplePlan({ ...WITHOUT_COST, assets: 500_000, plan_number: `00${i + 1}`, mill }));
  const run = (rows, options) => inCertainWorld(rows, {}, { regime: 'obra-1987', steel: 'mill', ...options });

  test.each([
    [1, 0],
    ['TRUE', 'FALSE'],
  ])('holds only the plan marked %s to a rise of one point', async (yes, no) => {
    const { runs } = await run(plans(yes, no, ''));
    expect(runs[0].years[0].minimum.mean).toBeCloseTo(10_000 + (2 * 500_000) / annuity(18, 0.05), 2);
  });

  test('warns when it marks nothing', async () => {
    expect((await run(plans(0))).warnings).toContain('--steel marks no plan: "mill" is never 1 in 2018.');
    expect((await run(plans(1, 0))).warnings.join()).not.toContain('--steel');
  });

  test.each([
    [plans(1, 2), {}, /"mill" is "2" for plan \d+-002/],
    [plans(1), { steel: 'mil' }, /"mil", which no input has/],
    [plans(1), { regime: 'ppa' }, /needs --regime obra-1987/],
  ])('refuses what it cannot apply: %#', (rows, options, message) =>
    expect(run(rows, options)).rejects.toThrow(message),
  );
});

test("an earlier release's assumptions, and the paper's, keep locked balances", async () => {
  const stored = JSON.parse(readFileSync(fromRoot('test/compat/releases/a8ebda4/stored/outlook/results.json'), 'utf8'));
  for (const assumptions of [stored.assumptions, 'pang-warshawsky'])
    expect((await inCertainWorld(simplePlan(), {}, { assumptions })).assumptions.ppa.giveUpLockedBalances).toBe(false);
});
