import { attempt, InputError } from '../../common/errors.js';
import { calibrated } from '../../rules/calibrate.js';
import { hasFittedMemory } from '../../rules/memory.js';
import { projectChecked } from '../../rules/plans.js';
import { kindOf, versioned } from '../../rules/project.js';
import type { Rule } from '../../rules/rule.js';
import { type Frame, rowsBetween } from '../../stats/frame.js';
import { commonShockOf } from '../levels.js';
import { withDefinitions } from '../models/definitions.js';
import { fitModel } from '../models/fit.js';
import type { Model } from '../models/model.js';
import { lostInRule } from '../models/to-rule.js';
import { calibrationOf } from '../scores/distribution.js';
import { actualSeries, scores, seriesOf } from '../scores/series.js';
import type { Fitted, Holdout, Scores, YearScores } from '../types.js';
import { crossValidate } from './cross-validation.js';
import { type Design, frameOf, type Storing } from './design.js';
import { type Forecast, forecast, scoreForecast, spread, targetFor } from './forecast.js';
import { projectable } from './projectable.js';

/** The evaluation year as forecast by a model that was not fitted on it. */
export interface HeldOut {
  cash: Float64Array;
  scores: Omit<Holdout, 'rankCorrelation'>;
}

/** Everything that is learnt about one model. Its rule is fitted on all rows, and calibrated on the evaluation year. */
export interface Trial extends Fitted {
  /** The rule as simulators are to have it, with its common shock and a level that lasts. */
  stored: Rule;
  /** Point projections for the evaluation year; NaN for a plan that lacks a term. */
  projected: Float64Array;
  /** The same, with NaN also for the plans that are not scored. */
  scored: Float64Array;
  inSample: Scores;
  /** A string is the reason that the model could not be scored on held-out plans. */
  heldOut?: HeldOut | string;
  /** The evaluation year's scores, if it was forecast from the years before it. */
  outOfTime?: YearScores;
  warnings: string[];
}

function heldOutOf(one: Forecast | InputError, plans: Frame, { outcome, folds }: Design): HeldOut | string {
  if (one instanceof InputError) return one.message;
  const scored = scoreForecast(one, plans, outcome);
  if (!scored) return 'No held-out plan has its terms.';
  const { withHistory, ...ofAll } = scored;
  const calibration = one.placings && { calibration: calibrationOf(one.placings, one.cash) };
  return { cash: one.cash, scores: { method: folds ? 'cross-validation' : 'out-of-time', ...ofAll, ...calibration } };
}

/** `plans` are those of `frame` that the rule was calibrated on. */
function storedRule(rule: Rule, frame: Frame, plans: Frame, { lasting, commonShock: sd, years }: Storing): Rule {
  const { calibration: goal } = rule;
  const held =
    goal && hasFittedMemory(rule) && lasting.length > 0
      ? calibrated(rule, plans, goal.target, goal.year, lasting)
      : rule;
  if (!kindOf(rule).shocks || sd === 0) return held;
  const byYear = years.map(({ from, to }) => rowsBetween(frame, from, to));
  return versioned({ ...held, commonShock: sd ? { sd } : (rule.commonShock ?? commonShockOf(rule, byYear)) });
}

/** Fits, calibrates and scores one model. It throws an `InputError` if the model cannot be fitted or calibrated. */
export function runTrial(design: Design, model: Model): Trial {
  const { evaluation, outcome, cluster } = design;
  const frame = withDefinitions(frameOf(design), model.recipe);
  const plans = rowsBetween(frame, evaluation.from, evaluation.to);
  const fitted = fitModel(model, frame, { cluster });
  const covered = projectable(fitted.rule, plans);
  const rule = kindOf(fitted.rule).dial
    ? calibrated(fitted.rule, covered.facts, targetFor(fitted.rule, covered, evaluation), evaluation.year)
    : fitted.rule;
  const cash = projectChecked(rule, covered.facts, 'point');
  const dropped = fitted.fit?.dropped.map(({ term, reason }) => `${term} is dropped, since ${reason}.`) ?? [];
  const scored = spread(cash, covered);
  const trial: Trial = {
    ...fitted,
    rule,
    stored: design.storing ? storedRule(rule, frame, covered.facts, design.storing) : rule,
    projected: spread(cash, covered, true),
    scored,
    inSample: scores(seriesOf(scored, plans, outcome), actualSeries(plans, outcome)),
    warnings: [
      ...dropped,
      ...(fitted.fit?.warnings ?? []),
      ...(fitted.fit && model.isOwn ? lostInRule(fitted.fit, rule, frame) : []),
      ...covered.warnings,
    ],
  };

  const refit = (rows: Frame): Rule => fitModel(model, rows, { start: fitted.fit }).rule;
  if (design.tested.some(({ year }) => year === evaluation.year)) {
    const one = attempt(() => forecast(refit(rowsBetween(frame, 0, evaluation.from)), frame, evaluation, outcome));
    if (design.holdsOut) trial.heldOut = heldOutOf(one, plans, design);
    if (!(one instanceof InputError)) trial.outOfTime = scoreForecast(one, plans, outcome);
  }
  if (design.folds) {
    const isFixed = model.recipe.kind === 'fixed';
    const one = attempt(() =>
      isFixed ? forecast(fitted.rule, frame, evaluation, outcome) : crossValidate(design, frame, refit),
    );
    trial.heldOut = heldOutOf(one, plans, design);
  }
  return trial;
}
