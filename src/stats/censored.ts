import { type Axis, gather } from './basis.js';
import { addSums, BLOCK, combine, gatherWeights, inBlocks, newBlock, Products } from './blocks.js';
import type { Evaluation } from './newton.js';
import { LogCdf } from './normal.js';

/** Where a row's outcome lies. As a number, it is the sign that turns the row's probability into Φ(sign × u). */
export const LEFT = 1;
export const OBSERVED = 0;
export const RIGHT = -1;

/** Rows known only to lie on one side of a limit, packed for the repeated passes of Newton's method. */
export class CensoredRows {
  private readonly blocks: { block: Float64Array; weights: Float64Array }[] = [];

  constructor(axes: readonly Axis[], rows: Uint32Array, sides: Int8Array, weights?: Float64Array) {
    const blockSize = newBlock(axes.length).length;
    const used = (axes.length + 1) * BLOCK;
    // A block's spare columns are only read, so they may overlap its weights and the next block.
    const store = new Float64Array(Math.ceil(rows.length / BLOCK) * used + blockSize);
    for (const some of inBlocks(rows)) {
      const block = store.subarray(this.blocks.length * used, this.blocks.length * used + blockSize);
      const blockWeights = block.subarray(used - BLOCK, used);
      gather(axes, some, block);
      gatherWeights(weights, some, blockWeights);
      for (let i = 0; i < some.length; i++) {
        if (sides[some[i]] === RIGHT)
          for (let column = 0; column < axes.length; column++) block[column * BLOCK + i] *= -1;
      }
      this.blocks.push({ block, weights: blockWeights });
    }
  }

  /** Σ weight × log Φ(sign × parameters·row), with its derivatives. */
  evaluate(parameters: Float64Array): Evaluation {
    const gradient = new Float64Array(parameters.length);
    const products = new Products(parameters.length);
    const [index, slopes, curvatures] = [0, 1, 2].map(() => new Float64Array(BLOCK));
    let value = 0;
    for (const { block, weights } of this.blocks) {
      combine(block, 0, parameters, index);
      value += logProbabilities(index, weights, slopes, curvatures);
      addSums(gradient, block, 0, parameters.length, slopes);
      products.add(block, curvatures);
    }
    return { value, gradient, information: products.toMatrix() };
  }
}

const logCdf = new LogCdf();

function logProbabilities(
  index: Float64Array,
  weights: Float64Array,
  slopes: Float64Array,
  curvatures: Float64Array,
): number {
  let sum = 0;
  for (let row = 0; row < BLOCK; row++) {
    logCdf.at(index[row]);
    sum += weights[row] * logCdf.value;
    slopes[row] = weights[row] * logCdf.slope;
    curvatures[row] = weights[row] * logCdf.curvature;
  }
  return sum;
}
