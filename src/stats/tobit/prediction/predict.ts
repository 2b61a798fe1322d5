import { tabulate } from '../../../common/columns.js';
import { InputError } from '../../../common/errors.js';
import { oneOf, refuseUnknownOptions } from '../../../common/text.js';
import { shapeOf } from '../../laws/error-laws.js';
import { checkLevels, columnsOf, evaluate, type Expression, unseenLevels } from '../../formula/expression.js';
import { withLags } from '../../formula/lags.js';
import { linearIndex } from '../../formula/regressors.js';
import { withOneSpelling } from '../../formula/levels.js';
import { type Frame, type TableInput, toFrame } from '../../frame.js';
import { addMultiple } from '../../numerics/linear.js';
import { limitAt, type Limits, limitsOf } from '../rows/limits.js';
import { type Moment, moment, type Prediction, PREDICTIONS } from './moments.js';
import { separatedSigns } from '../rows/relations.js';
import { withSeparation } from '../stored.js';
import type { TobitFit, TobitModel } from '../types.js';

export interface PredictionOptions {
  /** Default `expected`. */
  type?: Prediction;
}

/** Checks the arguments that the post-estimation functions share. */
export function modelOf(caller: string, fit: TobitFit): TobitModel {
  if ([1, 2].includes(fit?.formatVersion) && fit.model) return withSeparation(fit);
  const cause =
    fit?.formatVersion > 2 ? 'This one is from a newer pencon: upgrade.' : 'Give that as its first argument.';
  throw new InputError(`${caller} needs a result of fitTobit. ${cause}`);
}

export function predictionType(caller: string, { type = 'expected', ...others }: PredictionOptions): Prediction {
  refuseUnknownOptions(caller, others);
  return oneOf('The type of prediction', type, PREDICTIONS);
}

/** A row's prediction as a function of its latent mean and log σ, and of the random intercept's σ if that is varied. */
export type Predictor = (row: number, mean: number, logSigma: number, sigmaGroup?: number) => Moment;

export function predictor(model: TobitModel, type: Prediction, { left, right }: Limits): Predictor {
  const shape = shapeOf(model.options);
  if (model.options.df === 1 && (type === 'expected' || type === 'conditional')) {
    throw new InputError(
      'A t with one degree of freedom has no mean. Ask for the point or probability prediction, or raise --df.',
    );
  }
  return (row, mean, logSigma, sigmaGroup = model.sigmaGroup) => {
    const position = { mean, sigma: Math.exp(logSigma), left: limitAt(left, row), right: limitAt(right, row) };
    return moment(shape, type, position, sigmaGroup);
  };
}

/** Everything that a model calculates from a row, including the terms that were dropped for separation. */
export function expressionsOf({ mean, logSigma, offsets = [], separated = [], factors }: TobitModel): Expression[] {
  const parts = [...mean, ...logSigma, ...offsets, ...separated.flatMap(({ direction }) => direction), ...factors];
  return parts.map(({ value }) => value);
}

/**
 * Each row's latent mean and log σ. The mean is infinite where a term separates the row. It is NaN where a term is
 * undefined, or where the row has a combination of levels that the fitted rows say nothing about.
 */
export function indicesOf(model: TobitModel, frame: Frame): { means: Float64Array; logSigmas: Float64Array } {
  const [means, logSigmas] = [model.mean, model.logSigma].map((terms) => linearIndex(terms, frame));
  for (const { value } of model.offsets ?? []) addMultiple(means, 1, evaluate(value, frame));
  const sides = separatedSigns(model.separated, frame);
  const unknown = separatedSigns(
    model.undetermined?.filter(({ cause }) => cause !== 'collinear'),
    frame,
  );
  const separating = linearIndex(model.separated?.flatMap(({ direction }) => direction) ?? [], frame);
  for (let row = 0; row < means.length; row++) {
    if (!Number.isFinite(means[row] + logSigmas[row] + separating[row])) means[row] = NaN;
    else if (sides[row] !== 0) means[row] = sides[row] * Infinity;
    else if (unknown[row] !== 0) means[row] = NaN;
  }
  return { means, logSigmas };
}

/** A level that the model was not fitted on is refused, unless `isLenient` makes that row's prediction NaN. */
export function predictFrame(model: TobitModel, table: Frame, type: Prediction, isLenient = false): Float64Array {
  const expressions = expressionsOf(model);
  const lagged = withLags(table, columnsOf(expressions), model.options.panel);
  const { frame } = withOneSpelling(lagged, [...model.factors, ...expressions.map((value) => ({ value }))]);
  if (!isLenient) checkLevels(model.factors, frame);
  const { means, logSigmas } = indicesOf(model, frame);
  for (const factor of isLenient ? model.factors : []) for (const row of unseenLevels(factor, frame)) means[row] = NaN;
  const predict = predictor(model, type, limitsOf(model.options, frame));
  return tabulate(frame.length, (row) => predict(row, means[row], logSigmas[row]).value);
}

/**
 * One prediction for each row of a table. It is NaN where a term is missing or has no finite value, and where the row
 * has a combination of levels that no fitted row had. A row that a term separates is predicted at its limit.
 */
export function predictTobit(fit: TobitFit, table: TableInput, options: PredictionOptions = {}): Float64Array {
  return predictFrame(modelOf('predictTobit', fit), toFrame(table), predictionType('predictTobit', options));
}
