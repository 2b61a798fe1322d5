import { tabulate, total } from '../../../common/columns.js';
import { evaluate } from '../../formula/expression.js';
import { linearIndex } from '../../formula/regressors.js';
import { dot } from '../../numerics/linear.js';
import { chiSquaredTail, normalQuantile } from '../../laws/normal.js';
import type { Solution } from '../solve/solve.js';
import type { Interval, TobitFit, TobitModel } from '../types.js';
import { deltaError } from '../inference/estimates.js';

/** A symmetric interval, cut off where the quantity cannot go. */
function bounded(estimate: number, se: number, level: number, most: number): Interval {
  const margin = normalQuantile(0.5 + level / 2) * se;
  return { estimate, se, lower: Math.max(0, estimate - margin), upper: Math.min(most, estimate + margin) };
}

/**
 * The share of the unexplained variance that belongs to the group: σ_g² / (σ_g² + σ² Var ε). It is also the correlation
 * of two latent errors in one group. Where σ varies, σ² is its mean over the rows.
 */
function varianceShare({ problem: { sample }, shape }: Solution, model: TobitModel): Interval {
  const { frame, weights, sumWeights } = sample;
  const logSigmas = linearIndex(model.logSigma, frame);
  const sigmaGroup = model.sigmaGroup!;
  const parts = tabulate(
    frame.length,
    (row) => (shape.variance * Math.exp(2 * logSigmas[row]) * (weights?.[row] ?? 1)) / sumWeights,
  );
  const within = total(parts);
  const all = sigmaGroup ** 2 + within;
  const share = sigmaGroup ** 2 / all;
  const gradient = [
    ...model.mean.map(() => 0),
    ...model.logSigma.map(({ value }) => (-2 * share * dot(parts, evaluate(value, frame))) / all),
    (2 * sigmaGroup * (1 - share)) / all,
  ];
  return bounded(share, deltaError(model, gradient), model.options.level, 1);
}

/**
 * What a fit reports about its random intercept. A variance cannot be negative, so under the pooled model the
 * likelihood-ratio statistic is zero half of the time, and the chi-squared tail is halved (Self and Liang 1987).
 */
export function randomSummary(solution: Solution, model: TobitModel, se: number): Partial<TobitFit> {
  const { groups, points, gain } = solution.random!;
  const { options } = model;
  const pooledTest = { statistic: 2 * gain, df: 1, p: gain > 0 ? chiSquaredTail(2 * gain, 1) / 2 : 1 };
  return {
    groups,
    sigmaGroup: bounded(model.sigmaGroup!, se, options.level, Infinity),
    ...(Number.isFinite(solution.shape.variance) && { varianceShare: varianceShare(solution, model) }),
    ...(options.se === 'ordinary' && options.weightsKind !== 'sampling' && { pooledTest }),
    quadraturePoints: points,
  };
}
