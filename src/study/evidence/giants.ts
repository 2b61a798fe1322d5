import { mapValues, pick, total, totalOf } from '../../common/columns.js';
import { correlation } from '../../stats/correlation.js';
import { type Frame, hasColumn } from '../../stats/frame.js';
import type { Field } from '../scores/verdict.js';
import type { Giants } from '../types.js';

/** How much the Amount Correlation owes to the few plans that paid most: ten, or one in twenty if that is fewer. */
export function giantsOf({ projected, actual: { amounts: paid } }: Field, plans: Frame): Giants {
  const order = Array.from(paid.keys()).sort((a, b) => paid[b] - paid[a]);
  const count = Math.min(10, Math.ceil(paid.length / 20));
  const [giants, rest] = [order.slice(0, count), order.slice(count)];
  const mean = total(paid) / paid.length;
  const variance = (rows: number[]): number => totalOf(rows, (row) => (paid[row] - mean) ** 2);
  const text = (name: string, row: number): string => (hasColumn(plans, name) ? String(plans.column(name)[row]) : '');
  const paidByRest = pick(paid, rest);
  return {
    plans: count,
    shareOfVariance: variance(giants) / (variance(order) || 1),
    amountCorrelationWithout: mapValues(projected, ({ amounts }) => correlation(pick(amounts, rest), paidByRest)),
    largest: giants.map((row) => ({
      sponsor: text('sponsor', row),
      ein: text('ein', row),
      planNumber: text('plan_number', row),
      paid: paid[row],
      projected: mapValues(projected, ({ amounts }) => (Number.isNaN(amounts[row]) ? null : amounts[row])),
    })),
  };
}
