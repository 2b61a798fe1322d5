import { pick } from '../../common/column.js';
import { countWhere, groupRows, rowsWhere, total } from '../../common/columns.js';
import { minimumCash, usableBalance } from '../../pension/formulas.js';
import type { Outcome, Panel } from '../../pension/panel.js';
import { thinYears } from '../../pension/years.js';
import { cashScale } from '../../rules/outcomes.js';
import { toFrame } from '../../stats/frame.js';
import { actualSeries, RATIO_CAP } from '../scores/series.js';
import type { Distribution, YearTotals } from '../types.js';

/** The paper's Table 2, with the minimum under each reading of the credit balance. */
export function totalsByYear(panel: Panel): YearTotals[] {
  const {
    mrc,
    balance_available: available,
    balance_used: used,
    prior_funded: prior,
    year_end_valuation: atYearEnd,
  } = panel;
  const thin = thinYears(panel.plan_year);
  const { length } = panel.plan_year;
  const [withAvailable, withUsed, withUsable] = [1, 2, 3].map(() => new Float64Array(length));
  for (let row = 0; row < length; row++) {
    withAvailable[row] = minimumCash(mrc[row], available[row]);
    withUsed[row] = minimumCash(mrc[row], used[row]);
    withUsable[row] = minimumCash(mrc[row], usableBalance(available[row], prior[row]));
  }
  return [...groupRows(panel.plan_year)].map(([year, rows]) => {
    const sum = (column: Float64Array): number | null => {
      const amount = total(pick(column, rows));
      return Number.isNaN(amount) ? null : amount;
    };
    const isGiven = (column: Float64Array): boolean => rows.some((row) => !Number.isNaN(column[row]));
    return {
      year,
      plans: rows.length,
      ...(thin.includes(year) && { thin: true as const }),
      yearEndValuations: isGiven(atYearEnd) ? rows.filter((row) => atYearEnd[row] > 0).length : null,
      mrcc: sum(panel.mrcc),
      mrccByReading: {
        available: sum(withAvailable),
        used: sum(withUsed),
        usable: isGiven(prior) ? sum(withUsable) : null,
      },
      mrc: sum(mrc),
      contribution: sum(panel.contribution)!,
    };
  });
}

const BINS = 50;

/** The share of `count` plan-years in each of the bins, which start at zero. The last includes its upper edge. */
function histogram(ratios: Float64Array, perUnit: number, count: number): number[] {
  const bins = new Array<number>(BINS).fill(0);
  for (let row = 0; row < ratios.length; row++)
    if (ratios[row] <= BINS / perUnit) bins[Math.min(BINS - 1, Math.floor(perUnit * ratios[row]))]++;
  return bins.map((plans) => plans / count);
}

/** The paper's Figure 2. */
export function distributionOf(panel: Panel, outcome: Outcome): Distribution {
  const frame = toFrame(panel.columns);
  const [{ amounts: paid, ratios }, { floor }] = [actualSeries(frame, outcome), cashScale(outcome, frame)];
  const { length } = paid;
  const ratiosWhere = (test: (row: number) => boolean): Float64Array => pick(ratios, rowsWhere(length, test));
  const above = ratiosWhere((row) => ratios[row] > 0);
  const beyond = (edge: number): number => countWhere(above.length, (row) => above[row] > edge);
  const perUnit = [5000, 2500, 1000, 500, 250].find((one) => beyond(BINS / one) <= above.length / 20) ?? 100;
  const paidUnderMinimum = countWhere(length, (row) => paid[row] < floor[row]);
  const shown = ratiosWhere((row) => paid[row] >= floor[row]);
  return {
    underMinimum: paidUnderMinimum / length,
    atMinimum: countWhere(length, (row) => paid[row] === floor[row]) / length,
    overHalf: beyond(RATIO_CAP) / length,
    paidUnderMinimum,
    bins: histogram(shown, 100, length),
    detail: { width: 1 / perUnit, bins: histogram(above, perUnit, length), beyond: beyond(BINS / perUnit) / length },
  };
}
