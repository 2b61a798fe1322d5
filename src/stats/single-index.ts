import { type Axis, gather } from './numerics/basis.js';
import { addSums, BLOCK, combine, gatherWeights, inBlocks, newBlock, Products } from './numerics/blocks.js';
import { newDerivatives, type Shape } from './laws/shape.js';
import type { Objective } from './numerics/newton.js';

/** Multiplies the slopes and curvatures by the weights, and returns the weighted sum of the values. */
function weigh(weights: Float64Array, values: Float64Array, slopes: Float64Array, curvatures: Float64Array): number {
  let sum = 0;
  for (let row = 0; row < weights.length; row++) {
    sum += weights[row] * values[row];
    slopes[row] *= weights[row];
    curvatures[row] *= weights[row];
  }
  return sum;
}

/**
 * Σ weight × ℓ(parameters·row), where ℓ(u) is log f(u) for an observed row and log F(side × u) for a censored one. The
 * rows are packed once, for the repeated passes of Newton's method.
 */
export function indexObjective(
  shape: Shape,
  axes: readonly Axis[],
  rows: Uint32Array,
  allSides: Int8Array,
  allWeights?: Float64Array,
): Objective {
  const blockSize = newBlock(axes.length).length;
  const used = (axes.length + 1) * BLOCK;
  // A block's spare columns are only read, so they may overlap its weights and the next block.
  const store = new Float64Array(Math.ceil(rows.length / BLOCK) * used + blockSize);
  const packedSides = new Int8Array(rows.length);
  for (let i = 0; i < rows.length; i++) packedSides[i] = allSides[rows[i]];
  const blocks = Array.from(inBlocks(rows), (some, i) => {
    const block = store.subarray(i * used, i * used + blockSize);
    const weights = block.subarray(used - BLOCK, used);
    gather(axes, some, block);
    gatherWeights(allWeights, some, weights);
    return { block, weights, sides: packedSides.subarray(i * BLOCK, (i + 1) * BLOCK) };
  });

  return (parameters, nearby) => {
    const gradient = new Float64Array(parameters.length);
    const products = new Products(parameters.length);
    const index = new Float64Array(BLOCK);
    const derivatives = newDerivatives(BLOCK);
    const { values, slopes, curvatures } = derivatives;
    let value = 0;
    for (const { block, weights, sides } of blocks) {
      combine(block, 0, parameters, index);
      shape.differentiate(index, sides, sides.length, derivatives);
      value += weigh(weights, values, slopes, curvatures);
      addSums(gradient, block, 0, parameters.length, slopes);
      if (!nearby) products.add(block, curvatures);
    }
    return { value, gradient, information: nearby ?? products.toMatrix() };
  };
}
