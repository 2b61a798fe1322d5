import type { Matrix } from 'ml-matrix';
import { type Axis, gather } from './numerics/basis.js';
import { addSums, BLOCK, combine, gatherWeights, inBlocks, newBlock, Products } from './numerics/blocks.js';
import { newDerivatives } from './laws/shape.js';
import type { Evaluation } from './numerics/newton.js';
import { NORMAL } from './laws/normal.js';

interface PackedBlock {
  block: Float64Array;
  weights: Float64Array;
  sides: Int8Array;
}

/** Rows known only to lie on one side of a limit, packed for the repeated passes of Newton's method. */
export class CensoredRows {
  private readonly blocks: PackedBlock[] = [];

  constructor(axes: readonly Axis[], rows: Uint32Array, sides: Int8Array, weights?: Float64Array) {
    const blockSize = newBlock(axes.length).length;
    const used = (axes.length + 1) * BLOCK;
    // A block's spare columns are only read, so they may overlap its weights and the next block.
    const store = new Float64Array(Math.ceil(rows.length / BLOCK) * used + blockSize);
    const packedSides = new Int8Array(rows.length);
    for (let i = 0; i < rows.length; i++) packedSides[i] = sides[rows[i]];
    for (const some of inBlocks(rows)) {
      const count = this.blocks.length;
      const block = store.subarray(count * used, count * used + blockSize);
      const blockWeights = block.subarray(used - BLOCK, used);
      gather(axes, some, block);
      gatherWeights(weights, some, blockWeights);
      this.blocks.push({
        block,
        weights: blockWeights,
        sides: packedSides.subarray(count * BLOCK, (count + 1) * BLOCK),
      });
    }
  }

  /** Σ weight × log Φ(side × parameters·row), with its derivatives. Given the information nearby, it keeps that. */
  evaluate(parameters: Float64Array, nearby?: Matrix): Evaluation {
    const gradient = new Float64Array(parameters.length);
    const products = new Products(parameters.length);
    const index = new Float64Array(BLOCK);
    const derivatives = newDerivatives(BLOCK);
    const { values, slopes, curvatures } = derivatives;
    let value = 0;
    for (const { block, weights, sides } of this.blocks) {
      combine(block, 0, parameters, index);
      NORMAL.differentiate(index, sides, sides.length, derivatives);
      value += weigh(weights, values, slopes, curvatures);
      addSums(gradient, block, 0, parameters.length, slopes);
      if (!nearby) products.add(block, curvatures);
    }
    return { value, gradient, information: nearby ?? products.toMatrix() };
  }
}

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
