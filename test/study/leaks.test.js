import { describe, expect, test } from 'vitest';
import { run } from '../../src/index.js';
import { Random } from '../../src/stats/random.js';
import { tableOf } from '../helpers.js';
import { madeUpPlans, QUICK, wholePlans } from './helpers.js';

const random = new Random(5);

/** Columns that give the payment away, each in its own form. The minimum is $30,000 and the liability $1m. */
function change({ contribution, plan_year, debt }) {
  const excess = contribution - 30_000;
  return {
    cash: contribution,
    millions: contribution / 1e6,
    outflow: -contribution,
    extra: excess,
    share: excess / 1e6,
    logged: Math.log(contribution),
    discounted: Math.round(contribution * random.between(0.96, 1)),
    verdict: excess > 0 ? 'more' : 'least',
    latest: plan_year === 2018 ? contribution : random.between(30_000, 200_000),
    before: 1e7 * (5 + debt),
    after: 1e7 * (5 + debt) + contribution,
  };
}
const rows = madeUpPlans({ years: [2017, 2018], change });
const runWith = (mine, table = rows, more = {}) => run(tableOf(table), { ...QUICK, models: { mine }, ...more });
const doubts = ({ warnings }) => warnings.filter((text) => text.includes('may hold the payment'));
const refusal = (name) => `uses "${name}", which holds what it is meant to predict`;

describe("a model that reads the year's payment is refused", () => {
  test.each([
    ['debt + lag(paid_ratio, 0)', 'paid_ratio'],
    ['debt + debt:sqrt(excess_ratio)', 'excess_ratio'],
    ['debt + offset(paid_ratio)', 'paid_ratio'],
    ['debt + (1 | contribution)', 'contribution'],
    [{ formula: 'debt', scale: 'paid_ratio' }, 'paid_ratio'],
    [{ formula: 'debt', weights: 'contribution' }, 'contribution'],
    [{ formula: 'debt', right: 'paid_ratio' }, 'paid_ratio'],
    [{ formula: 'debt', left: 'share' }, 'share'],
    ['I(cash / vbl)', 'cash'],
    ['millions', 'millions'],
    ['outflow', 'outflow'],
    ['extra', 'extra'],
    ['latest', 'latest'],
    ['I(after - before)', 'I(after - before)'],
  ])('%j', (model, name) => expect(runWith(model)).rejects.toThrow(refusal(name)));

  test('when the outcome is the whole contribution', () => {
    const whole = wholePlans().map((row) => ({ ...row, cash: row.contribution / 1000 }));
    return expect(runWith('cash', whole, { outcome: 'total' })).rejects.toThrow(refusal('cash'));
  });

  test.each(['paid_ratio', 'millions'])('and so is a rule that reads %s', async (name) => {
    const { rules } = await runWith('debt');
    const peeking = { ...rules.mine, terms: [{ name, coefficient: 1 }] };
    await expect(run(tableOf(rows), { ...QUICK, rules: { peeking } })).rejects.toThrow(refusal(name));
  });
});

test.each(['logged', 'discounted', 'verdict'])('%s, which is near the payment, earns one warning', async (name) => {
  const found = doubts(await runWith(name === 'verdict' ? name : `${name} + I(${name}^2)`));
  expect(found).toEqual([expect.stringContaining(`In mine: "${name}" may hold`)]);
});

test.each([
  'debt + tnc_excess + log(vbl) + before',
  'lag(sqrt(paid_ratio), 1) + lag(contribution) + lag(cash)',
  'paid_history_last + excess_ratio_lag1',
  { formula: 'debt', cluster: 'contribution' },
])('%j is honest', async (model) => {
  const result = await runWith(model);
  expect([result.models.mine.own, doubts(result)]).toEqual([true, []]);
});

test("a column of the user's own that is only called paid_ratio is allowed", async () => {
  const renamed = madeUpPlans({ change: ({ debt }) => ({ paid_ratio: debt }) });
  const result = await runWith('paid_ratio', renamed, { keep: ['paid_ratio'] });
  expect(result.models.mine.fit.coefficients.paid_ratio.estimate).toBeCloseTo(0.04, 1);
});
