import { allRows } from '../../../common/order.js';
import { addSums, BLOCK, newColumns, Products } from '../../numerics/blocks.js';
import { type Maximum, maximize, type NewtonOptions, type Objective, trialStart } from '../../numerics/newton.js';
import { NORMAL } from '../../laws/normal.js';
import { fitConstantScale } from './constant-scale.js';
import { type Likelihood, type RowTerms, visitRows } from './row-terms.js';

/** A σ this small, beside an outcome that is scaled to about 1, is on its way to zero. */
export const LEAST_LOG_SIGMA = Math.log(1e-11);

/** A large table is first fitted on about this many of its rows. */
const TRIAL_ROWS = 8192;

/**
 * With slope g and curvature h in the error u, a row's information is h xx′/σ² in β, (hu − g) xv′/σ between β and δ,
 * and (hu − g) u vv′ in δ. This sets what each row's columns are multiplied by, in the gradient and in those three
 * parts. It returns the block's log-likelihood, or NaN if some log σ is under the least permitted.
 */
function weigh(terms: RowTerms, count: number, into: Float64Array[]): number {
  const { values, slopes, curvatures } = terms.derivatives;
  const { weights, errors, precisions, logSigmas, meanScores, scaleScores } = terms;
  const [meanSlopes, scaleSlopes, inMean, between, inScale] = into;
  if (count < BLOCK) for (const factors of into) factors.fill(0);
  let sum = 0;
  for (let i = 0; i < count; i++) {
    if (logSigmas[i] < LEAST_LOG_SIGMA) return NaN;
    const weight = weights[i];
    const mixed = weight * (curvatures[i] * errors[i] - slopes[i]);
    sum += weight * values[i];
    meanSlopes[i] = weight * meanScores[i];
    scaleSlopes[i] = weight * scaleScores[i];
    inMean[i] = weight * curvatures[i] * precisions[i] * precisions[i];
    between[i] = mixed * precisions[i];
    inScale[i] = mixed * errors[i];
  }
  return sum;
}

/** The log-likelihood in (β, δ) under any law of errors and any scale terms. It need not be concave. */
function generalObjective(likelihood: Likelihood, rows: Uint32Array): Objective {
  const meanCount = likelihood.problem.axes.length - 1;
  const width = meanCount + likelihood.scaleAxes.length;
  const factors = newColumns(5);
  const [meanSlopes, scaleSlopes, inMean, between, inScale] = factors;

  return (parameters, nearby) => {
    const gradient = new Float64Array(width);
    const [mean, mixed, scale] = [meanCount, width, width - meanCount].map((count) => new Products(count));
    let value = 0;
    visitRows(likelihood, parameters, rows, (terms, { length }) => {
      const { block } = terms;
      value += weigh(terms, length, factors);
      addSums(gradient, block, 0, meanCount, meanSlopes);
      addSums(gradient, block, meanCount, width, scaleSlopes);
      if (nearby) return;
      mean.add(block, inMean);
      mixed.add(block, between, meanCount);
      scale.add(block.subarray(meanCount * BLOCK), inScale);
    });
    if (!Number.isFinite(value)) return undefined;
    if (nearby) return { value, gradient, information: nearby };
    const information = mixed.toMatrix().setSubMatrix(mean.toMatrix(), 0, 0);
    return { value, gradient, information: information.setSubMatrix(scale.toMatrix(), meanCount, meanCount) };
  };
}

/** The normal fit with one σ, carried further on a sample of the rows if there are many. */
function coldStart(likelihood: Likelihood, rows: Uint32Array, { size }: NewtonOptions): Float64Array {
  const { problem, scaleAxes, shape } = likelihood;
  const normal = fitConstantScale(problem, NORMAL, { size, maxIterations: 100, tolerance: 1e-2 }).parameters;
  const start = new Float64Array(normal.length - 1 + scaleAxes.length);
  start.set(normal);
  start[normal.length - 1] -= Math.log(Math.min(shape.variance, 4)) / 2;
  return trialStart((some) => generalObjective(likelihood, some), rows, start, { count: TRIAL_ROWS, size });
}

/** Fits any law of errors with any scale terms. The start and the result are (β, δ) in the problem's axes. */
export function fitGeneral(likelihood: Likelihood, options: NewtonOptions, start?: Float64Array): Maximum {
  const rows = allRows(likelihood.problem.sample.y.length);
  const from = start ?? coldStart(likelihood, rows, options);
  return maximize(generalObjective(likelihood, rows), from, options);
}
