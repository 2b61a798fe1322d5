import type { Expression, Factor } from '../formula/expression.js';

export interface TobitOptions {
  /** Outcomes at or under this are censored at it; `null` for no lower limit. Default 0. */
  left?: number | null;
  /** Outcomes at or over this are censored at it. Default `null`, no upper limit. */
  right?: number | null;
  /** A column of weights, each multiplying its row's log-likelihood. */
  weights?: string;
  /** Whether a weight counts identical rows or is an inverse sampling probability. Default `frequency`. */
  weightsKind?: 'frequency' | 'sampling';
  /** Default `ordinary`, or `robust` with sampling weights or clusters. */
  se?: 'ordinary' | 'robust';
  /** A column whose groups may have correlated errors. */
  cluster?: string;
  /** Terms in which log σ is linear, such as `"a + b"`. Default: one σ for all rows. */
  scale?: string;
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

/** What the post-estimation functions need, as plain data, so that a fit saved as JSON still serves them. */
export interface TobitModel {
  options: TobitOptions & { left: number | null; right: number | null; level: number };
  mean: FittedTerm[];
  /** The terms of log σ. A model with one σ has only the intercept. */
  logSigma: FittedTerm[];
  factors: Factor[];
  /** R with R R′ the covariance of `mean` and `logSigma`. It keeps the precision that R R′ would lose. */
  covarianceRoot: number[][];
}

export interface TobitFit {
  formatVersion: 1;
  formula: string;
  /** Rows used. With weights these three are still counts of rows. */
  n: number;
  leftCensored: number;
  rightCensored: number;
  sumWeights: number;
  /** Rows left out, by cause. */
  omitted: { missing: number; zeroWeight: number; separated: number };
  logLikelihood: number;
  aic: number;
  bic: number;
  /** Always true: a fit that does not converge is refused. */
  converged: boolean;
  iterations: number;
  errors: 'ordinary' | 'robust' | 'clustered';
  clusters?: number;
  coefficients: Record<string, Estimate>;
  /** Present without the `scale` option. */
  sigma?: Interval;
  /** The coefficients of log σ. Present with the `scale` option. */
  scale?: Record<string, Estimate>;
  /** The coefficients, then `log(sigma)` or each `scale:` term. */
  covariance: { names: string[]; matrix: number[][] };
  dropped: DroppedTerm[];
  warnings: string[];
  model: TobitModel;
}
