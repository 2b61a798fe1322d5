import { expect, test } from 'vitest';
import { returnsFrom } from '../../src/backtest/returns.js';
import { BUILT_IN_RATES } from '../../src/pension/rates.js';
import { readRows, shared, sharedTest } from '../helpers.js';

const withStocks = (years) => ({ ...BUILT_IN_RATES, sp500_return: new Map(years) });

test("a user's own yearly return keeps the months' pattern, and what it adds is spread evenly", () => {
  const own = withStocks([
    [2021, 1.2871 * 1.1 - 1],
    [2022, -0.1811],
  ]);
  const [shipped, changed] = [BUILT_IN_RATES, own].map((rates) => returnsFrom(2021, 3, rates));
  expect((1 + changed.equity) / (1 + shipped.equity)).toBeCloseTo(1.1 ** 0.75, 12);
  expect(changed.bond).toBe(shipped.bond);
});

test('a year without monthly returns earns its own evenly', () => {
  // The means of the returns on Aaa and Baa bonds were 3.765% in 2008 and 9.935% in 2009.
  expect(returnsFrom(2008, 3, BUILT_IN_RATES).bond).toBeCloseTo(1.03765 ** 0.75 * 1.09935 ** 0.25 - 1, 12);
});

test('a valuation at the end of a plan year starts the twelve months after it', () => {
  expect(returnsFrom(2020, 18, BUILT_IN_RATES)).toEqual(returnsFrom(2021, 6, BUILT_IN_RATES));
});

sharedTest('from every month, stocks earn what the unrounded monthly returns give, within a quarter of a point', () => {
  const months = readRows(shared('data/rates/monthly-returns.csv')).filter(({ month }) => month >= '2008');
  expect(months).toHaveLength(216);
  for (let first = 0; first + 12 <= months.length; first++) {
    const growth = months
      .slice(first, first + 12)
      .reduce((sum, one) => sum * (1 + one.sp500_total_return_pct / 100), 1);
    const { equity } = returnsFrom(2008 + Math.floor(first / 12), first % 12, BUILT_IN_RATES);
    expect(Math.abs(1 + equity - growth), months[first].month).toBeLessThan(0.0025);
  }
});
