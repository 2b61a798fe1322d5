import { mapValues, pick, tabulate, total } from '../../common/columns.js';
import { InputError } from '../../common/errors.js';
import { lagColumns } from '../../pension/history.js';
import { leastPaid, solveSetting } from '../../rules/calibrate.js';
import { cashScale, type Outcome, OUTCOMES } from '../../rules/outcomes.js';
import { kindOf } from '../../rules/project.js';
import type { Rule } from '../../rules/rule.js';
import { firstNotFinite, type Frame, numericColumn } from '../../stats/frame.js';
import { distributionScores, placePayments, type Placings } from '../scores/distribution.js';
import { actualSeries, cappedRatioCorrelation, known, pointScores, seriesOf, whereKnown } from '../scores/series.js';
import type { ForecastScores } from '../types.js';
import type { Period } from './design.js';
import { type Projectable, projectable } from './projectable.js';

/** What a rule says of one year's plans. Each column is NaN for a plan that is not scored. */
export interface Forecast {
  /** Point projections in dollars, after calibration to the year's target. */
  cash: Float64Array;
  placings?: Placings;
}

/** Puts values for the projectable plans in their places among all the year's plans, with NaN for the others. */
export function spread(values: Float64Array, { rows, isGuessed }: Projectable, keepsGuesses = false): Float64Array {
  const all = new Float64Array(isGuessed.length).fill(NaN);
  for (let i = 0; i < rows.length; i++) if (keepsGuesses || !isGuessed[rows[i]]) all[rows[i]] = values[i];
  return all;
}

/** The part of a year's target that falls to the plans that a rule covers. */
export function targetFor(
  rule: Rule,
  { rows, facts }: Projectable,
  { target, shares }: Pick<Period, 'target' | 'shares'>,
): number {
  if (rows.length === shares.length) return target;
  return Math.max(leastPaid(rule, facts), (target * total(pick(shares, rows))) / (total(shares) || 1));
}

/** What the plans paid, counting one that paid under the outcome's floor as if it had paid the floor. */
function censoredPayments(plans: Frame, outcome: Outcome): Float64Array {
  const [paid, { floor }] = [numericColumn(plans, 'contribution'), cashScale(outcome, plans)];
  return tabulate(plans.length, (row) => Math.max(paid[row], floor[row]));
}

export function forecast(rule: Rule, plans: Frame, period: Period, outcome: Outcome): Forecast {
  const covered = projectable(rule, plans);
  const { facts } = covered;
  const { dial, projector } = kindOf(rule);
  const target = dial ? Math.max(targetFor(rule, covered, period), leastPaid(rule, facts)) : NaN;
  const cash = projector(rule, facts, 'point')(dial ? solveSetting(rule, facts, 'point', target) : NaN);
  if (firstNotFinite(cash) >= 0) throw new InputError('The rule has no finite value for some plan.');
  const placings = placePayments(rule, facts, censoredPayments(facts, outcome));
  return {
    cash: spread(cash, covered),
    ...(placings && { placings: mapValues(placings, (column) => spread(column, covered)) }),
  };
}

/** The same forecast, scored only on the plans that filed in the year before. */
export function onPlansWithHistory(one: Forecast, plans: Frame, outcome: Outcome): Forecast {
  return { ...one, cash: whereKnown(one.cash, numericColumn(plans, lagColumns(OUTCOMES[outcome].ratio)[0])) };
}

/** `undefined` if the forecast covers no plan. */
export function scoreForecast(
  { cash, placings }: Forecast,
  plans: Frame,
  outcome: Outcome,
): ForecastScores | undefined {
  if (known(cash).length === 0) return undefined;
  const [projected, actual] = [seriesOf(cash, plans, outcome), actualSeries(plans, outcome)];
  return {
    ...pointScores(projected, actual),
    cappedRatioCorrelation: cappedRatioCorrelation(projected, actual),
    ...(placings && distributionScores(placings, cash, { paid: actual.amounts, base: cashScale(outcome, plans).base })),
  };
}
