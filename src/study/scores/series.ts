import { pick, tabulate, total } from '../../common/columns.js';
import { excessRatio } from '../../pension/formulas.js';
import { cashScale, type Outcome } from '../../rules/outcomes.js';
import { correlation, rankCorrelation } from '../../stats/correlation.js';
import { type Frame, numericColumn } from '../../stats/frame.js';
import type { Correlations, Scores } from '../types.js';

/** Contributions in dollars, and as the outcome's ratio. Both are NaN for a plan that is not scored. */
export interface Series {
  amounts: Float64Array;
  ratios: Float64Array;
}

/** Fewer plans than this give no correlation worth printing. */
export const LEAST_PLANS = 20;

/** Where the paper's Figure 2 ends. A few tiny plans pay many times their liability, and would decide any score. */
export const RATIO_CAP = 0.5;

export function seriesOf(amounts: Float64Array, plans: Frame, outcome: Outcome): Series {
  const { floor, base } = cashScale(outcome, plans);
  return { amounts, ratios: tabulate(plans.length, (row) => excessRatio(amounts[row], floor[row], base[row])) };
}

export function actualSeries(plans: Frame, outcome: Outcome): Series {
  return seriesOf(numericColumn(plans, 'contribution'), plans, outcome);
}

export function pickSeries({ amounts, ratios }: Series, rows: ArrayLike<number>): Series {
  return { amounts: pick(amounts, rows), ratios: pick(ratios, rows) };
}

/** The values, with NaN in every row where `other` has NaN. */
export function whereKnown(values: Float64Array, other: Float64Array): Float64Array {
  return other.includes(NaN) ? values.map((value, row) => (Number.isNaN(other[row]) ? NaN : value)) : values;
}

/** The series on only those plans that the other also scores. */
export function sharedWith(series: Series, other: Series): Series {
  return { amounts: whereKnown(series.amounts, other.amounts), ratios: whereKnown(series.ratios, other.ratios) };
}

export function known(values: Float64Array): Float64Array {
  return values.includes(NaN) ? values.filter((value) => !Number.isNaN(value)) : values;
}

export function meanOfKnown(values: Float64Array): number {
  const some = known(values);
  return total(some) / some.length;
}

export function correlations(projected: Series, actual: Series): Correlations {
  return {
    ratioCorrelation: correlation(projected.ratios, actual.ratios),
    amountCorrelation: correlation(projected.amounts, actual.amounts),
  };
}

export function cappedRatioCorrelation(projected: Series, actual: Series): number | null {
  const capped = ({ ratios }: Series): Float64Array =>
    tabulate(ratios.length, (row) => Math.min(RATIO_CAP, ratios[row]));
  return correlation(capped(projected), capped(actual));
}

/** The scores that need no ranking of the plans. */
export function pointScores(projected: Series, actual: Series): Omit<Scores, 'rankCorrelation'> {
  const { amounts } = projected;
  const errors = known(tabulate(amounts.length, (row) => Math.abs(amounts[row] - actual.amounts[row])));
  return { plans: errors.length, ...correlations(projected, actual), meanAbsoluteError: meanOfKnown(errors) };
}

export function scores(projected: Series, actual: Series): Scores {
  const paid = known(whereKnown(actual.amounts, projected.amounts));
  return { ...pointScores(projected, actual), rankCorrelation: rankCorrelation(known(projected.amounts), paid) };
}
