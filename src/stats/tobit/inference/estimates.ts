import { addMultiple } from '../../numerics/linear.js';
import { normalQuantile, twoSidedP } from '../../laws/normal.js';
import type { Estimate, TobitModel } from '../types.js';

export function toEstimate(estimate: number, se: number, level: number): Estimate {
  const z = estimate === 0 ? 0 : estimate / se;
  const margin = normalQuantile(0.5 + level / 2) * se;
  return { estimate, se, z, p: twoSidedP(z), lower: estimate - margin, upper: estimate + margin };
}

/** g′R, where R is the root of the covariance. Its products with itself are the variances of g′b. */
export function loadings({ covarianceRoot }: TobitModel, gradient: readonly number[]): Float64Array {
  const sums = new Float64Array(covarianceRoot.length);
  gradient.forEach((slope, i) => slope !== 0 && addMultiple(sums, slope, Float64Array.from(covarianceRoot[i])));
  return sums;
}

/** The delta method: a smooth function of the parameters with gradient g has the standard error √(g′Vg). */
export function deltaError(model: TobitModel, gradient: readonly number[]): number {
  return Math.hypot(...loadings(model, gradient));
}
