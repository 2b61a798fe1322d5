import { attempt, InputError } from '../../common/errors.js';
import { rowsBetween } from '../../stats/frame.js';
import type { TobitFit } from '../../stats/tobit/types.js';
import { withDefinitions } from '../models/definitions.js';
import { fitModel } from '../models/fit.js';
import type { Model } from '../models/model.js';
import type { YearScores } from '../types.js';
import { type Design, frameOf, LARGE } from './design.js';
import { forecast, scoreForecast } from './forecast.js';

/** One model's scores, by the year that was forecast. */
export type ScoresByYear = Map<number, YearScores>;

/**
 * Forecasts each tested year but the evaluation year from the years before it. Each year's training rows are most of the
 * next year's, so each fit starts from the one after it, and the first from `start`.
 */
export function forecastOtherYears(design: Design, model: Model, start?: TobitFit): ScoresByYear {
  const { tested, evaluation, outcome } = design;
  const frame = withDefinitions(frameOf(design), model.recipe);
  const years: ScoresByYear = new Map();
  for (const period of tested.filter(({ year }) => year !== evaluation.year)) {
    const one = attempt(() => {
      const { fit, rule } = fitModel(model, rowsBetween(frame, 0, period.from), { start, quick: period.from >= LARGE });
      start = fit;
      return forecast(rule, frame, period, outcome);
    });
    if (one instanceof InputError) continue;
    const scores = scoreForecast(one, rowsBetween(frame, period.from, period.to), outcome);
    if (scores) years.set(period.year, scores);
  }
  return years;
}
