import { InputError } from '../common/errors.js';
import { oneOf, refuseUnknownOptions, wholeBetween } from '../common/text.js';
import { toVblFactor, type VblFactor } from '../pension/liability.js';
import { type Frame, numericColumn, type TableInput, toFrame } from '../stats/frame.js';
import { checkSeed } from '../stats/random.js';
import { canSupply, checkedFacts, columnsFor, projectChecked, settingsWith, withShocks } from './plans.js';
import { kindOf, settingOf } from './project.js';
import { type Mode, MODES, type Reasons, type Rule } from './rule.js';

/** One plan-year's facts by the panel's column names, such as `{ plan_year, participants, assets, vbl, tnc, mrc, … }`. */
export type Plan = Readonly<Record<string, number | string | boolean | null | undefined>>;

export interface ProjectionOptions {
  /** Default `point`. */
  mode?: Mode;
  /** Default 1. */
  seed?: number;
  /** The draw that the first plan gets; later rows get the next ones. Give each plan-year its own. Default 0. */
  index?: number;
  /** For plans with no `vbl`, its ratio to the vested funding target. Default: as the rule's own panel had it. */
  vblFactor?: VblFactor;
}

export interface Explanation extends Reasons {
  contribution: number;
  /** NaN where a rule of the whole contribution is given a plan with no minimum. */
  mrcc: number;
}

/** A file's reader settles the units of its ratios from the whole column. Plans in memory have had no such reading. */
function refusePercentages(rule: Rule, table: Frame): void {
  if (!columnsFor(rule, 'The table', (name) => table.names.includes(name)).read.includes('aftap')) return;
  const aftap = numericColumn(table, 'aftap');
  if (aftap.length > 0 && aftap.every((value) => value > 15))
    throw new InputError(`aftap is ${aftap[0]}, which looks like a percentage. Give it as a fraction, such as 0.82.`);
}

function prepare(
  caller: string,
  rule: Rule,
  table: TableInput,
  options: ProjectionOptions,
): { facts: Frame; mode: Mode } {
  const { mode = 'point', seed = 1, index = 0, vblFactor, ...others } = options;
  refuseUnknownOptions(caller, others);
  if (rule?.format !== 'pencon-rule' || !kindOf(rule))
    throw new InputError(`${caller} needs a rule from loadRule as its first argument.`);
  const given = toFrame(table);
  const settings = vblFactor === undefined ? undefined : settingsWith(toVblFactor(vblFactor, 'The liability factor'));
  const facts = checkedFacts(rule, given, settings);
  refusePercentages(rule, given);
  const isDraw = oneOf('The mode', mode, MODES) === 'draw';
  return {
    mode,
    facts: isDraw ? withShocks(rule, facts, checkSeed(seed), wholeBetween('The index', index, 0, 2 ** 32 - 1)) : facts,
  };
}

/** The cash contribution, in dollars, of each plan in a table: columns by name, an array of rows or an Arquero table. */
export function projectPlans(rule: Rule, plans: TableInput, options: ProjectionOptions = {}): Float64Array {
  const { facts, mode } = prepare('projectPlans', rule, plans, options);
  return projectChecked(rule, facts, mode);
}

/**
 * The cash contribution of one plan, in dollars.
 *
 * @example
 * projectPlan(loadRule('minimum'), { mrc: 500, credit_balance: 200 }); // 300
 */
export function projectPlan(rule: Rule, plan: Plan, options: ProjectionOptions = {}): number {
  const { facts, mode } = prepare('projectPlan', rule, [plan], options);
  return projectChecked(rule, facts, mode)[0];
}

/** One plan's contribution with its reasons: the tree's branch and strategies, or an equation's terms. */
export function explainPlan(rule: Rule, plan: Plan, options: ProjectionOptions = {}): Explanation {
  const { facts, mode } = prepare('explainPlan', rule, [plan], options);
  return {
    contribution: projectChecked(rule, facts, mode)[0],
    mrcc: canSupply(facts, 'mrcc') ? numericColumn(facts, 'mrcc')[0] : NaN,
    ...kindOf(rule).explain(rule, facts, settingOf(rule, mode)),
  };
}
