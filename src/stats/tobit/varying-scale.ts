import { rowsWhere } from '../../common/columns.js';
import type { Axis } from '../basis.js';
import { addSums, BLOCK, inBlocks, Products } from '../blocks.js';
import { type Maximum, maximize, type Objective } from '../newton.js';
import type { Problem } from './identify.js';
import { RowTerms } from './row-terms.js';

/** A σ this far under the constant-σ estimate is on its way to zero. */
const LEAST_LOG_SIGMA_RATIO = Math.log(1e-9);

/**
 * With slope g and curvature h in the error u, a row's information is h xx′/σ² in β, (hu − g) xv′/σ between β and δ,
 * and (hu − g) u vv′ in δ. Each is a weighted cross-product of the same block of columns.
 */
function likelihood(problem: Problem, scaleAxes: Axis[], leastLogSigma: number): Objective {
  const terms = new RowTerms(problem, scaleAxes);
  const { block, width, meanCount, weights, errors, slopes, curvatures } = terms;
  const rows = rowsWhere(problem.sample.y.length, () => true);
  const [meanSlopes, scaleSlopes, inMean, between, inScale] = Array.from({ length: 5 }, () => new Float64Array(BLOCK));

  return (parameters) => {
    const gradient = new Float64Array(width);
    const products = [meanCount, width, width - meanCount].map((count) => new Products(count));
    let value = 0;
    for (const some of inBlocks(rows)) {
      value += terms.load(some, parameters);
      for (let i = 0; i < BLOCK; i++) {
        if (i < some.length && terms.logSigmas[i] < leastLogSigma) return undefined;
        const weight = weights[i];
        meanSlopes[i] = weight && weight * terms.meanScores[i];
        scaleSlopes[i] = weight && weight * terms.scaleScores[i];
        inMean[i] = weight && weight * curvatures[i];
        between[i] = weight && weight * (curvatures[i] * errors[i] - slopes[i]);
        inScale[i] = weight && between[i] * errors[i];
      }
      addSums(gradient, block, 0, meanCount, meanSlopes);
      addSums(gradient, block, meanCount, width, scaleSlopes);
      products[0].add(block, inMean);
      products[1].add(block, between);
      products[2].add(block.subarray(meanCount * BLOCK), inScale);
    }
    const [mean, information, scale] = products.map((one) => one.toMatrix());
    return {
      value,
      gradient,
      information: information.setSubMatrix(mean, 0, 0).setSubMatrix(scale, meanCount, meanCount),
    };
  };
}

/** Fits log σ = v′δ, from the constant-σ estimates. This likelihood need not be concave. */
export function fitVaryingScale(
  problem: Problem,
  scaleAxes: Axis[],
  constant: Float64Array,
  maxIterations: number,
): Maximum {
  const start = new Float64Array(constant.length - 1 + scaleAxes.length);
  start.set(constant);
  const objective = likelihood(problem, scaleAxes, constant.at(-1)! + LEAST_LOG_SIGMA_RATIO);
  return maximize(objective, start, { size: problem.sample.sumWeights, maxIterations });
}
