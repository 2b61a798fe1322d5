import { HISTORY_FACTS } from '../pension/history.js';
import { COLUMN_OPERATIONS } from '../stats/formula/column-operations.js';
import { nodesIn } from '../stats/formula/expression.js';
import { type Frame, numericColumn } from '../stats/frame.js';
import { COMMON_SHOCK, commonFactor } from './common-shock.js';
import { calculationsOf } from './equations.js';
import { lastYear, recentAverage } from './last-year.js';
import { minimum, normalCost, policy, scaled } from './multiples.js';
import { floorsOf } from './outcomes.js';
import type { Kind, Mode, Rule, RuleOf } from './rule.js';
import { tobit } from './tobit.js';
import { tree } from './tree.js';
import { twoPart } from './two-part.js';

const KINDS: { [K in Rule['kind']]: Kind<RuleOf<K>> } = {
  minimum,
  'last-year': lastYear,
  'recent-average': recentAverage,
  tree,
  'normal-cost': normalCost,
  tobit,
  'two-part': twoPart,
  policy,
};

export function kindOf(rule: Rule): Kind<Rule> {
  const kind = KINDS[rule.kind] as Kind<Rule>;
  return kind && !kind.dial && 'multiple' in rule && rule.multiple !== undefined ? scaled(kind) : kind;
}

/** The rule with a multiple, if it has no number that calibration could move. */
export function adjustable(rule: Rule): Rule {
  return kindOf(rule).dial ? rule : ({ ...rule, formatVersion: 3, multiple: 1 } as Rule);
}

/** The rule under the oldest format version that holds it, so that older programs read whatever they can. */
export function versioned(rule: Rule): Rule {
  const isNew =
    'outcome' in rule ||
    'errors' in rule ||
    kindOf(rule)
      .needs(rule)
      .some((name) => Object.hasOwn(HISTORY_FACTS, name));
  const nodes = calculationsOf(rule).flatMap((value) => nodesIn(value));
  const isNewest =
    nodes.some(({ op }) => op in COLUMN_OPERATIONS) ||
    rule.commonShock !== undefined ||
    rule.calibration?.firstYear !== undefined;
  return { ...rule, formatVersion: isNewest ? 3 : isNew ? 2 : 1 };
}

/** The intercept or multiple in force for a mode. */
export function settingOf(rule: Rule, mode: Mode): number {
  if ('intercept' in rule) return rule.calibration?.intercept[mode] ?? rule.intercept;
  return 'multiple' in rule ? (rule.multiple ?? NaN) : NaN;
}

/** Each plan's cash contribution. `facts` has the derived facts and, for a draw, the shocks. */
export function project(rule: Rule, facts: Frame, mode: Mode, setting = settingOf(rule, mode)): Float64Array {
  const cash = kindOf(rule).projector(rule, facts, mode)(setting);
  if (mode !== 'draw' || !rule.commonShock || !facts.names.includes(COMMON_SHOCK)) return cash;
  const [floors, shocks] = [floorsOf(rule, facts), numericColumn(facts, COMMON_SHOCK)];
  return cash.map((amount, row) => floors[row] + (amount - floors[row]) * commonFactor(rule, shocks[row]));
}

/** The warnings that no calibration removes. */
export function sourceWarnings({ name, source }: Rule): string[] {
  return source.synthetic ? [`The rule "${name}" comes from synthetic data, and is no evidence about real plans.`] : [];
}

/** What a user of the rule should know before trusting its totals. */
export function ruleWarnings(rule: Rule): string[] {
  const warnings = sourceWarnings(rule);
  if ('intercept' in rule && !rule.calibration) {
    warnings.push(
      `The rule "${rule.name}" is uncalibrated, so its totals may be far from real ones. Set a target with pencon calibrate.`,
    );
  }
  return warnings;
}
