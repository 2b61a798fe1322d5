import { expect, test } from 'vitest';
import { assumptionsFor } from '../../src/economy/defaults.js';
import { BUILT_IN_RATES } from '../../src/pension/rates.js';
import { cents, simplePlan, yearsOf } from './helpers.js';

const resolved = (given) => assumptionsFor(given, 2023, BUILT_IN_RATES);

test.each([{ yearlyLoss: 0.02 }, { yearlyLoss: 0.08, lastingLossShare: 0.25 }])(
  'a projection takes its loss from investment income, and leaves the liability alone: %o',
  async (plans) => {
    const [first] = await yearsOf(simplePlan(), { plans });
    // By hand: 970,000 is invested at 5%, and 2% of the 1,018,500 that it grows to is lost.
    expect(first).toMatchObject(cents({ assets: 998_130, investmentIncome: 28_130, vbl: 1_102_500 }));
  },
);

test('after the loss, the default portfolio is expected to earn about a point more than the discount rate', () => {
  const { economy, plans } = resolved({});
  const growth = 1 + economy.equityShare * economy.equityMean + (1 - economy.equityShare) * economy.bondMean;
  const loss = plans.yearlyLoss * plans.lastingLossShare;
  expect(loss).toBeGreaterThan(0.003);
  expect(Math.abs(growth * (1 - loss) - 1 - economy.rateMean - 0.01)).toBeLessThan(0.002);
});

test.each([
  [{ defaults: 'pang-warshawsky' }, 0],
  [{ economy: { equityMean: 0.07 } }, 0],
  [{ economy: { bondMean: 0.04 } }, 0],
  [{ economy: { bondMean: 0.04 }, plans: { yearlyLoss: 0.01 } }, 0.01],
])('with %o the loss is %d, and all of it lasts', (given, yearlyLoss) => {
  expect(resolved(given).plans).toMatchObject({ yearlyLoss, lastingLossShare: 1 });
});

test("the returns in a user's own scenarios are what plans keep", () => {
  expect(assumptionsFor({}, 2023, BUILT_IN_RATES, 0.05).plans.yearlyLoss).toBe(0);
});
