/** When a plan's benefits fall due, and what that implies for their value. scripts/benefit-shapes.js makes the data. */
import standard from '../../data/benefit-shapes.json' with { type: 'json' };
import { mapValues, totalOf } from '../common/columns.js';
import { rateAt } from './segment-rates.js';

/** One value for each group of participants on line 3 of Schedule SB. */
export type ByGroup<T = number> = Record<'active' | 'terminated' | 'retired', T>;

/** The value of payments made in the middle of each year from now, at three segment rates. */
export function presentValue(payments: readonly number[], segments: readonly number[]): number {
  return totalOf(payments, (payment, year) => payment * (1 + rateAt(segments, year)) ** -(year + 0.5));
}

/** What a dollar of each group's liability at the funding rates is worth at the spot rates. */
export function revalued(
  funding: readonly number[],
  spot: readonly number[],
  shapes: ByGroup<readonly number[]> = standard.shapes,
): ByGroup {
  return mapValues(shapes, (payments) => presentValue(payments, spot) / presentValue(payments, funding));
}

/** The mean of the groups' values, weighted by their shares of the liability. */
export function mixed(values: ByGroup, shares: ByGroup): number {
  return values.active * shares.active + values.terminated * shares.terminated + values.retired * shares.retired;
}
