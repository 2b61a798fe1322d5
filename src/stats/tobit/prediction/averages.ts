import { tabulate, total } from '../../../common/columns.js';
import { differentiate, evaluate } from '../../formula/expression.js';
import type { Frame } from '../../frame.js';
import { newColumns } from '../../numerics/blocks.js';
import { addMultiple, dot } from '../../numerics/linear.js';
import type { Moment } from './moments.js';
import { indicesOf, type Predictor } from './predict.js';
import type { FittedTerm, TobitModel } from '../types.js';

export interface Averaging {
  model: TobitModel;
  frame: Frame;
  predict: Predictor;
  /** Each row's share of the total weight. */
  shares: Float64Array;
}

/** An average over the rows, and then its derivative in each parameter. */
export type Average = number[];

/** Σ rowFactor × column for each coefficient, where the mean's terms take the first factor and log σ's the second. */
function perCoefficient(
  { mean, logSigma }: TobitModel,
  factors: Float64Array[],
  column: (term: FittedTerm) => Float64Array | undefined,
): number[] {
  return [mean, logSigma].flatMap((terms, k) => terms.map((term) => dot(column(term) ?? [], factors[k])));
}

/** Each part of the rows' predictions, times the rows' shares. */
function weightedMoments({ model, frame, predict, shares }: Averaging): Record<keyof Moment, Float64Array> {
  const { means, logSigmas } = indicesOf(model, frame);
  const [value, inMean, inLogSigma, inSigmaGroup] = newColumns(4, frame.length);
  shares.forEach((share, row) => {
    const own = predict(row, means[row], logSigmas[row]);
    value[row] = share * own.value;
    inMean[row] = share * own.inMean;
    inLogSigma[row] = share * own.inLogSigma;
    inSigmaGroup[row] = share * own.inSigmaGroup;
  });
  return { value, inMean, inLogSigma, inSigmaGroup };
}

export function averagePrediction(averaging: Averaging): Average {
  const { model, frame } = averaging;
  const { value, inMean, inLogSigma, inSigmaGroup } = weightedMoments(averaging);
  return [
    total(value),
    ...perCoefficient(model, [inMean, inLogSigma], (term) => evaluate(term.value, frame)),
    ...(model.sigmaGroup === undefined ? [] : [total(inSigmaGroup)]),
  ];
}

/**
 * The average derivative of the prediction in one column, through every term that holds it. The prediction's second
 * derivatives, which the standard error needs, are central differences of its first.
 */
export function averageSlope(averaging: Averaging, name: string): Average {
  const { model, frame, predict, shares } = averaging;
  const offsets = (model.offsets ?? []).map((offset) => ({ ...offset, term: offset.name, coefficient: 1 }));
  const inner = new Map(
    [...model.mean, ...model.logSigma, ...offsets].map((term) => [term, differentiate(term.value, name, frame)]),
  );
  const [meanRates, scaleRates] = [[...model.mean, ...offsets], model.logSigma].map((terms) => {
    const rates = new Float64Array(frame.length);
    for (const term of terms) if (inner.get(term)) addMultiple(rates, term.coefficient, inner.get(term)!);
    return rates;
  });
  const { means, logSigmas } = indicesOf(model, frame);
  const { sigmaGroup = 0 } = model;

  /** The derivative of each row's part in the effect, as one of the mean (0), log σ (1) and the group's σ (2) moves. */
  const curvature = (moved: 0 | 1 | 2): Float64Array =>
    tabulate(frame.length, (row) => {
      const step = 1e-5 * (moved === 1 ? 1 : Math.exp(logSigmas[row]));
      const effect = (by: number): number => {
        const at = [means[row], logSigmas[row], sigmaGroup];
        at[moved] += by;
        const { inMean, inLogSigma } = predict(row, at[0], at[1], Math.abs(at[2]));
        return inMean * meanRates[row] + inLogSigma * scaleRates[row];
      };
      return (shares[row] * (effect(step) - effect(-step))) / (2 * step);
    });
  const { value, inMean, inLogSigma } = weightedMoments(averaging);
  const direct = perCoefficient(model, [inMean, inLogSigma], (term) => inner.get(term));
  const indirect = perCoefficient(model, [curvature(0), curvature(1)], (term) => evaluate(term.value, frame));
  return [
    value.some(Number.isNaN) ? NaN : dot(inMean, meanRates) + dot(inLogSigma, scaleRates),
    ...direct.map((part, i) => part + indirect[i]),
    ...(model.sigmaGroup === undefined ? [] : [total(curvature(2))]),
  ];
}
