import { numberColumn } from '../common/column.js';
import { total, totalOf } from '../common/columns.js';
import { InputError } from '../common/errors.js';
import { money } from '../common/quantities.js';
import { streamOf } from '../economy/markets.js';
import { REGIMES } from '../funding/regimes.js';
import { ratioLagsOf } from '../rules/blanks.js';
import { blanksAsZero } from '../rules/plans.js';
import { calibrated, lawfulTotal } from '../rules/calibrate.js';
import { kindOf } from '../rules/project.js';
import type { Rule } from '../rules/rule.js';
import { type Frame, withColumns } from '../stats/frame.js';
import { calendarOf } from './calendar.js';
import { Cohort } from './cohort.js';
import { type Projection, scenarioOf } from './project.js';

/** Standard normal shocks from −6 to 6, over which a mean is taken by the trapezoid rule. */
const SHOCKS = Array.from({ length: 49 }, (_, i) => i / 4 - 6);

/**
 * The mean total of a rule's draws, as a function of its intercept, when each draw is held between the plan's minimum
 * and its ceiling. A rule of the whole contribution often draws less than the minimum, so this is well above the total
 * of its expected values.
 */
function meanOfDraws(rule: Rule, facts: Frame, ceilings: Float64Array): (intercept: number) => number {
  const densities = SHOCKS.map((shock) => Math.exp(-(shock ** 2) / 2));
  const projectors = SHOCKS.map((shock) => {
    const shocked = withColumns(facts, { shock: () => numberColumn(new Float64Array(facts.length).fill(shock)) });
    return kindOf(rule).projector(rule, shocked, 'draw');
  });
  const lawful = (cash: Float64Array): number => lawfulTotal(cash, facts, ceilings);
  return (intercept) => totalOf(projectors, (cash, i) => densities[i] * lawful(cash(intercept))) / total(densities);
}

/** Where a rising function reaches the target, by bisection within 100% of the liability on either side of a guess. */
function interceptFor(totalAt: (intercept: number) => number, target: number, guess: number): number {
  let at = guess;
  for (let step = 0.5; step > 1e-9; step /= 2) at += totalAt(at) < target ? step : -step;
  return at;
}

/** The rule, moved so that the first year's contributions under today's law and premiums sum to a target. */
export function calibratedAtStart(projection: Omit<Projection, 'variants'>, rule: Rule, target: number): Rule {
  const { start, assumptions, seed } = projection;
  const regime = REGIMES.ppa(assumptions);
  const cohort = new Cohort(start, 0, start.plans.length, regime, assumptions);
  const [firstYear] = calendarOf(projection, regime, {}, scenarioOf(projection, 0));
  const random = streamOf(seed, 0);
  cohort.open(random);
  return cohort.value(firstYear, random, (lent, ceilings) => {
    const facts = blanksAsZero(lent, ratioLagsOf(rule));
    if (target < total(ceilings)) {
      const moved = calibrated(rule, facts, target, start.year, ceilings);
      if (projection.mode !== 'draw' || moved.kind !== 'tobit' || moved.outcome !== 'total') return moved;
      const { calibration } = moved;
      const draw = interceptFor(meanOfDraws(moved, facts, ceilings), target, calibration!.intercept.draw);
      return { ...moved, calibration: { ...calibration!, intercept: { ...calibration!.intercept, draw } } };
    }
    throw new InputError(
      `The target, ${money(target)}, is over the most that these plans can deduct, ${money(total(ceilings))}. ` +
        'Lower it, or set plans.capAtDeductible to false in the assumptions.',
    );
  });
}
