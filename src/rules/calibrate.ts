import { total } from '../common/columns.js';
import { InputError } from '../common/errors.js';
import { type Amount, money, toDollars } from '../common/quantities.js';
import { wholeNumber } from '../common/text.js';
import { type Frame, numericColumn } from '../stats/frame.js';
import { kindOf, settingOf } from './project.js';
import type { Mode, Rule } from './rule.js';

/** A target as the user wrote it: an amount of dollars, or `actual` for what the plans paid. */
export function toTarget(target: Amount): number | 'actual' {
  return /^\s*actual\s*$/i.test(String(target)) ? 'actual' : toDollars('--target', target);
}

/** Refuses a target that is under the least that the plans can pay. */
export function checkTarget(target: number, least: number): void {
  if (target >= least * (1 - 1e-12)) return;
  throw new InputError(
    `The target, $${wholeNumber(target)}, is under the sum of minimum required cash contributions, $${wholeNumber(least)} ` +
      `(${money(least)}), and no model pays less than that. Raise the target; billions are written as in 30bn.`,
  );
}

/** Whether a target is over one and a half times what was paid, or under two thirds of it. */
export function isFarFrom(actual: number, target: number): boolean {
  return target > 1.5 * actual || 1.5 * target < actual;
}

export function targetWarnings(target: number, actual: number): string[] {
  const gap = `The target, ${money(target)}, is far from the ${money(actual)} that these plans paid`;
  const remedy = 'To calibrate to what was paid, use --target actual.';
  return isFarFrom(actual, target) ? [`${gap}, and a calibrated rule inherits that gap. ${remedy}`] : [];
}

/** The sum that a rule gives at its lowest setting. A rule of the whole contribution knows no minimum. */
export function leastPaid(rule: Rule, facts: Frame): number {
  return 'outcome' in rule && rule.outcome === 'total' ? 0 : total(numericColumn(facts, 'mrcc'));
}

/** The sum of amounts, each held between the plan's legal minimum and its ceiling. */
export function lawfulTotal(cash: Float64Array, facts: Frame, ceilings: Float64Array): number {
  const mrcc = numericColumn(facts, 'mrcc');
  return total(cash.map((amount, row) => Math.min(Math.max(amount, mrcc[row]), ceilings[row])));
}

/** The setting at which projections sum to the target, to 1e-9 relative or better. */
export function solveSetting(rule: Rule, facts: Frame, mode: Mode, target: number, ceilings?: Float64Array): number {
  const { dial, projector } = kindOf(rule);
  const cash = projector(rule, facts, mode);
  const gap = (setting: number): number =>
    (ceilings ? lawfulTotal(cash(setting), facts, ceilings) : total(cash(setting))) - target;
  const tolerance = 1e-12 * target;
  const start = dial === 'multiple' ? 0 : settingOf(rule, mode);
  let low = { at: start, gap: gap(start) };
  let high = low;
  for (let reach = 0.01; reach < 1e12 && (low.gap > tolerance || high.gap < -tolerance); reach *= 2) {
    if (low.gap > tolerance) [low, high] = [{ at: start - reach, gap: gap(start - reach) }, low];
    else [low, high] = [high, { at: start + reach, gap: gap(start + reach) }];
  }
  // False position crawls if one end of the bracket stays put, so such an end counts for less each time (Illinois).
  // `run` counts the steps in a row that have moved the upper end or, if it is negative, the lower one.
  let run = 0;
  for (let step = 1; step < 300 && low.gap < -tolerance && high.gap > tolerance; step++) {
    const [below, above] = [low.gap / 2 ** Math.max(0, run - 1), high.gap / 2 ** Math.max(0, -run - 1)];
    const at = low.at + ((high.at - low.at) * below) / (below - above);
    const point = { at, gap: gap(at) };
    if (point.gap < 0) [low, run] = [point, Math.min(0, run) - 1];
    else [high, run] = [point, Math.max(0, run) + 1];
  }
  const best = Math.abs(low.gap) <= Math.abs(high.gap) ? low : high;
  if (Math.abs(best.gap) <= 1e-9 * target) return best.at;
  throw new InputError(
    `No ${dial} brings the rule "${rule.name}" to the target of ${money(target)}. Check the plans' values, and the target.`,
  );
}

/**
 * The rule, moved so that its projections for these plans sum to the target. A draw takes the intercept of `expected`,
 * so that its total meets the target on average, whatever the seed. `ceilings` are the most that each plan may pay;
 * where they are given, as in a simulation, each plan also pays at least its minimum.
 */
export function calibrated(rule: Rule, facts: Frame, target: number, year?: number, ceilings?: Float64Array): Rule {
  const goal = { target, ...(year !== undefined && { year }), plans: facts.length };
  if (!kindOf(rule).dial) {
    throw new InputError(
      `The rule "${rule.name}" has no intercept or multiple to move, so it cannot be calibrated. Use another rule.`,
    );
  }
  checkTarget(target, ceilings ? total(numericColumn(facts, 'mrcc')) : leastPaid(rule, facts));
  const point = solveSetting(rule, facts, 'point', target, ceilings);
  if (!('intercept' in rule)) return { ...rule, multiple: point, calibration: goal } as Rule;
  const expected = solveSetting(rule, facts, 'expected', target, ceilings);
  return { ...rule, calibration: { ...goal, intercept: { point, expected, draw: expected } } };
}
