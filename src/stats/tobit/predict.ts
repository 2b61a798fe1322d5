import { tabulate } from '../../common/columns.js';
import { InputError } from '../../common/errors.js';
import { oneOf, refuseUnknownOptions } from '../../common/text.js';
import { checkLevels } from '../formula/expression.js';
import { linearIndex } from '../formula/regressors.js';
import { type Frame, type TableInput, toFrame } from '../frame.js';
import { type Moment, moment, type Prediction, PREDICTIONS } from './moments.js';
import type { TobitFit, TobitModel } from './types.js';

export interface PredictionOptions {
  /** Default `expected`. */
  type?: Prediction;
}

/** Checks the arguments that the post-estimation functions share. */
export function modelOf(caller: string, fit: TobitFit): TobitModel {
  if (fit?.formatVersion === 1 && fit.model) return fit.model;
  const cause =
    fit?.formatVersion > 1 ? 'This one is from a newer pencon: upgrade.' : 'Give that as its first argument.';
  throw new InputError(`${caller} needs a result of fitTobit. ${cause}`);
}

export function predictionType(caller: string, { type = 'expected', ...others }: PredictionOptions): Prediction {
  refuseUnknownOptions(caller, others);
  return oneOf('The type of prediction', type, PREDICTIONS);
}

/** The prediction as a function of the latent mean and log σ. */
export function predictor({ options }: TobitModel, type: Prediction): (mean: number, logSigma: number) => Moment {
  return (mean, logSigma) =>
    moment(type, mean, Math.exp(logSigma), options.left ?? -Infinity, options.right ?? Infinity);
}

export function predictFrame(model: TobitModel, frame: Frame, type: Prediction): Float64Array {
  checkLevels(model.factors, frame);
  const [means, logSigmas] = [model.mean, model.logSigma].map((terms) => linearIndex(terms, frame));
  const predict = predictor(model, type);
  return tabulate(frame.length, (row) =>
    Number.isFinite(means[row] + logSigmas[row]) ? predict(means[row], logSigmas[row]).value : NaN,
  );
}

/** One prediction for each row of a table; NaN where a term is missing or has no finite value. */
export function predictTobit(fit: TobitFit, table: TableInput, options: PredictionOptions = {}): Float64Array {
  return predictFrame(modelOf('predictTobit', fit), toFrame(table), predictionType('predictTobit', options));
}
