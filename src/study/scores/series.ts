import { pick } from '../../common/column.js';
import { excessRatio } from '../../pension/formulas.js';
import type { Outcome } from '../../pension/panel.js';
import { cashScale } from '../../rules/outcomes.js';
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
  const ratios = new Float64Array(amounts.length);
  for (let row = 0; row < ratios.length; row++) ratios[row] = excessRatio(amounts[row], floor[row], base[row]);
  return { amounts, ratios };
}

export function actualSeries(plans: Frame, outcome: Outcome): Series {
  return seriesOf(numericColumn(plans, 'contribution'), plans, outcome);
}

export function pickSeries({ amounts, ratios }: Series, rows: ArrayLike<number>): Series {
  return { amounts: pick(amounts, rows), ratios: pick(ratios, rows) };
}

/** The values, with NaN in every row where `other` has NaN. If that changes nothing, they are the same array. */
export function whereKnown(values: Float64Array, other: Float64Array): Float64Array {
  let masked = values;
  for (let row = 0; row < values.length; row++) {
    if (!Number.isNaN(other[row]) || Number.isNaN(values[row])) continue;
    if (masked === values) masked = values.slice();
    masked[row] = NaN;
  }
  return masked;
}

/** The series on only those plans that the other also scores. */
export function sharedWith(series: Series, other: Series): Series {
  return { amounts: whereKnown(series.amounts, other.amounts), ratios: whereKnown(series.ratios, other.ratios) };
}

/** The values that are not NaN. */
export function known(values: Float64Array): Float64Array {
  const some = new Float64Array(values.length);
  let count = 0;
  for (let row = 0; row < values.length; row++) if (!Number.isNaN(values[row])) some[count++] = values[row];
  return some.subarray(0, count);
}

export function correlations(projected: Series, actual: Series): Correlations {
  return {
    ratioCorrelation: correlation(projected.ratios, actual.ratios),
    amountCorrelation: correlation(projected.amounts, actual.amounts),
  };
}

function capped({ ratios }: Series): Float64Array {
  const held = ratios.slice();
  for (let row = 0; row < held.length; row++) if (held[row] > RATIO_CAP) held[row] = RATIO_CAP;
  return held;
}

export function cappedRatioCorrelation(projected: Series, actual: Series): number | null {
  return correlation(capped(projected), capped(actual));
}

/** The scores that need no ranking of the plans. */
export function pointScores(projected: Series, actual: Series): Omit<Scores, 'rankCorrelation'> {
  let plans = 0;
  let errors = 0;
  for (let row = 0; row < actual.amounts.length; row++) {
    const error = Math.abs(projected.amounts[row] - actual.amounts[row]);
    if (Number.isNaN(error)) continue;
    plans++;
    errors += error;
  }
  return { plans, ...correlations(projected, actual), meanAbsoluteError: errors / plans };
}

export function scores(projected: Series, actual: Series): Scores {
  const paid = known(whereKnown(actual.amounts, projected.amounts));
  return { ...pointScores(projected, actual), rankCorrelation: rankCorrelation(known(projected.amounts), paid) };
}
