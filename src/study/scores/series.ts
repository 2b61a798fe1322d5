import { pick } from '../../common/column.js';
import { remembered } from '../../common/remembered.js';
import { excessRatio } from '../../pension/formulas.js';
import type { Outcome } from '../../pension/panel.js';
import { cashScale } from '../../rules/outcomes.js';
import { correlation, ranks } from '../../stats/correlation.js';
import { type Frame, numericColumn } from '../../stats/frame.js';
import type { Correlations, ForecastScores, Intervals, Measures, Scores } from '../types.js';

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

const ranked = remembered(ranks);

const capped = remembered((ratios: Float64Array) => {
  const held = new Float64Array(ratios.length);
  for (let row = 0; row < held.length; row++) held[row] = Math.min(ratios[row], RATIO_CAP);
  return held;
});

export type Measure = keyof Measures;

export const PAPER_MEASURES = ['ratioCorrelation', 'amountCorrelation'] as const;

/** The paper's two measures, and then the two that a few extreme plans cannot decide. */
export const MEASURES = [...PAPER_MEASURES, 'cappedRatioCorrelation', 'rankCorrelation'] as const;

/** A value for each of some measures, which by default are all four. */
export function byMeasure<T>(
  value: (measure: Measure) => T,
  measures: readonly Measure[] = MEASURES,
): Record<Measure, T> {
  return Object.fromEntries(measures.map((measure) => [measure, value(measure)])) as Record<Measure, T>;
}

/** The two columns of which a measure is Pearson's r. Only the plans that both series have are ranked. */
export function pairOf(measure: Measure, projected: Series, actual: Series): [Float64Array, Float64Array] {
  if (measure === 'ratioCorrelation') return [projected.ratios, actual.ratios];
  if (measure === 'cappedRatioCorrelation') return [capped(projected.ratios), capped(actual.ratios)];
  const [ours, paid] = [projected.amounts, actual.amounts];
  return measure === 'amountCorrelation'
    ? [ours, paid]
    : [ranked(whereKnown(ours, paid)), ranked(whereKnown(paid, ours))];
}

export function measureOf(measure: Measure, projected: Series, actual: Series): number | null {
  return correlation(...pairOf(measure, projected, actual));
}

export function measured(projected: Series, actual: Series, measures?: readonly Measure[]): Measures {
  return byMeasure((measure) => measureOf(measure, projected, actual), measures);
}

/** The 95% intervals of one model's correlations, and of its lead over another on the plans that both score. */
export interface Resampler {
  /** The measures that it covers, if not all four. */
  measures?: readonly Measure[];
  of(model: Series): Intervals;
  lead(model: Series, baseline: Series): Intervals;
}

/** The sums of the projections, and of what the same plans paid. */
export function totals(projected: Series, actual: Series): Pick<ForecastScores, 'aggregate' | 'actual'> {
  const sums = { aggregate: 0, actual: 0 };
  for (let row = 0; row < actual.amounts.length; row++) {
    if (Number.isNaN(projected.amounts[row] + actual.amounts[row])) continue;
    sums.aggregate += projected.amounts[row];
    sums.actual += actual.amounts[row];
  }
  return sums;
}

/** The count of the plans that are scored, and their mean absolute error. */
export function missesOf(projected: Series, actual: Series): Pick<Scores, 'plans' | 'meanAbsoluteError'> {
  let plans = 0;
  let errors = 0;
  for (let row = 0; row < actual.amounts.length; row++) {
    const error = Math.abs(projected.amounts[row] - actual.amounts[row]);
    if (Number.isNaN(error)) continue;
    plans++;
    errors += error;
  }
  return { plans, meanAbsoluteError: errors / plans };
}

/** The scores that need no ranking of the plans. */
export function pointScores(projected: Series, actual: Series): Omit<Scores, 'rankCorrelation'> {
  return { ...missesOf(projected, actual), ...correlations(projected, actual) };
}

export function scores(projected: Series, actual: Series): Scores {
  return { ...pointScores(projected, actual), rankCorrelation: measureOf('rankCorrelation', projected, actual) };
}
