import { expect, test } from 'vitest';
import { simulate } from '../../src/index.js';
import { planRow, tableOf } from '../helpers.js';

// The first plan is all retirees and smooths its assets. The second has none, and three times the liability.
const planOf = (ein, size, retired, actuarial) =>
  planRow({
    ein,
    funding_target: size,
    vested_funding_target: size,
    retired_target: retired * size,
    assets: size,
    actuarial_assets: actuarial * size,
  });
const plans = { retiredDuration: 8, otherDuration: 16, retiredPayout: 0.1, otherPayout: 0.02 };
const run = (assumptions, smoothing = [1.05, 1]) => {
  const rows = [planOf('100000001', 1e6, 1, smoothing[0]), planOf('100000002', 3e6, 0, smoothing[1])];
  return simulate(tableOf(rows), { rule: 'minimum', scenarios: 2, years: 3, vblFactor: 1.25, assumptions });
};

test('settings that are left to each plan are reported as means weighted by liability', async () => {
  const { assumptions } = await run({ plans });
  // By hand: (8 + 3 × 16) / 4, and benefits of 100,000 + 60,000 on a market liability of 1.25 × 4,000,000.
  expect(assumptions.plans.duration).toBeCloseTo(14, 10);
  expect(assumptions.plans.payoutRate).toBeCloseTo(0.032, 10);
  expect(assumptions.ppa.smoothingYears).toBe(1);
  expect((await run({ plans }, [1, 1.05])).assumptions.ppa.smoothingYears).toBe(3);
});

test('reported averages leave each plan its own value when given back, unless they were changed', async () => {
  const first = await run({ plans });
  expect((await run(first.assumptions)).runs).toEqual(first.runs);

  const edited = await run({ ...first.assumptions, plans: { ...first.assumptions.plans, duration: 20 } });
  expect(edited.runs).toEqual((await run({ plans: { ...plans, duration: 20 } })).runs);
  expect(edited.runs).not.toEqual(first.runs);
  expect(Object.keys(edited.assumptions.plans.averaged)).toEqual(['payoutRate']);
});
