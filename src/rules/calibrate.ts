import { total } from '../common/columns.js';
import { InputError } from '../common/errors.js';
import { type Amount, money, toDollars } from '../common/quantities.js';
import { wholeNumber } from '../common/text.js';
import type { Frame } from '../stats/frame.js';
import { rootOfRising } from '../stats/numerics/search.js';
import { lawful, meanPayments } from './lawful.js';
import { hasFittedMemory, lastingTotal } from './memory.js';
import { floorsOf } from './outcomes.js';
import { kindOf, project, settingOf, versioned } from './project.js';
import { type Calibration, type Mode, MODES, type Rule } from './rule.js';

/** An amount of dollars, `actual` for what the plans paid, or `typical` for what they would pay in an ordinary year. */
export type Target = number | 'actual' | 'typical';

export function toTarget(target: Amount, flag = '--target'): Target {
  const word = String(target).trim().toLowerCase();
  return word === 'actual' || word === 'typical' ? word : toDollars(flag, target);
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

/** The sum that a rule gives at its lowest setting. */
export function leastPaid(rule: Rule, facts: Frame): number {
  return total(lawful(floorsOf(rule, facts), facts));
}

/** The setting at which one year's mean payments sum to the target, to 1e-9 relative or better. */
export function solveSetting(rule: Rule, facts: Frame, mode: Mode, target: number): number {
  const { dial } = kindOf(rule);
  const cash = meanPayments(rule, facts, mode);
  const start = dial === 'multiple' ? 0 : settingOf(rule, mode);
  const { at, gap } = rootOfRising((setting) => total(cash(setting)) - target, start, 1e-12 * target || 0.001);
  if (Math.abs(gap) <= (1e-9 * target || 0.001)) return at;
  throw new InputError(
    `No ${dial} brings the rule "${rule.name}" to the target of ${money(target)}. Check the plans' values, and the target.`,
  );
}

/** The setting at which a rule with a memory settles at the target. `once` meets it in the first year, and may be used there. */
export function lastingSetting(
  rule: Rule,
  facts: Frame,
  mode: Mode,
  target: number,
  once: number,
  startsThere = false,
): number {
  const level = lastingTotal(rule, facts, mode, startsThere ? once : undefined);
  return rootOfRising((setting) => level(setting) - target, once, 0.005 * target).at;
}

/**
 * The modes in which a rule with a memory is to settle at its target; in the others it meets the target in the first
 * year. A level that the user chose lasts in every mode. A sum that describes one year, as what was paid does, is met
 * by that year's forecasts, and lasts in the draws that a simulator feeds back.
 */
export function lastingModes(target: Target | undefined, calibration: Calibration): readonly Mode[] {
  if (calibration === 'first-year') return [];
  return target === undefined || target === 'actual' ? ['draw'] : MODES;
}

/**
 * The rule, moved so that its projections for these plans sum to the target or, in the modes that are `lasting`, settle
 * there. Draws meet the target on average, whatever the seed.
 */
export function calibrated(
  rule: Rule,
  facts: Frame,
  target: number,
  year?: number,
  lasting: readonly Mode[] = [],
): Rule {
  const goal = { target, ...(year !== undefined && { year }), plans: facts.length };
  if (!kindOf(rule).dial) {
    throw new InputError(
      `The rule "${rule.name}" has no intercept or multiple to move, so it cannot be calibrated. Use another rule.`,
    );
  }
  checkTarget(target, leastPaid(rule, facts));
  // A naive rule has no level of its own to settle at: any multiple but 1 makes it grow or shrink without end.
  const modes = hasFittedMemory(rule) ? lasting : [];
  const settled = (mode: Mode, once: number): number =>
    modes.includes(mode) ? lastingSetting(rule, facts, mode, target, once) : once;
  const point = settled('point', solveSetting(rule, facts, 'point', target));
  const calibration = {
    ...goal,
    ...(modes.includes('point') && { firstYear: total(project(rule, facts, 'point', point)) }),
  };
  if (!('intercept' in rule)) return { ...rule, multiple: point, calibration } as Rule;
  const mean = solveSetting(rule, facts, 'expected', target);
  const intercept = { point, expected: settled('expected', mean), draw: settled('draw', mean) };
  return versioned({ ...rule, calibration: { ...calibration, intercept } });
}
