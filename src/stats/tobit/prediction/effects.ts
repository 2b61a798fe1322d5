import { tabulate } from '../../../common/columns.js';
import { listed } from '../../../common/text.js';
import { columnsOf, differentiate } from '../../formula/expression.js';
import { type Frame, type TableInput } from '../../frame.js';
import { type Average, averagePrediction, averageSlope, type Averaging } from './averages.js';
import { effectPlan } from './contrasts.js';
import { deltaError, toEstimate } from '../inference/estimates.js';
import { resolve } from '../fit.js';
import { limitsOf } from '../rows/limits.js';
import { expressionsOf, modelOf, type PredictionOptions, predictionType, predictor } from './predict.js';
import { separatedSigns, signsOf } from '../rows/relations.js';
import type { Estimate, TobitFit } from '../types.js';

export interface Effect extends Estimate {
  /** What the effect leaves out, if it leaves anything out. */
  note?: string;
}

/** Whether a small change in a column takes some row to where a dropped term's unknown coefficient would matter. */
function isSlopeUnknown({ model, frame }: Averaging, name: string): boolean {
  const atLimit = separatedSigns(model.separated, frame);
  return (model.undetermined ?? []).some(({ direction, cause }) => {
    // A column that is only a copy of others is simply left out of the model, and so has no effect of its own.
    if (cause === 'collinear' && !columnsOf([direction.at(-1)!.value]).includes(name)) return false;
    const signs = signsOf(direction, frame.length, ({ value }) => differentiate(value, name, frame));
    return signs.some((sign, row) => sign !== 0 && atLimit[row] === 0);
  });
}

export function effectsOnFrame(
  fit: TobitFit,
  table: TableInput | Frame,
  options: PredictionOptions,
): { effects: Record<string, Effect>; warnings: string[] } {
  const type = predictionType('marginalEffects', options);
  modelOf('marginalEffects', fit);
  const { sample, whole, separated, undetermined } = resolve('marginalEffects', fit, table).problem;
  const model = { ...fit.model, separated, undetermined };
  // Separated rows stay at their limit and belong in the average, except for predictions that they do not have.
  const { frame, weights, sumWeights } = type === 'latent' || type === 'conditional' ? sample : whole;
  const shares = tabulate(frame.length, (row) => (weights?.[row] ?? 1) / sumWeights);
  const averaging = { model, frame, shares, predict: predictor(model, type, limitsOf(model.options, frame)) };
  const effects = new Map<string, Effect>();
  const unknown = new Set<string>();

  function record(name: string, [estimate, ...gradient]: Average, note?: string): void {
    const se = deltaError(model, gradient);
    if (!Number.isFinite(estimate + se)) unknown.add(name);
    else effects.set(name, { ...toEstimate(estimate, se, model.options.level), ...(note && { note }) });
  }

  for (const name of columnsOf(expressionsOf(model))) {
    const { contrasts, hasSlope, hasSteps } = effectPlan(model, whole.frame, frame, name);
    const note = hasSteps
      ? `It is the slope between the jumps that conditions on ${name} make, and leaves those out.`
      : undefined;
    if (hasSlope) record(name, isSlopeUnknown(averaging, name) ? [NaN] : averageSlope(averaging, name), note);
    else if (contrasts.length === 0) unknown.add(name);
    for (const settings of contrasts) {
      const [base, ...others] = settings.map((setting) => averagePrediction({ ...averaging, ...setting }));
      others.forEach((average, i) =>
        record(
          settings[i + 1].name,
          average.map((part, j) => part - base[j]),
        ),
      );
    }
  }

  const warnings = [...effects].flatMap(([name, { note }]) =>
    note ? `The effect of ${name} is partial. ${note}` : [],
  );
  if (unknown.size > 0) {
    warnings.push(
      `No average effect is given for ${listed([...unknown], 20)}. An effect cannot be estimated if it needs a ` +
        'dropped coefficient or a combination of levels that no row has, or if the column only makes jumps inside I().',
    );
  }
  return { effects: Object.fromEntries(effects), warnings };
}

/**
 * The average effect on a prediction of each column in the formula, with delta-method errors. A number's effect is a
 * derivative through every term that holds it. A factor's or a condition's is the change from its first level. The
 * limits are held fixed. An effect that the data cannot determine is left out.
 */
export function marginalEffects(
  fit: TobitFit,
  table: TableInput,
  options: PredictionOptions = {},
): Record<string, Effect> {
  return effectsOnFrame(fit, table, options).effects;
}
