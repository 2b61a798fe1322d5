import { total } from '../common/columns.js';
import { InputError } from '../common/errors.js';
import { money } from '../common/quantities.js';
import { streamOf } from '../economy/markets.js';
import { REGIMES } from '../funding/regimes.js';
import { ratioLagsOf } from '../rules/blanks.js';
import { checkTarget, lastingSetting, leastPaid, solveSetting } from '../rules/calibrate.js';
import { CEILING, withCeilings } from '../rules/lawful.js';
import { hasMemory } from '../rules/memory.js';
import { blanksAsZero } from '../rules/plans.js';
import { settingOf } from '../rules/project.js';
import type { Rule } from '../rules/rule.js';
import { type Frame, numericColumn } from '../stats/frame.js';
import { calendarOf } from './calendar.js';
import { Cohort } from './cohort.js';
import { unweighted } from './plan-sample.js';
import { type Projection, scenarioOf, type Tuned } from './project.js';

/** A total for the first year, and what follows it. */
export interface Goal {
  amount: number;
  /**
   * With `lasting`, the rule settles at the amount. With `paid`, the amount is what the plans paid in that one year, and
   * the rule then returns to its fitted level. With `first-year`, the first year's shift is kept in every year.
   */
  kind: 'lasting' | 'paid' | 'first-year';
}

/** The rule with its own setting in every year. */
export function untuned({ mode }: Pick<Projection, 'mode'>, rule: Rule): Tuned {
  const setting = settingOf(rule, mode);
  return { rule, target: rule.calibration?.target ?? null, first: setting, later: setting };
}

/** Lends `use` the facts of the first year under today's law and premiums, with each plan's ceiling. */
function inFirstYear<T>(projection: Omit<Projection, 'variants'>, use: (facts: Frame) => T): T {
  const { start, assumptions, seed } = projection;
  const regime = REGIMES.ppa(assumptions);
  const cohort = new Cohort(start, unweighted(start.plans.keys()), regime, assumptions);
  const [firstYear] = calendarOf(projection, regime, {}, scenarioOf(projection, 0));
  const random = streamOf(seed, 0);
  cohort.open(random);
  return cohort.value(firstYear, random, (facts, ceilings) => use(withCeilings(facts, ceilings)));
}

/** How many plans filed no minimum, and paid less than the simulator's estimate of it. */
export function paidUnderEstimate(projection: Omit<Projection, 'variants'>): number {
  const { start } = projection;
  const estimated = start.plans.filter(({ filing }) => Number.isNaN(filing.mrc) && filing.paid >= 0);
  if (estimated.length === 0) return 0;
  const plans = estimated.map((plan) => ({ ...plan, filing: { ...plan.filing, paid: NaN } }));
  return inFirstYear({ ...projection, start: { ...start, plans, filedFacts: {} } }, (facts) => {
    const estimates = numericColumn(facts, 'mrcc');
    return estimated.filter(({ filing }, i) => filing.paid < estimates[i]).length;
  });
}

/** The settings at which a rule meets a goal, once each payment is held between the plan's minimum and its ceiling. */
export function tuned(projection: Omit<Projection, 'variants'>, rule: Rule, { amount, kind }: Goal): Tuned {
  const { mode } = projection;
  return inFirstYear(projection, (lent) => {
    const facts = blanksAsZero(lent, ratioLagsOf(rule));
    const [least, most] = [leastPaid(rule, facts), total(numericColumn(facts, CEILING))];
    if (kind === 'paid') {
      // The ceiling is only ever approached, and what was paid already holds that year's common shock.
      const reachable = Math.max(least, Math.min(amount, 0.9999 * most));
      const first = solveSetting({ ...rule, commonShock: undefined }, facts, mode, reachable);
      const later = 'intercept' in rule ? rule.intercept : settingOf(rule, mode);
      return { rule, target: amount, first, later, isFirstYearKnown: true };
    }
    if (amount >= most) {
      throw new InputError(
        `The target, ${money(amount)}, is over the most that these plans can deduct, ${money(most)}. ` +
          'Lower it, or set plans.capAtDeductible to false in the assumptions.',
      );
    }
    checkTarget(amount, least);
    const first = solveSetting(rule, facts, mode, amount);
    const settles = kind === 'lasting' && hasMemory(rule);
    return {
      rule,
      target: amount,
      first,
      later: settles ? lastingSetting(rule, facts, mode, amount, first, true) : first,
    };
  });
}
