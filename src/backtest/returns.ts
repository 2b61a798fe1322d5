import monthly from '../../data/monthly-returns.json' with { type: 'json' };
import { totalOf } from '../common/columns.js';
import { bondReturnIn } from '../economy/history.js';
import type { MarketYear } from '../economy/markets.js';
import type { Rates } from '../pension/rates.js';

type Returns = Omit<MarketYear, 'rate'>;

const MONTHLY: Record<keyof Returns, Partial<Record<number, number[]>>> = monthly;

/**
 * The logarithm of the growth in a calendar year's first `months`. The monthly returns say when the year's return was
 * earned, and whatever they leave of it is spread evenly, as all of it is in a year that has none.
 */
function logGrowthIn(months: number, yearly: number, byMonth: readonly number[] = []): number {
  const upTo = (month: number): number => totalOf(byMonth.slice(0, month), (earned) => Math.log1p(earned));
  return upTo(months) + (months / 12) * (Math.log1p(yearly) - upTo(12));
}

/** What stocks and bonds earned in the twelve months that start `offset` months into `year`. NaN is unknown. */
export function returnsFrom(year: number, offset: number, rates: Rates): Returns {
  const [first, months] = [year + Math.floor(offset / 12), offset % 12];
  function returnOf(kind: keyof Returns, yearly: (year: number) => number): number {
    if (months === 0) return yearly(first);
    const opening = (one: number): number => logGrowthIn(months, yearly(one), MONTHLY[kind][one]);
    return (1 + yearly(first)) * Math.exp(opening(first + 1) - opening(first)) - 1;
  }
  return {
    equity: returnOf('equity', (one) => rates.sp500_return.get(one) ?? NaN),
    bond: returnOf('bond', bondReturnIn),
  };
}
