// Expected values are worked by hand from 26 CFR 1.430(f)-1(b)(4)(i). The balances are $10,000 and $30,000.
import { expect, test } from 'vitest';
import { prepare, simulate } from '../../src/index.js';
import { close, filed, rowsOf } from './helpers.js';

const valued = (date, changes) =>
  filed([{ year: 2018, SB_VALUE_DATE: date, SB_EFF_INT_RATE_PRCNT: '5.00', ...changes }]);

test.each([
  ['2018-01-01', 40_000, 10_000],
  ['2018-07-01', 40_988, 10_247],
  ['2018-12-31', 42_000, 10_500],
  ['', 40_000, 10_000],
])('valued on %j, the balance is %i', async (date, balance, carryover) => {
  expect(await rowsOf(valued(date, { SB_FNDNG_TGT_PRCNT: '', SB_ADJ_FNDNG_TGT_PRCNT: '' }))).toMatchObject([
    close({
      credit_balance: balance,
      carryover_balance: carryover,
      mrcc: 70_000 - balance,
      aftap: 0.88 - balance / 1e6,
    }),
  ]);
});

test('a sponsor that used its whole balance, counted in days, and paid the rest has no excess', async () => {
  const inputs = valued('2018-12-31', { SB_OFFSET_BAL: 41_994, SB_CONTRIB_ALLOC_CURR_YR_AMT: 28_006 });
  expect(await rowsOf(inputs)).toMatchObject([{ mrcc: 28_006, excess_ratio: 0 }]);
});

test.each([
  [{ creditBalance: 'used' }, 15_000],
  [{ openingBalances: true }, 40_000],
])('with %j nothing grows', async (options, balance) => {
  expect(await rowsOf(valued('2018-12-31'), options)).toMatchObject([{ credit_balance: balance }]);
});

test.each(['', '836'])('an interest rate of %j leaves the balance, with a warning', async (rate) => {
  const { panel, warnings } = await prepare(valued('2018-12-31', { SB_EFF_INT_RATE_PRCNT: rate }));
  expect(panel.get('credit_balance', 0)).toBe(40_000);
  expect(warnings.join()).toMatch('no usable interest rate');
});

test('the simulator starts from the grown balance, and counts the plans that it starts early', async () => {
  const options = { rule: 'minimum', horizon: 1, scenarios: 1, assumptions: { failure: { probability: 0 } } };
  const from = (date) => simulate(valued(date, { SB_PR_YR_FNDNG_PRCNT: 90 }), options);
  const [late, early] = [await from('2018-12-31'), await from('2018-01-01')];
  expect(late.runs[0].years[0].minimum.mean).toBeCloseTo(28_000, 2);
  expect(late.warnings.join()).toMatch('starts 1 plan a year early');
  expect(early.warnings.join()).not.toMatch('a year early');
});
