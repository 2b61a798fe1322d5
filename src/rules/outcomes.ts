import type { Outcome } from '../pension/panel.js';
import { type Frame, numericColumn } from '../stats/frame.js';
import type { Rule } from './rule.js';

/** What a model explains. Its ratio is the cash paid above the `floor`, over the `base`. */
export const OUTCOMES = {
  /** The paper's outcome: the cash above the legal minimum, as a share of vested liability. */
  excess: { ratio: 'excess_ratio', base: 'vbl', floor: 'mrcc' },
  /** The whole contribution as a share of the funding target, for tables that lack the minimum. */
  total: { ratio: 'paid_ratio', base: 'funding_target', floor: undefined },
} as const satisfies Record<Outcome, object>;

/** The facts that turn an outcome's ratio into cash. */
export function termsOfCash(outcome: Outcome): string[] {
  const { floor, base } = OUTCOMES[outcome];
  return floor ? [floor, base] : [base];
}

/** Each plan's cash is `floor + base × ratio`. Both are in dollars. */
export function cashScale(outcome: Outcome, facts: Frame): { floor: Float64Array; base: Float64Array } {
  const { floor, base } = OUTCOMES[outcome];
  return {
    floor: floor ? numericColumn(facts, floor) : new Float64Array(facts.length),
    base: numericColumn(facts, base),
  };
}

export function outcomeOf(rule: Rule): Outcome {
  return ('outcome' in rule && rule.outcome) || 'excess';
}

/** The least that a rule gives each plan. A rule of the whole contribution knows no minimum. */
export function floorsOf(rule: Rule, facts: Frame): Float64Array {
  return outcomeOf(rule) === 'total' ? new Float64Array(facts.length) : numericColumn(facts, 'mrcc');
}
