import { mapValues, rowsWhere } from '../../common/columns.js';
import { attempt, InputError } from '../../common/errors.js';
import type { Rule } from '../../rules/rule.js';
import { type Frame, subset, rowsBetween } from '../../stats/frame.js';
import { Random } from '../../stats/random.js';
import { dealt } from '../scores/bootstrap.js';
import type { Placings } from '../scores/distribution.js';
import { type Design } from './design.js';
import { type Forecast, forecast } from './forecast.js';

/** Up to this many sponsors, each is left out on its own. More are dealt into `FOLDS` folds. */
const LEAVE_ONE_OUT = 150;
const FOLDS = 10;

/** Numbers the sponsors from 0, in order of first appearance. */
export function sponsorNumbers(eins: ArrayLike<string | number>, rows: ArrayLike<number>): Uint32Array {
  const numbers = new Map<string | number, number>();
  return Uint32Array.from(rows, (row) => {
    if (!numbers.has(eins[row])) numbers.set(eins[row], numbers.size);
    return numbers.get(eins[row])!;
  });
}

/** Each row's fold. A sponsor's plans share a fold, since one of them would give away what the others do. */
export function foldsOf(sponsors: Uint32Array, seed: number): Uint32Array {
  const count = 1 + sponsors.reduce((most, sponsor) => Math.max(most, sponsor), 0);
  const hands = dealt(count, count <= LEAVE_ONE_OUT ? count : FOLDS, new Random(seed, 1));
  return sponsors.map((sponsor) => hands[sponsor]);
}

/**
 * Forecasts each plan of the evaluation year by a rule that was fitted without its fold. That rule is calibrated on all
 * the year's plans, which takes their facts and the target but no plan's own payment. The plans of a fold that cannot be
 * fitted are not scored.
 */
export function crossValidate(design: Design, frame: Frame, fit: (rows: Frame) => Rule): Forecast {
  const { evaluation, outcome } = design;
  const folds = design.folds!;
  const plans = rowsBetween(frame, evaluation.from, evaluation.to);
  const ofPlans = folds.subarray(evaluation.from, evaluation.to);
  const unscored = (): Float64Array => new Float64Array(plans.length).fill(NaN);
  const cash = unscored();
  let placings: Placings | undefined;
  const failures: InputError[] = [];

  const held = new Set(ofPlans);
  for (const fold of held) {
    const training = rowsWhere(frame.length, (row) => folds[row] !== fold);
    const one = attempt(() => forecast(fit(subset(frame, training)), frame, evaluation, outcome));
    if (one instanceof InputError) {
      failures.push(one);
      continue;
    }
    placings ??= one.placings && mapValues(one.placings, unscored);
    for (const row of rowsWhere(plans.length, (row) => ofPlans[row] === fold)) {
      cash[row] = one.cash[row];
      for (const [field, column] of Object.entries(one.placings ?? {}))
        placings![field as keyof Placings][row] = column[row];
    }
  }
  if (failures.length > held.size / 10) throw failures[0];
  return { cash, ...(placings && { placings }) };
}
