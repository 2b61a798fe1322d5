import type * as z from 'zod/mini';
import type { Frame } from '../stats/frame.js';
import type { ruleFormat, treeParameters } from './format.js';

/**
 * A contribution rule as plain data: the contents of a rule file. Later releases may add to `kind` and `formatVersion`,
 * so give a `switch` on either a `default`.
 */
export type Rule = z.infer<typeof ruleFormat>;
export type RuleOf<K extends Rule['kind']> = Extract<Rule, { kind: K }>;
export type TreeParameters = z.infer<typeof treeParameters>;
export type Equation = Pick<RuleOf<'tobit'>, 'intercept' | 'terms'>;

export const MODES = ['point', 'expected', 'draw'] as const;

/** `point` ignores the error term, `draw` adds a random one, and `expected` is the mean of the draws. */
export type Mode = (typeof MODES)[number];

export const CALIBRATIONS = ['lasting', 'first-year'] as const;

/** Whether a target is the level at which a rule settles, or one year's total, whose shift is kept in every year. */
export type Calibration = (typeof CALIBRATIONS)[number];

/** Why a rule gives what it does for one plan. */
export interface Reasons {
  /** The branch that applied, for a rule that has branches. */
  branch?: string;
  /** The terms of the rule's equation, whose effects sum to its index. */
  terms?: { name: string; value: number; coefficient: number; effect: number }[];
  /** The quantities on the way to the result. */
  steps: Record<string, number>;
}

/** What each kind of rule provides. The facts include the derived ones. */
export interface Kind<R extends Rule> {
  needs(rule: R): string[];
  /** The names of the standard normal columns that a draw uses. */
  shocks?: readonly string[];
  /** Each plan's cash, as a function of the number that calibration moves. The cash never falls as that rises. */
  projector(rule: R, facts: Frame, mode: Mode): (setting: number) => Float64Array;
  /** For a kind that draws: the mean by which each plan's draw passes its floor plus a margin, in dollars. */
  meanAbove?(rule: R, facts: Frame): (setting: number, margins?: Float64Array) => Float64Array;
  /** The name of the number that calibration moves. A rule without one cannot be calibrated. */
  dial?: 'intercept' | 'multiple';
  /** For a frame of one row. */
  explain(rule: R, facts: Frame, setting: number): Reasons;
}

/** The fields that start every rule. */
export function ruleHead<K extends Rule['kind']>(
  name: string,
  kind: K,
  source: Rule['source'],
): Pick<Rule, 'format' | 'formatVersion' | 'name' | 'units' | 'source'> & { kind: K } {
  return {
    format: 'pencon-rule',
    formatVersion: 1,
    name,
    kind,
    units: { money: 'dollars', ratios: 'fractions' },
    source,
  };
}
