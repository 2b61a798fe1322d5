import { allRows } from '../../../common/order.js';
import { type Axis, gather } from '../../numerics/basis.js';
import { BLOCK, combine, gatherWeights, inBlocks, newBlock } from '../../numerics/blocks.js';
import { newDerivatives, type Shape } from '../../laws/shape.js';
import type { Problem } from '../rows/identify.js';
import type { Vectors } from './sandwich.js';

/**
 * What a row's likelihood depends on: y = x′β + σε, with log σ = v′δ and ε of this shape. The parameters are (β, δ).
 */
export interface Likelihood {
  problem: Problem;
  scaleAxes: Axis[];
  shape: Shape;
}

/**
 * One block of rows at given parameters. Its arrays are overwritten by the next block, so it is only ever lent to
 * the function that `visitRows` calls, and nothing is returned through it.
 */
export class RowTerms {
  /** The columns x, then v, and three spare ones. */
  readonly block: Float64Array;
  readonly derivatives = newDerivatives(BLOCK);
  /** 0 beyond the last row. */
  readonly weights = new Float64Array(BLOCK);
  readonly sides = new Int8Array(BLOCK);
  /** The standardized error u = (y − x′β) / σ. */
  readonly errors = new Float64Array(BLOCK);
  readonly logSigmas = new Float64Array(BLOCK);
  /** 1 / σ. */
  readonly precisions = new Float64Array(BLOCK);
  /** The row's unweighted score is `meanScores` times its x columns, then `scaleScores` times its v columns. */
  readonly meanScores = new Float64Array(BLOCK);
  readonly scaleScores = new Float64Array(BLOCK);

  constructor(width: number) {
    this.block = newBlock(width + 3);
  }
}

function standardizeErrors(terms: RowTerms, rows: Uint32Array, allSides: Int8Array, isConstant: boolean): void {
  const { errors, logSigmas, precisions, sides } = terms;
  if (isConstant) precisions.fill(Math.exp(-logSigmas[0]));
  else for (let i = 0; i < rows.length; i++) precisions[i] = Math.exp(-logSigmas[i]);
  for (let i = 0; i < rows.length; i++) {
    errors[i] *= precisions[i];
    sides[i] = allSides[rows[i]];
  }
}

/** The chain rule: u falls by 1/σ with the mean and by u with log σ. An uncensored row's density also has a 1/σ. */
function chain(terms: RowTerms, count: number): void {
  const { derivatives, errors, logSigmas, precisions, sides, meanScores, scaleScores } = terms;
  const { values, slopes } = derivatives;
  for (let i = 0; i < count; i++) {
    const isObserved = 1 - sides[i] * sides[i];
    values[i] -= isObserved * logSigmas[i];
    meanScores[i] = -slopes[i] * precisions[i];
    scaleScores[i] = -slopes[i] * errors[i] - isObserved;
  }
}

/** Works out each row's part in the likelihood, and calls `visit` with one block of rows after another. */
export function visitRows(
  { problem: { axes, sample }, scaleAxes, shape }: Likelihood,
  parameters: Float64Array,
  rows: Uint32Array,
  visit: (terms: RowTerms, rows: Uint32Array) => void,
): void {
  const meanCount = axes.length - 1;
  const terms = new RowTerms(parameters.length);
  const { block } = terms;
  const toResidual = Float64Array.of(...parameters.subarray(0, meanCount).map((value) => -value), 1);
  const toLogSigma = parameters.subarray(meanCount);
  for (const some of inBlocks(rows)) {
    gather(axes, some, block);
    combine(block, 0, toResidual, terms.errors);
    gather(scaleAxes, some, block, meanCount);
    combine(block, meanCount, toLogSigma, terms.logSigmas);
    gatherWeights(sample.weights, some, terms.weights);
    standardizeErrors(terms, some, sample.sides, scaleAxes.length === 1);
    shape.differentiate(terms.errors, terms.sides, some.length, terms.derivatives);
    chain(terms, some.length);
    visit(terms, some);
  }
}

/** Each row's score: the derivative of its log-likelihood in the parameters. `extend` may fill in the spare columns. */
export function rowScores(
  likelihood: Likelihood,
  parameters: Float64Array,
  extend?: (terms: RowTerms, count: number) => void,
): Vectors {
  const { axes, sample } = likelihood.problem;
  return (take) =>
    visitRows(likelihood, parameters, allRows(sample.y.length), (terms, rows) => {
      const { block } = terms;
      for (let column = 0; column < parameters.length; column++) {
        const scores = column < axes.length - 1 ? terms.meanScores : terms.scaleScores;
        for (let i = 0; i < rows.length; i++) block[column * BLOCK + i] *= scores[i];
      }
      extend?.(terms, rows.length);
      take(block, terms.weights, rows);
    });
}
