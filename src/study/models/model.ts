import type { Outcome } from '../../pension/panel.js';
import type { Rule } from '../../rules/rule.js';
import type { TobitOptions } from '../../stats/tobit/types.js';

/** A censored regression of an outcome's ratio. */
export interface TobitRecipe {
  kind: 'tobit';
  outcome: Outcome;
  description: string;
  /** The right-hand side of its formula. */
  terms: string;
  options?: TobitOptions;
  /** Readable names for calculations that the terms use, such as `{ funding_gap: 'pmax(0, 1 - funded)' }`. */
  definitions?: Readonly<Record<string, string>>;
  /** What is fitted instead on rows that have no history, as those of the first year have none. */
  withoutHistory?: Pick<TobitRecipe, 'terms' | 'options'>;
  /** Whether a term that is unknown for most rows stays in the model, which is then fitted on the other rows. */
  keepsSparseTerms?: boolean;
}

/** How a rule is made from the rows that it may learn from. A `fixed` one learns nothing. */
export type Recipe = TobitRecipe | { kind: 'two-part' } | { kind: 'fixed'; rule: Rule };

/** One entry of the comparison. It is plain data, so that it can go to another thread or serve as a cache's key. */
export interface Model {
  name: string;
  recipe: Recipe;
  /** Whether the user supplied it. */
  isOwn?: boolean;
}
