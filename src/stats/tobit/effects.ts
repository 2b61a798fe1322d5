import { isNumeric, tabulate } from '../../common/columns.js';
import { columnsOf, differentiate, evaluate } from '../formula/expression.js';
import { linearIndex } from '../formula/regressors.js';
import { type Frame, type TableInput, toFrame, withColumns } from '../frame.js';
import { addMultiple, dot } from '../linear.js';
import { resolve, toEstimate } from './fit.js';
import type { Moment } from './moments.js';
import { modelOf, type PredictionOptions, predictionType, predictor } from './predict.js';
import type { Estimate, FittedTerm, TobitFit, TobitModel } from './types.js';

interface Averaging {
  model: TobitModel;
  predict(mean: number, logSigma: number): Moment;
  /** Each row's share of the total weight. */
  shares: Float64Array;
}

/** An average, then its derivative in each parameter. */
type Average = Float64Array;

function indices({ mean, logSigma }: TobitModel, frame: Frame): Float64Array[] {
  return [linearIndex(mean, frame), linearIndex(logSigma, frame)];
}

/** Σ rowFactor × column for each parameter, where the mean's terms take the first factor and log σ's the second. */
function perParameter(
  model: TobitModel,
  factors: Float64Array[],
  column: (term: FittedTerm) => Float64Array | undefined,
): number[] {
  return [model.mean, model.logSigma].flatMap((terms, k) => terms.map((term) => dot(column(term) ?? [], factors[k])));
}

function weightedSlopes({ shares }: Averaging, moments: Moment[]): Float64Array[] {
  return [
    shares.map((share, row) => share * moments[row].inMean),
    shares.map((share, row) => share * moments[row].inLogSigma),
  ];
}

function averagePrediction(averaging: Averaging, frame: Frame): Average {
  const [means, logSigmas] = indices(averaging.model, frame);
  const moments = Array.from(means, (mean, row) => averaging.predict(mean, logSigmas[row]));
  const average = dot(
    averaging.shares,
    moments.map(({ value }) => value),
  );
  const slopes = weightedSlopes(averaging, moments);
  return Float64Array.of(average, ...perParameter(averaging.model, slopes, ({ value }) => evaluate(value, frame)));
}

/** The average derivative in one column. Second derivatives of the prediction are central differences of the first. */
function averageSlope(averaging: Averaging, frame: Frame, name: string): Average | undefined {
  const { model, predict, shares } = averaging;
  const inner = new Map(
    [...model.mean, ...model.logSigma].map((term) => [term, differentiate(term.value, name, frame)]),
  );
  if (![...inner.values()].some(Boolean)) return undefined;
  const [meanRates, scaleRates] = [model.mean, model.logSigma].map((terms) => {
    const rates = new Float64Array(frame.length);
    for (const term of terms) if (inner.get(term)) addMultiple(rates, term.coefficient, inner.get(term)!);
    return rates;
  });
  const [means, logSigmas] = indices(model, frame);
  const effect = (row: number, meanStep: number, scaleStep: number): number => {
    const { inMean, inLogSigma } = predict(means[row] + meanStep, logSigmas[row] + scaleStep);
    return shares[row] * (inMean * meanRates[row] + inLogSigma * scaleRates[row]);
  };
  const step = 1e-5;
  const curvatures = [
    tabulate(frame.length, (row) => {
      const meanStep = step * Math.exp(logSigmas[row]);
      return (effect(row, meanStep, 0) - effect(row, -meanStep, 0)) / (2 * meanStep);
    }),
    tabulate(frame.length, (row) => (effect(row, 0, step) - effect(row, 0, -step)) / (2 * step)),
  ];
  const slopes = weightedSlopes(
    averaging,
    Array.from(means, (mean, row) => predict(mean, logSigmas[row])),
  );
  const direct = perParameter(model, slopes, (term) => inner.get(term));
  const indirect = perParameter(model, curvatures, ({ value }) => evaluate(value, frame));
  return Float64Array.of(
    dot(slopes[0], meanRates) + dot(slopes[1], scaleRates),
    ...direct.map((part, i) => part + indirect[i]),
  );
}

function withLevel(frame: Frame, name: string, level: string): Frame {
  const isNumber = isNumeric(frame.column(name));
  const column = isNumber ? new Float64Array(frame.length).fill(Number(level)) : new Array(frame.length).fill(level);
  return withColumns(frame, { [name]: () => column });
}

export function effectsOnFrame(fit: TobitFit, table: Frame, options: PredictionOptions): Record<string, Estimate> {
  const model = modelOf('marginalEffects', fit);
  const predict = predictor(model, predictionType('marginalEffects', options));
  const { frame, weights, sumWeights } = resolve('marginalEffects', fit, table).problem.sample;
  const averaging = { model, predict, shares: tabulate(frame.length, (row) => (weights?.[row] ?? 1) / sumWeights) };
  const terms = [...model.mean, ...model.logSigma];

  const averages = columnsOf(terms.map(({ value }) => value)).flatMap((name): [string, Average][] => {
    const factor = model.factors.find(({ value }) => value.op === 'column' && value.name === name);
    if (!factor) {
      const slope = averageSlope(averaging, frame, name);
      return slope ? [[name, slope]] : [];
    }
    const present = new Set(Array.from<string | number>(frame.column(name)).map(String));
    const levels = factor.levels.filter((level) => present.has(level));
    const [reference, ...others] = levels.map((level) => averagePrediction(averaging, withLevel(frame, name, level)));
    return others.map((average, i) => [factor.name + levels[i + 1], average.map((part, j) => part - reference[j])]);
  });

  return Object.fromEntries(
    averages.map(([name, [estimate, ...gradient]]) => {
      const spread = new Float64Array(terms.length);
      gradient.forEach((slope, i) => addMultiple(spread, slope, Float64Array.from(model.covarianceRoot[i])));
      return [name, toEstimate(estimate, Math.hypot(...spread), model.options.level)];
    }),
  );
}

/**
 * The average effect on a prediction of each column in the formula, over the fitted rows, with delta-method errors.
 * A number's effect is a derivative through every term that holds it; a factor's is the change from its first level.
 */
export function marginalEffects(
  fit: TobitFit,
  table: TableInput,
  options: PredictionOptions = {},
): Record<string, Estimate> {
  return effectsOnFrame(fit, toFrame(table), options);
}
