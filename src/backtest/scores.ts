import { quantileSorted } from 'simple-statistics';
import { totalOf } from '../common/columns.js';
import type { Panel } from '../pension/panel.js';
import type { FilingForecast } from './forecasts.js';

/** How far some forecasts were from the filings. All are fractions. */
export interface Errors {
  /** The median of the absolute errors. */
  median: number;
  /** The absolute error that one forecast in ten exceeds. */
  p90: number;
  /** The median of the errors with their signs. It is positive where forecasts run high. */
  bias: number;
  /** The error of the plans taken together, in which the largest count most. */
  aggregate: number;
}

export type PairedErrors = Record<'simulator' | 'noChange', Errors>;

export interface BacktestScores {
  pairs: number;
  /** Errors as shares of the filed figure. */
  assets: PairedErrors;
  fundingTarget: PairedErrors;
  /** Errors in market assets over the funding target, so that 0.04 is four points. */
  fundedRatio: PairedErrors;
  /** Errors as shares of the filed funding target, since many minimums are zero. It is absent where none is filed. */
  minimum?: PairedErrors;
}

type Figures = Pick<FilingForecast, 'assets' | 'fundingTarget' | 'minimum'>;
type ErrorOf = (forecast: Figures, filed: Figures) => number;

export const ERRORS = {
  assets: (forecast, filed) => forecast.assets / filed.assets - 1,
  fundingTarget: (forecast, filed) => forecast.fundingTarget / filed.fundingTarget - 1,
  fundedRatio: (forecast, filed) => forecast.assets / forecast.fundingTarget - filed.assets / filed.fundingTarget,
  minimum: (forecast, filed) => (forecast.minimum - filed.minimum) / filed.fundingTarget,
} satisfies Record<string, ErrorOf>;

export function filedIn(panel: Panel, row: number): Figures {
  return { assets: panel.assets[row], fundingTarget: panel.funding_target[row], minimum: panel.mrc[row] };
}

function sumOf(all: readonly Figures[]): Figures {
  const sum = (name: keyof Figures): number => totalOf(all, (figures) => figures[name]);
  return { assets: sum('assets'), fundingTarget: sum('fundingTarget'), minimum: sum('minimum') };
}

function errorsOf(errorOf: ErrorOf, forecasts: readonly Figures[], filed: readonly Figures[]): Errors {
  const signed = new Float64Array(forecasts.map((forecast, i) => errorOf(forecast, filed[i]))).sort();
  const sizes = Array.from(signed.map(Math.abs).sort());
  return {
    median: quantileSorted(sizes, 0.5),
    p90: quantileSorted(sizes, 0.9),
    bias: quantileSorted(Array.from(signed), 0.5),
    aggregate: errorOf(sumOf(forecasts), sumOf(filed)),
  };
}

/** Scores at least one forecast, beside the naive one that repeats the filing from which it started. */
export function scoresOf(panel: Panel, forecasts: readonly FilingForecast[]): BacktestScores {
  function comparer(some: readonly FilingForecast[]): (errorOf: ErrorOf) => PairedErrors {
    const [before, after] = (['from', 'to'] as const).map((end) => some.map((one) => filedIn(panel, one[end])));
    return (errorOf) => ({ simulator: errorsOf(errorOf, some, after), noChange: errorsOf(errorOf, before, after) });
  }
  const compare = comparer(forecasts);
  const withMinimum = forecasts.filter(({ minimum, to }) => !Number.isNaN(minimum + panel.mrc[to]));
  return {
    pairs: forecasts.length,
    assets: compare(ERRORS.assets),
    fundingTarget: compare(ERRORS.fundingTarget),
    fundedRatio: compare(ERRORS.fundedRatio),
    ...(withMinimum.length > 0 && { minimum: comparer(withMinimum)(ERRORS.minimum) }),
  };
}
