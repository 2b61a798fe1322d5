import type { Estimate, Interval, TobitFit } from '../stats/tobit/types.js';

/** A correlation is `null` where a series does not vary. */
export interface Scores {
  /** Pearson's r of projected and actual excess ratios. */
  ratioCorrelation: number | null;
  /** Pearson's r of projected and actual contributions. */
  amountCorrelation: number | null;
  /** Spearman's r of projected and actual contributions. */
  rankCorrelation: number | null;
  /** Dollars per plan. */
  meanAbsoluteError: number;
}

export type Correlations = Pick<Scores, 'ratioCorrelation' | 'amountCorrelation'>;

export interface ModelResult extends Scores {
  /** The sum of projections for the evaluation year. */
  aggregate: number;
  /** For `two-part`, the least-squares fit of the log amount. */
  fit?: TobitFit;
  /** For `two-part`, the probit for paying more than the minimum. */
  decision?: { coefficients: Record<string, Estimate>; logLikelihood: number; n: number };
  /** For `point` projections. The rule file has every mode's. */
  calibratedIntercept?: number;
  calibratedMultiple?: number;
}

export interface Range {
  lower: number;
  upper: number;
}

/** 95% percentile intervals; `null` where too many resamples have no correlation. */
export type Intervals = Record<keyof Correlations, Range | null>;

export interface Bootstrap {
  draws: number;
  seed: number;
  models: Record<string, Intervals & { overTree?: Intervals }>;
}

export interface GroupScores {
  label: string;
  plans: number;
  actual: number;
  models: Record<string, Correlations & { aggregate: number }>;
}

export interface OutOfTimeYear {
  year: number;
  plans: number;
  target: number;
  models: Record<string, Correlations>;
}

export interface Giants {
  plans: number;
  /** Their share of the squared deviations of actual contributions. */
  shareOfVariance: number;
  amountCorrelationWithout: Record<string, number | null>;
}

export interface WhatIf {
  rate: number;
  /** Dollars per participant; `null` for no cap. */
  cap: number | null;
  /** The change in aggregate contributions. `range` moves the premium coefficient across its confidence interval. */
  changes: Record<string, { change: number; range?: Range }>;
}

export interface SpreadBySize {
  bands: { label: string; medianParticipants: number; n: number; sigma: Interval; scaleModel?: number }[];
  /** What σ is multiplied by for ten times the participants, from a line through the bands. */
  perTenfold: number;
}

/** A part that the data are too few for is absent, and `leftOut` says why. */
export interface Evidence {
  bootstrap?: Bootstrap;
  outOfTime?: { years: OutOfTimeYear[]; mean: Record<string, Correlations> };
  giants?: Giants;
  bySize?: GroupScores[];
  byFunding?: GroupScores[];
  branches?: { branch: string; label: string; plans: number; share: number; projected: number; actual: number }[];
  whatIf?: { rate: number; cap: number | null; scenarios: WhatIf[] };
  spreadBySize?: SpreadBySize;
  leftOut: Record<string, string>;
}

export interface YearTotals {
  year: number;
  plans: number;
  mrcc: number;
  /** `null` where the inputs lack the lines. */
  mrccByReading: Record<'available' | 'used' | 'usable', number | null>;
  mrc: number | null;
  contribution: number;
}

/** How the excess of contributions over the minimum is spread, as shares of all plan-years. */
export interface Distribution {
  underMinimum: number;
  atMinimum: number;
  overHalf: number;
  /** Counts of those paying under the minimum, who are kept as censored. */
  paidUnderMinimum: number;
  /** Bins of one percentage point from 0 to 50%. The first includes those exactly at the minimum. */
  bins: number[];
}

/** What the charts draw, reduced to a size that does not grow with the panel. */
export interface Plots {
  /** Plans counted in cells of log10 dollars; amounts under `floor` are put at it. */
  scatter: {
    floor: number;
    cell: number;
    models: Record<string, [actual: number, projected: number, plans: number][]>;
  };
  /** The aggregate of `preferred` as its intercept moves. */
  calibration?: { intercept: number; point: number; expected: number }[];
}

export interface Study {
  evaluationYear: number;
  evaluationPlans: number;
  target: number;
  targetSource: 'given' | 'tree' | 'actual';
  models: Record<string, ModelResult>;
  /** Models that could not be fitted or calibrated, with the cause. */
  failed: Record<string, string>;
  byYear: YearTotals[];
  distribution: Distribution;
  evidence: Evidence;
  plots: Plots;
  warnings: string[];
}
