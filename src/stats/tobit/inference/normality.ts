import { Matrix } from 'ml-matrix';
import { InputError } from '../../../common/errors.js';
import { BLOCK } from '../../numerics/blocks.js';
import { OBSERVED } from '../../laws/shape.js';
import { type Frame, type TableInput } from '../../frame.js';
import { factor } from '../../numerics/linear.js';
import { resolve } from '../fit.js';
import { chiSquaredTest } from './hypotheses.js';
import { modelOf } from '../prediction/predict.js';
import { rowScores } from '../solve/row-terms.js';
import { scoreVariance } from '../solve/sandwich.js';
import type { ChiSquaredTest, TobitFit } from '../types.js';

/**
 * The conditional-moment test that the errors are normal (Pagan and Vella 1989): whether E u³ = 0 and E u⁴ = 3, with
 * each censored row's moments replaced by their expectations. This outer-product form rejects too often in samples
 * under a few thousand rows.
 */
export function normalityTest(fit: TobitFit, table: TableInput | Frame): ChiSquaredTest {
  const { options, sigmaGroup } = modelOf('normalityTest', fit);
  if ((options.dist ?? 'normal') !== 'normal' || sigmaGroup !== undefined) {
    throw new InputError(
      'The test of normality is for a fit with normal errors and no random intercept. To choose among laws of ' +
        'errors, compare the AIC of their fits.',
    );
  }
  const solution = resolve('normalityTest', fit, table);
  const { parameters, clusters } = solution;
  const width = parameters.length;

  // After the scores come the two moments, and a constant whose cross-products give the moments' sums.
  const vectors = rowScores(solution, parameters, ({ block, errors, derivatives: { slopes }, sides }, count) => {
    for (let i = 0; i < count; i++) {
      const [u, slope] = [errors[i], slopes[i]];
      block[width * BLOCK + i] = sides[i] === OBSERVED ? u ** 3 : -(u * u + 2) * slope;
      block[(width + 1) * BLOCK + i] = sides[i] === OBSERVED ? u ** 4 - 3 : -(u * u + 3) * u * slope;
      block[(width + 2) * BLOCK + i] = 1;
    }
  });
  const products = scoreVariance(vectors, width + 3);
  const variance = scoreVariance(vectors, width + 2, options.weightsKind, clusters);

  const tooFew = new InputError('There are too few rows or clusters to test normality.');
  const fitted = factor(products.subMatrix(0, width - 1, 0, width - 1))?.solve(
    products.subMatrix(0, width - 1, width, width + 1),
  );
  if (!fitted || fit.n <= width + 2) throw tooFew;
  const net = Matrix.zeros(width + 2, 2)
    .setSubMatrix(fitted.neg(), 0, 0)
    .setSubMatrix(Matrix.eye(2), width, 0);
  const netVariance = factor(net.transpose().mmul(variance).mmul(net));
  if (!netVariance || clusters.some(({ count }) => count <= 2)) throw tooFew;
  const sums = products.subMatrix(width, width + 1, width + 2, width + 2);
  return chiSquaredTest(sums.dot(netVariance.solve(sums)), 2);
}
