import type { Outcome } from '../pension/panel.js';
import type { Rule } from '../rules/rule.js';
import type { Estimate, Interval, TobitFit } from '../stats/tobit/types.js';

/** A correlation is `null` where a series does not vary. */
export interface Scores {
  /** The plans that were scored: those that have all of the model's terms. */
  plans: number;
  /** Pearson's r of the projected and the actual ratios of the outcome. */
  ratioCorrelation: number | null;
  /** Pearson's r of projected and actual contributions. */
  amountCorrelation: number | null;
  /** Spearman's r of projected and actual contributions. */
  rankCorrelation: number | null;
  /** Dollars per plan. */
  meanAbsoluteError: number;
}

export type Correlations = Pick<Scores, 'ratioCorrelation' | 'amountCorrelation'>;

/** The paper's two correlations, and the two that a few extreme plans cannot decide. */
export type Measures = Correlations & Pick<Scores, 'rankCorrelation'> & Pick<ForecastScores, 'cappedRatioCorrelation'>;

/** How well the distribution that a model draws from covers the payments. The model is as fitted, not calibrated. */
export interface DistributionScores {
  /** The mean continuous ranked probability score, in the outcome's ratio. Lower is better. */
  crps: number;
  /** The share of plans that paid more than the model's 95th percentile for them. It should be 0.05. */
  over95: number;
  /** The sum of expected payments over the sum of actual ones; `null` if nothing was paid. It should be 1. */
  aggregateOverActual: number | null;
}

/** The scores of a model on plans that it was not fitted on. Only a model with an error term has those of a distribution. */
export interface ForecastScores extends Omit<Scores, 'rankCorrelation'>, Partial<DistributionScores> {
  /** The Ratio Correlation with every ratio over 50% counted as 50%. */
  cappedRatioCorrelation: number | null;
  /** The sum of the point forecasts, and what the same plans paid. */
  aggregate: number;
  actual: number;
}

export interface Holdout extends ForecastScores, Measures {
  /** The evaluation year is forecast from earlier years if there are any, and otherwise from other sponsors. */
  method: 'out-of-time' | 'cross-validation';
  /** The share of payments that fell in the lowest 5%, 10%, … 95% of their forecast distributions. */
  calibration?: number[];
  /** These two leave out each sponsor in turn. The lead is over the study's baseline, on the plans that both score. */
  intervals?: Intervals;
  overBaseline?: Lead;
}

/** A model's correlations less another's, each with its 95% interval where there is one. */
export type Lead = Record<keyof Measures, { difference: number; range: Range | null } | null>;

export interface YearScores extends ForecastScores {
  /** The same scores on only the plans that filed in the year before. */
  withHistory?: ForecastScores;
}

export interface Fitted extends Pick<ModelResult, 'fit' | 'decision'> {
  rule: Rule;
}

export interface ModelResult extends Scores {
  /** Present for a model or rule that the user supplied. */
  own?: true;
  /** The sum of projections for the evaluation year. */
  aggregate: number;
  holdout?: Holdout;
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

/** 95% intervals; `null` where a correlation rests on too few plans to have one. */
export type Intervals = Record<keyof Measures, Range | null>;

type OfPaper<T extends Record<keyof Correlations, unknown>> = Pick<T, keyof Correlations>;

/** Percentile intervals of the paper's two measures in sample. They are too narrow where a few plans rule. */
export interface Bootstrap {
  draws: number;
  seed: number;
  models: Record<string, OfPaper<Intervals> & { overTree?: OfPaper<Intervals>; overBaseline?: OfPaper<Lead> }>;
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
  /** The year and the aggregate that the forecasts were calibrated to: an earlier one, unless `hindsight` is set. */
  calibratedOn: { year: number; target: number };
  models: Record<string, YearScores>;
}

export interface OutOfTime {
  years: OutOfTimeYear[];
  mean: Record<string, Correlations>;
  /** Means on the plans that filed in the year before, over the years in which a model could learn from such plans. */
  withHistory?: { years: number[]; mean: Record<string, ForecastScores> };
}

/** One model set against the baseline on the plans that both score. */
export interface Verdict {
  model: string;
  baseline: string;
  method: Holdout['method'] | 'in-sample';
  plans: number;
  ratioCorrelation: Contest;
  amountCorrelation: Contest;
  cappedRatioCorrelation: Contest;
  rankCorrelation: Contest;
  meanAbsoluteError: { model: number; baseline: number };
}

export interface Contest {
  model: number | null;
  baseline: number | null;
  /** The 95% interval of the difference. */
  lead: Range | null;
  /** `neither` unless that interval excludes zero and is not borderline. */
  winner: 'model' | 'baseline' | 'neither';
  /** Whether the interval ends too near zero to call: within a twentieth of its width, on either side. */
  borderline: boolean;
}

/** One model's place among all, on the plans that they have in common. */
export interface Ranked extends Scores, Measures {
  aggregate: number;
  /** The scores on those same plans of the model that was fitted on them. */
  inSample: Scores & { aggregate: number };
  /** How many numbers its rule holds. The fewer, the simpler. */
  numbers: number;
  /** The mean of the capped and the rank correlations, and its 95% interval. */
  score: number | null;
  range: Range | null;
  /** The leader's score less this one. The interval is widened to allow for the leader's being the best of many. */
  behind?: { difference: number; range: Range | null };
  /** `borderline` is behind by about as much as chance allows, and `close` by less. `unranked` has no score. */
  standing: 'best' | 'close' | 'borderline' | 'worse' | 'unranked';
}

/** The models side by side, all on the same plans. */
export interface Ranking {
  method: Verdict['method'];
  plans: number;
  /** What those plans paid. */
  actual: number;
  /** The model with the highest score. */
  leader?: string;
  models: Record<string, Ranked>;
  /** The models that are not among them, with the reason. */
  leftOut: Record<string, string>;
}

/** The level of an ordinary year. */
export interface TypicalYear {
  /** What the plans of the evaluation year would pay at that level, in dollars. */
  target: number;
  /** The median over the years of `ratio`. */
  ratio: number;
  /** `ratio` is all that the year's plans paid above the outcome's floor, over the sum of its base. */
  years: { year: number; ratio: number }[];
}

/** The rule to give a simulator: the best model if one is clearly best, and otherwise the simplest that is not clearly worse. */
export interface Recommendation {
  /** A key of `models`. */
  model: string;
  /** The path of its rule file within the folder of results. */
  rule: string;
  /** How firmly the best model stands out from all the others. */
  strength: 'clear' | 'borderline' | 'none';
  reason: string;
  /** What that rule is calibrated to, over the plans that it covers. */
  target: number;
  targetSource: 'given' | 'actual' | 'typical';
}

/** The main comparison under each reading of the filings. The first is the reading in force. */
export interface Sensitivity {
  readings: { label: string; flags: string; target: number; verdict: Verdict; inSample: Verdict }[];
  changesVerdict: boolean;
}

export interface Giants {
  plans: number;
  /** Their share of the squared deviations of actual contributions. */
  shareOfVariance: number;
  amountCorrelationWithout: Record<string, number | null>;
  /** Those plans, the largest payer first. `sponsor` is "" where the inputs do not name it. */
  largest: {
    sponsor: string;
    ein: string;
    planNumber: string;
    paid: number;
    projected: Record<string, number | null>;
  }[];
}

export interface WhatIf {
  rate: number;
  /** Dollars per participant; `null` for no cap. */
  cap: number | null;
  /** The underfunded plans that would be at the cap. */
  capped: number;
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
  outOfTime?: OutOfTime;
  /** Where models are scored on different plans, all of them on the plans that every one scores. */
  samePlans?: { plans: number; method: Verdict['method']; models: Record<string, Omit<Scores, 'rankCorrelation'>> };
  sensitivity?: Sensitivity;
  giants?: Giants;
  bySize?: GroupScores[];
  byFunding?: GroupScores[];
  bySector?: GroupScores[];
  branches?: { branch: string; label: string; plans: number; share: number; projected: number; actual: number }[];
  /** `capped` counts the underfunded plans whose premium is at the cap, so that it does not move with their funding. */
  whatIf?: { rate: number; cap: number | null; underfunded: number; capped: number; scenarios: WhatIf[] };
  spreadBySize?: SpreadBySize;
  leftOut: Record<string, string>;
}

export interface YearTotals {
  year: number;
  plans: number;
  /** Present for a year that holds only a few late or misdated filings. */
  thin?: true;
  /** The plans valued at the end of their plan year; `null` where the inputs do not say. */
  yearEndValuations: number | null;
  /** `null`, like those below, where the inputs lack the lines. That can be only for the whole contribution. */
  mrcc: number | null;
  mrccByReading: Record<'available' | 'used' | 'usable', number | null>;
  mrc: number | null;
  contribution: number;
}

/** How the outcome's ratio is spread, as shares of all plan-years. For the whole contribution the minimum is zero. */
export interface Distribution {
  underMinimum: number;
  atMinimum: number;
  overHalf: number;
  /** Counts of those paying under the minimum, who are kept as censored. */
  paidUnderMinimum: number;
  /** Bins of one percentage point from 0 to 50%. The first includes those exactly at the minimum. */
  bins: number[];
  /** Fifty bins over a narrower range, which holds 95% of the plans above the minimum. They leave out those at it. */
  detail: { width: number; bins: number[]; beyond: number };
}

/** What the charts draw, reduced to a size that does not grow with the panel. */
export interface Plots {
  /** Plans counted in cells of log10 dollars. Amounts under `floor` are put at it, and zero at `floor` − 1. */
  scatter: {
    floor: number;
    cell: number;
    models: Record<string, [actual: number, projected: number, plans: number][]>;
  };
  /** The aggregate of `preferred` as its intercept moves. */
  calibration?: { intercept: number; point: number; expected: number }[];
}

export interface Study {
  outcome: Outcome;
  evaluationYear: number;
  evaluationPlans: number;
  target: number;
  /** This union may grow. */
  targetSource: 'given' | 'tree' | 'actual' | 'typical';
  /** The level of an ordinary year, and of each year. */
  typical: TypicalYear;
  /** What the plans of the evaluation year paid. */
  actual: number;
  /** Absent only if no model could be tried and calibrated. */
  recommendation?: Recommendation;
  ranking?: Ranking;
  /** The model that differences are taken from. */
  baseline?: string;
  verdict?: Verdict;
  models: Record<string, ModelResult>;
  /** Models that could not be fitted or calibrated, with the cause. */
  failed: Record<string, string>;
  /** Where a premium what-if was asked for, any models that have no term by which to respond to it. */
  ignorePremium?: string[];
  byYear: YearTotals[];
  distribution: Distribution;
  evidence: Evidence;
  plots: Plots;
  warnings: string[];
}
