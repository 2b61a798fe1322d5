import type { LawName } from '../laws/error-laws.js';
import type { Expression, Factor } from '../formula/expression.js';

export interface TobitOptions extends LawName {
  /** Outcomes at or under this are censored at it: a number, a column, or `null` for no lower limit. Default 0. */
  left?: number | string | null;
  /** Outcomes at or over this are censored at it. Default `null`, no upper limit. */
  right?: number | string | null;
  /** A column of weights, each multiplying its row's log-likelihood. */
  weights?: string;
  /** Whether a weight counts identical rows or is an inverse sampling probability. Default `frequency`. */
  weightsKind?: 'frequency' | 'sampling';
  /** Default `ordinary`, or `robust` with sampling weights or clusters. */
  se?: 'ordinary' | 'robust';
  /** A column whose groups may have correlated errors, or two columns for two-way clusters. */
  cluster?: string | readonly string[];
  /** Terms in which log σ is linear, such as `"a + b"`. Default: one σ for all rows. */
  scale?: string;
  /** A column whose groups each have a normal random intercept, as `(1 | id)` in the formula gives. */
  random?: string;
  /** The points at which each random intercept is integrated. Default: as many as the estimates need to settle. */
  quadraturePoints?: number;
  /** The columns of unit and time, as `"id,year"` or `["id", "year"]`, which `lag()` needs. */
  panel?: string | readonly string[];
  /** Leave out and count the rows where a term has no finite value, instead of refusing them. Default false. */
  skipUndefined?: boolean;
  /** An earlier fit of a similar model to start from, matched by the coefficients' names. It only saves time. */
  start?: Pick<TobitFit, 'model'>;
  /** Coverage of the confidence intervals. Default 0.95. */
  level?: number;
  /** Default 100. */
  maxIterations?: number;
}

export interface Interval {
  estimate: number;
  se: number;
  lower: number;
  upper: number;
}

export interface Estimate extends Interval {
  z: number;
  /** Two-sided, from the normal distribution. */
  p: number;
}

export interface DroppedTerm {
  term: string;
  reason: string;
}

export interface ChiSquaredTest {
  statistic: number;
  df: number;
  p: number;
}

export interface FittedTerm {
  name: string;
  /** The formula term that it belongs to: `factor(year)` for `factor(year)2010`. */
  term: string;
  coefficient: number;
  value: Expression;
}

/** A sum of design columns that is zero in every row that a model was fitted on. */
export interface Relation {
  name: string;
  direction: Omit<FittedTerm, 'term'>[];
}

/** A dropped column, less what the kept ones make of it. The data say nothing of a row where this is not zero. */
export interface Undetermined extends Relation {
  cause: 'collinear' | 'empty cell' | 'separation';
}

/** What the post-estimation functions need, as plain data, so that a fit saved as JSON still serves them. */
export interface TobitModel {
  options: Omit<TobitOptions, 'start'> & Required<Pick<TobitOptions, 'left' | 'right' | 'level'>>;
  mean: FittedTerm[];
  /** The terms of log σ. A model with one σ has only the intercept. */
  logSigma: FittedTerm[];
  factors: Factor[];
  /** Quantities that are added to the mean with a coefficient of 1. */
  offsets?: { name: string; value: Expression }[];
  /** The standard deviation of the random intercept. */
  sigmaGroup?: number;
  /**
   * The directions in which the likelihood rises without end. The first whose sum is not zero in a row puts that row
   * at a limit: the left one if the sum is negative, and the right one if it is positive.
   */
  separated?: Relation[];
  undetermined?: Undetermined[];
  /** R with R R′ the covariance of `mean`, `logSigma` and `sigmaGroup`. It keeps precision that R R′ would lose. */
  covarianceRoot: number[][];
}

export interface TobitFit {
  /**
   * It is 2 only for a model that a reader of version 1 would predict wrongly, such as one with t errors. Later releases
   * may add versions.
   */
  formatVersion: 1 | 2;
  formula: string;
  /** Rows used. With weights these three are still counts of rows. */
  n: number;
  leftCensored: number;
  rightCensored: number;
  sumWeights: number;
  /** Rows left out, by cause. */
  omitted: { missing: number; zeroWeight: number; separated: number; undefined?: number };
  logLikelihood: number;
  aic: number;
  bic: number;
  /** Always true: a fit that does not converge is refused. */
  converged: boolean;
  iterations: number;
  errors: 'ordinary' | 'robust' | 'clustered';
  /** The number of clusters. With two-way clusters it is the smaller count, and `clusterCounts` has both. */
  clusters?: number;
  clusterCounts?: number[];
  coefficients: Record<string, Estimate>;
  /** Present without the `scale` option. */
  sigma?: Interval;
  /** The coefficients of log σ. Present with the `scale` option. */
  scale?: Record<string, Estimate>;
  /** With a random intercept: the number of groups, and the intercept's standard deviation. */
  groups?: number;
  sigmaGroup?: Interval;
  /** The random intercept's share of the unexplained variance. It is absent if the errors' variance is infinite. */
  varianceShare?: Interval;
  /** The likelihood-ratio test against the fit with no random intercept. It needs ordinary errors. */
  pooledTest?: ChiSquaredTest;
  /** The points that each random intercept was integrated over. */
  quadraturePoints?: number;
  /** The coefficients, then `log(sigma)` or each `scale:` term, and then any `sigmaGroup`. */
  covariance: { names: string[]; matrix: number[][] };
  dropped: DroppedTerm[];
  warnings: string[];
  model: TobitModel;
}
