import { pick } from '../../common/column.js';
import { mapValues, rowsWhere, total } from '../../common/columns.js';
import { correlation } from '../../stats/correlation.js';
import { type Frame, hasColumn } from '../../stats/frame.js';
import type { Lineup } from '../scores/verdict.js';
import type { Giants } from '../types.js';

/** How much the Amount Correlation owes to the few plans that paid most: ten, or one in twenty if that is fewer. */
export function giantsOf({ projected, actual: { amounts: paid } }: Lineup, plans: Frame): Giants {
  const count = Math.min(10, Math.ceil(paid.length / 20));
  const least = paid.toSorted()[paid.length - count];
  const giants = Array.from(rowsWhere(paid.length, (row) => paid[row] >= least))
    .sort((a, b) => paid[b] - paid[a])
    .slice(0, count);
  const mean = total(paid) / paid.length;
  const variance = (amounts: Float64Array): number => total(amounts.map((amount) => (amount - mean) ** 2));
  const text = (name: string, row: number): string =>
    hasColumn(plans, name) ? String(plans.column(name).values[row]) : '';
  const paidByRest = paid.slice();
  for (const row of giants) paidByRest[row] = NaN;
  return {
    plans: count,
    shareOfVariance: variance(pick(paid, giants)) / (variance(paid) || 1),
    amountCorrelationWithout: mapValues(projected, ({ amounts }) => correlation(amounts, paidByRest)),
    largest: giants.map((row) => ({
      sponsor: text('sponsor', row),
      ein: text('ein', row),
      planNumber: text('plan_number', row),
      paid: paid[row],
      projected: mapValues(projected, ({ amounts }) => (Number.isNaN(amounts[row]) ? null : amounts[row])),
    })),
  };
}
