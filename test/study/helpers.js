import { expect } from 'vitest';
import { fitTobit } from '../../src/index.js';
import { Random } from '../../src/stats/random.js';
import { planRow } from '../helpers.js';

/**
 * Made-up plans, two to a sponsor. Each pays its minimum of $30,000 plus an excess that rises with `debt` and with a
 * habit of its own. The liability is $1m, unless `change` says otherwise.
 */
export function madeUpPlans({ plans = 60, years = [2018], seed = 1, change = () => ({}) } = {}) {
  const random = new Random(seed);
  return Array.from({ length: plans }, (_, plan) => {
    const habit = 0.05 * random.normal();
    return years.map((plan_year) => {
      const [debt, tnc] = [Number(random.normal().toFixed(3)), Math.round(random.between(20_000, 90_000))];
      const ratio = Math.max(0, 0.01 + 0.04 * debt + (0.5 * tnc) / 1e6 + habit + 0.02 * random.normal());
      const row = planRow({
        ein: String(100_000_000 + (plan >> 1)),
        plan_number: `00${1 + (plan % 2)}`,
        plan_year,
        participants: 100 + random.below(2000),
        assets: Math.round(random.between(700_000, 1_200_000)),
        // The liability factor is then 1, so the vested liability is a round million.
        full_yield_curve: 1,
        vested_funding_target: 1e6,
        tnc,
        debt,
        contribution: Math.round(30_000 + 1e6 * ratio),
      });
      return { ...row, ...change(row, plan) };
    });
  }).flat();
}

/** The same plans with no minimum, so that they pay only their excess and it is their whole contribution. */
export const wholePlans = (options) =>
  madeUpPlans(options).map(({ mrc, tnc, credit_balance, aftap, vested_funding_target, ...row }) => ({
    ...row,
    contribution: row.contribution - 30_000,
  }));

/** The Tobit's slope on `debt`, fitted directly to the made-up plans. */
export function slopeOn(plans) {
  const rows = plans.map((plan) => ({ ...plan, y: (plan.contribution - 30_000) / 1e6 }));
  return fitTobit(rows, 'y ~ debt').coefficients.debt.estimate;
}

export const sum = (values) => values.reduce((a, b) => a + b, 0);

/** Matches a number to six significant figures or so. */
export const near = (value) => expect.closeTo(value, 5 - Math.max(0, Math.floor(Math.log10(Math.abs(value)))));

/** The cash of each plan once an intercept, found by bisection, brings their sum to the target. */
export function byBisection(plans, index, target) {
  const cash = (intercept) => plans.map((plan) => 30_000 + 1e6 * Math.max(0, intercept + index(plan)));
  let [low, high] = [-9, 9];
  while (high - low > 1e-13) {
    const middle = (low + high) / 2;
    [low, high] = cash(middle).reduce((a, b) => a + b) < target ? [middle, high] : [low, middle];
  }
  return cash(low);
}

/** Options that leave out whatever a test does not look at. */
export const QUICK = { bootstrap: 0, outOfTime: false, holdout: false };
