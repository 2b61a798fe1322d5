import { pick } from '../../common/column.js';
import { mapValues, total } from '../../common/columns.js';
import { InputError } from '../../common/errors.js';
import { lagColumns } from '../../pension/history.js';
import { leastPaid, solveSetting } from '../../rules/calibrate.js';
import type { Outcome } from '../../pension/panel.js';
import { cashScale, OUTCOMES } from '../../rules/outcomes.js';
import { kindOf } from '../../rules/project.js';
import type { Rule } from '../../rules/rule.js';
import { firstNotFinite, type Frame, numericColumn, rowsBetween } from '../../stats/frame.js';
import { distributionScores, placePayments, type Placings } from '../scores/distribution.js';
import { actualSeries, measureOf, pointScores, type Series, seriesOf, sharedWith, totals } from '../scores/series.js';
import type { ForecastScores, YearScores } from '../types.js';
import type { Period } from './design.js';
import { type Projectable, projectable } from './projectable.js';

/** What a rule says of one year's plans. Each column is NaN for a plan that is not scored. */
export interface Forecast {
  /** Point projections in dollars, after calibration. */
  cash: Float64Array;
  placings?: Placings;
}

/** Puts values for the projectable plans in their places among all the year's plans, with NaN for the others. */
export function spread(values: Float64Array, { rows, isGuessed }: Projectable, keepsGuesses = false): Float64Array {
  if (rows.length === isGuessed.length && !isGuessed.includes(1)) return values;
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
  const censored = paid.slice();
  for (let row = 0; row < paid.length; row++) if (paid[row] < floor[row]) censored[row] = floor[row];
  return censored;
}

/** Applies a rule to one year of a design's rows, once it is calibrated on the year before or else on that year. */
export function forecast(rule: Rule, frame: Frame, period: Period, outcome: Outcome): Forecast {
  const plansOf = ({ from, to }: Period): Projectable => projectable(rule, rowsBetween(frame, from, to));
  const covered = plansOf(period);
  const { facts } = covered;
  const settingOn = (year: Period, some: Projectable): number =>
    solveSetting(rule, some.facts, 'point', Math.max(targetFor(rule, some, year), leastPaid(rule, some.facts)));
  const { dial, projector } = kindOf(rule);
  const { before } = period;
  const setting = !dial ? NaN : before ? settingOn(before, plansOf(before)) : settingOn(period, covered);
  const cash = projector(rule, facts, 'point')(setting);
  if (firstNotFinite(cash) >= 0) throw new InputError('The rule has no finite value for some plan.');
  const placings = placePayments(rule, facts, censoredPayments(facts, outcome));
  return {
    cash: spread(cash, covered),
    ...(placings && { placings: mapValues(placings, (column) => spread(column, covered)) }),
  };
}

/** A forecast's scores on the plans that it covers, and on those of them that filed in the year before. */
export function scoreForecast({ cash, placings }: Forecast, plans: Frame, outcome: Outcome): YearScores | undefined {
  const [projected, actual] = [seriesOf(cash, plans, outcome), actualSeries(plans, outcome)];
  const scale = { paid: actual.amounts, base: cashScale(outcome, plans).base };
  const scoresOn = (series: Series): ForecastScores => ({
    ...pointScores(series, actual),
    cappedRatioCorrelation: measureOf('cappedRatioCorrelation', series, actual),
    ...totals(series, actual),
    ...(placings && distributionScores(placings, series.amounts, scale)),
  });
  const lastRatio = numericColumn(plans, lagColumns(OUTCOMES[outcome].ratio)[0]);
  const [all, withHistory] = [projected, sharedWith(projected, { amounts: lastRatio, ratios: lastRatio })].map(
    scoresOn,
  );
  return all.plans > 0 ? { ...all, ...(withHistory.plans > 0 && { withHistory }) } : undefined;
}
