import { countWhere, groupRows, totalOf } from '../common/columns.js';
import { minimumCash, usableBalance } from '../pension/formulas.js';
import type { Panel } from '../pension/panel.js';
import type { Distribution, YearTotals } from './types.js';

/** The paper's Table 2, with the minimum under each reading of the credit balance. */
export function totalsByYear(panel: Panel): YearTotals[] {
  const { mrc, balance_available: available, balance_used: used, prior_funded: prior } = panel;
  return [...groupRows(panel.plan_year)].map(([year, rows]) => {
    const sum = (value: (row: number) => number): number | null => {
      const total = totalOf(rows, value);
      return Number.isNaN(total) ? null : total;
    };
    const hasLine16 = rows.some((row) => !Number.isNaN(prior[row]));
    return {
      year,
      plans: rows.length,
      mrcc: sum((row) => panel.mrcc[row])!,
      mrccByReading: {
        available: sum((row) => minimumCash(mrc[row], available[row])),
        used: sum((row) => minimumCash(mrc[row], used[row])),
        usable: hasLine16 ? sum((row) => minimumCash(mrc[row], usableBalance(available[row], prior[row]))) : null,
      },
      mrc: sum((row) => mrc[row]),
      contribution: sum((row) => panel.contribution[row])!,
    };
  });
}

/** The paper's Figure 2. */
export function distributionOf({ contribution, mrcc, excess_ratio: ratio }: Panel): Distribution {
  const { length } = ratio;
  const bins = new Array<number>(50).fill(0);
  for (let row = 0; row < length; row++) {
    if (contribution[row] >= mrcc[row] && ratio[row] <= 0.5) bins[Math.min(49, Math.floor(100 * ratio[row]))]++;
  }
  const paidUnderMinimum = countWhere(length, (row) => contribution[row] < mrcc[row]);
  return {
    underMinimum: paidUnderMinimum / length,
    atMinimum: countWhere(length, (row) => contribution[row] === mrcc[row]) / length,
    overHalf: countWhere(length, (row) => ratio[row] > 0.5) / length,
    paidUnderMinimum,
    bins: bins.map((count) => count / length),
  };
}
