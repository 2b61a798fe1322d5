import { type Axis, gather } from '../../numerics/basis.js';
import { allRows, BLOCK, combine, gatherWeights, inBlocks, newBlock } from '../../numerics/blocks.js';
import { type Derivatives, newDerivatives, type Shape } from '../../laws/shape.js';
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
export interface RowTerms extends Derivatives {
  /** The columns x, then v, then room for the spare ones that were asked for. */
  block: Float64Array;
  /** 0 beyond the last row. */
  weights: Float64Array;
  sides: Int8Array;
  /** The standardized error u = (y − x′β) / σ. */
  errors: Float64Array;
  logSigmas: Float64Array;
  /** 1 / σ. */
  precisions: Float64Array;
  /** The row's unweighted score is `meanScores` times its x columns, then `scaleScores` times its v columns. */
  meanScores: Float64Array;
  scaleScores: Float64Array;
}

function newRowTerms(width: number): RowTerms {
  const column = (): Float64Array => new Float64Array(BLOCK);
  return {
    ...newDerivatives(BLOCK),
    block: newBlock(width),
    sides: new Int8Array(BLOCK),
    weights: column(),
    errors: column(),
    logSigmas: column(),
    precisions: column(),
    meanScores: column(),
    scaleScores: column(),
  };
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
  const { values, slopes, errors, logSigmas, precisions, sides, meanScores, scaleScores } = terms;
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
  spareColumns = 0,
): void {
  const meanCount = axes.length - 1;
  const terms = newRowTerms(parameters.length + spareColumns);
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
    shape.differentiate(terms.errors, terms.sides, some.length, terms);
    chain(terms, some.length);
    visit(terms, some);
  }
}

/** Turns a block's first `width` columns into the rows' unweighted scores. */
function toScores(terms: RowTerms, meanCount: number, width: number, count: number): void {
  for (let column = 0; column < width; column++) {
    const scores = column < meanCount ? terms.meanScores : terms.scaleScores;
    for (let i = 0; i < count; i++) terms.block[column * BLOCK + i] *= scores[i];
  }
}

/** Each row's score: the derivative of its log-likelihood in the parameters. `extend` may fill in further columns. */
export function rowScores(
  likelihood: Likelihood,
  parameters: Float64Array,
  spareColumns = 0,
  extend?: (terms: RowTerms, count: number) => void,
): Vectors {
  const { axes, sample } = likelihood.problem;
  return {
    width: parameters.length + spareColumns,
    visit(take) {
      const lend = (terms: RowTerms, rows: Uint32Array): void => {
        toScores(terms, axes.length - 1, parameters.length, rows.length);
        extend?.(terms, rows.length);
        take(terms.block, terms.weights, rows);
      };
      visitRows(likelihood, parameters, allRows(sample.y.length), lend, spareColumns);
    },
  };
}
