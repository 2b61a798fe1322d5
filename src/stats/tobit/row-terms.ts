import { type Axis, gather } from '../basis.js';
import { BLOCK, combine, gatherWeights, newBlock } from '../blocks.js';
import { OBSERVED } from '../censored.js';
import { LOG_ROOT_TWO_PI, LogCdf } from '../normal.js';
import type { Problem } from './identify.js';

const logCdf = new LogCdf();

/**
 * Each row's part in the likelihood, as a function of its standardized error u = (y − x′β) / σ with log σ = v′δ,
 * for one block of rows at a time. The parameters are (β, δ).
 */
export class RowTerms {
  /** The columns x / σ, then v, then room for `spare` more. */
  readonly block: Float64Array;
  readonly weights = new Float64Array(BLOCK);
  readonly errors = new Float64Array(BLOCK);
  readonly logSigmas = new Float64Array(BLOCK);
  /** The first derivative of the row's log-likelihood in u, and minus the second. */
  readonly slopes = new Float64Array(BLOCK);
  readonly curvatures = new Float64Array(BLOCK);
  /** The row's score is `meanScores` times its x / σ columns and `scaleScores` times its v columns. */
  readonly meanScores = new Float64Array(BLOCK);
  readonly scaleScores = new Float64Array(BLOCK);
  readonly meanCount: number;
  readonly width: number;

  constructor(
    private readonly problem: Problem,
    private readonly scaleAxes: readonly Axis[],
    spare = 0,
  ) {
    this.meanCount = problem.axes.length - 1;
    this.width = this.meanCount + scaleAxes.length;
    this.block = newBlock(this.width + spare);
  }

  /** Fills in everything for these rows, and returns their weighted log-likelihood. */
  load(rows: Uint32Array, parameters: Float64Array): number {
    const { block, weights, errors, logSigmas, slopes, curvatures, meanCount, problem } = this;
    gather(problem.axes, rows, block);
    combine(block, 0, Float64Array.of(...parameters.subarray(0, meanCount).map((value) => -value), 1), errors);
    gather(this.scaleAxes, rows, block, meanCount);
    combine(block, meanCount, parameters.subarray(meanCount), logSigmas);
    gatherWeights(problem.sample.weights, rows, weights);

    let sum = 0;
    for (let i = 0; i < rows.length; i++) {
      const side = problem.sample.sides[rows[i]];
      const precision = Math.exp(-logSigmas[i]);
      const error = (errors[i] *= precision);
      for (let column = 0; column < meanCount; column++) block[column * BLOCK + i] *= precision;
      if (side === OBSERVED) {
        sum -= weights[i] * (0.5 * error * error + logSigmas[i] + LOG_ROOT_TWO_PI);
        slopes[i] = -error;
        curvatures[i] = 1;
      } else {
        sum += weights[i] * logCdf.at(side * error).value;
        slopes[i] = side * logCdf.slope;
        curvatures[i] = logCdf.curvature;
      }
      this.meanScores[i] = -slopes[i];
      this.scaleScores[i] = -slopes[i] * error - (side === OBSERVED ? 1 : 0);
    }
    return sum;
  }

  /** Turns the block's columns into the rows' unweighted scores. */
  toScores(count: number): void {
    for (let column = 0; column < this.width; column++) {
      const scores = column < this.meanCount ? this.meanScores : this.scaleScores;
      for (let i = 0; i < count; i++) this.block[column * BLOCK + i] *= scores[i];
    }
  }
}
