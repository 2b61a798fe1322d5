import { InputError } from '../../common/errors.js';
import { oneOf } from '../../common/text.js';
import { LOGISTIC } from './logistic.js';
import type { Shape } from './shape.js';
import { Student } from './student.js';
import { NORMAL } from './normal.js';

const DISTS = ['normal', 'logistic', 't'] as const;

export type Dist = (typeof DISTS)[number];

/** The degrees of freedom of a t when none are given, as in R's `survreg`. */
export const DEFAULT_DF = 4;

/** Beyond this many degrees of freedom, a t cannot be told from the normal. */
const MOST_DF = 1000;

/** The distribution of a model's error ε, as plain data. */
export interface LawName {
  /** Default `normal`. */
  dist?: Dist;
  /** The degrees of freedom of a t, from 1 to 1000. Default 4. */
  df?: number;
}

/**
 * A distribution of errors, symmetric about zero. The `sigma` that multiplies an error is a scale: it is the standard
 * deviation only under the normal law.
 */
export interface ErrorLaw {
  /** The density at z. */
  pdf(z: number): number;
  /** The chance of an error at or under z. */
  cdf(z: number): number;
  /** The inverse of `cdf`. Given a uniform draw, it gives a draw of the error. */
  quantile(probability: number): number;
  /** E max(0, mean + sigma × ε). It is infinite for a t with one degree of freedom. */
  meanOfPositivePart(mean: number, sigma: number): number;
  /**
   * The continuous ranked probability score of the forecast max(0, mean + sigma × ε): the integral over all x of
   * (P(forecast ≤ x) − [outcome ≤ x])². It is in the outcome's units, smaller is better, and for a forecast with no
   * spread it is the absolute error (Gneiting and Raftery 2007). A t needs more than one degree of freedom.
   */
  crps(mean: number, sigma: number, outcome: number): number;
}

/** Checks a law's name and gives its standard form. */
export function shapeOf({ dist = 'normal', df }: LawName): Shape {
  if (oneOf('The distribution of the errors', dist, DISTS) !== 't') {
    if (df === undefined) return dist === 'normal' ? NORMAL : LOGISTIC;
    throw new InputError(`Degrees of freedom belong to t errors, and these are ${dist}. Add --dist t, or remove --df.`);
  }
  if (df === undefined || (typeof df === 'number' && df >= 1 && df <= MOST_DF)) return new Student(df ?? DEFAULT_DF);
  throw new InputError(`The degrees of freedom are ${String(df)}; they must be a number from 1 to ${MOST_DF}.`);
}

/** E max(0, mean + sigma × ε). By symmetry it is max(0, mean) plus the mean overshoot of the distance to zero. */
export function positivePart(shape: Shape, mean: number, sigma: number): number {
  const distance = Math.abs(mean / sigma);
  return Math.max(0, mean) + (distance > 1e150 || sigma === 0 ? 0 : sigma * shape.overshoot(distance));
}

/**
 * Make a law once, outside any loop over rows.
 *
 * @example errorLaw({ dist: 't', df: 3 }).quantile(0.95); // 2.3534
 */
export function errorLaw(name: LawName = {}): ErrorLaw {
  const shape = shapeOf(name);
  const lower = (probability: number): number => (probability === 0 ? -Infinity : shape.lowerQuantile(probability));
  return {
    pdf: (z) => shape.pdf(z),
    cdf: (z) => shape.cdf(z),
    quantile: (probability) => (probability > 0.5 ? -lower(1 - probability) : lower(probability)),
    meanOfPositivePart: (mean, sigma) => positivePart(shape, mean, sigma),

    crps(mean, sigma, outcome) {
      const reached = Math.max(0, outcome);
      const zero = -mean / sigma;
      const z = (reached - mean) / sigma;
      if (sigma === 0 || Math.abs(zero) + Math.abs(z) > 1e150) return Math.abs(Math.max(0, mean) - outcome);
      // F² is integrated from zero up to the outcome, and (1 − F(t))² = F(−t)² from there on.
      const under = reached === 0 ? 0 : shape.squaredCdfIntegral(z) - shape.squaredCdfIntegral(zero);
      return sigma * Math.max(0, under + shape.squaredCdfIntegral(-z)) + (reached - outcome);
    },
  };
}
