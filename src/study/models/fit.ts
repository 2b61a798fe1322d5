import { OUTCOMES, termsOfCash } from '../../rules/outcomes.js';
import { kindOf } from '../../rules/project.js';
import { columnsRead } from '../../stats/formula/columns-read.js';
import { columnsOf } from '../../stats/formula/expression.js';
import type { Frame } from '../../stats/frame.js';
import type { TobitOptions } from '../../stats/tobit/types.js';
import type { Fitted } from '../types.js';
import { definitionsOf, spelledOut } from './definitions.js';
import { hasHistory } from './habits.js';
import type { Model, Recipe, TobitRecipe } from './model.js';
import { fitSupplied } from './regression.js';
import { tobitRule } from './to-rule.js';
import { fitTwoPart, TWO_PART_TERMS } from './two-part.js';

const formulaOf = ({ outcome, terms }: TobitRecipe): string => `${OUTCOMES[outcome].ratio} ~ ${terms}`;

/** The facts that a recipe reads, to be fitted and to project. `lags` are those that `withLags` has to make. */
export function factsOf(recipe: Recipe): { facts: string[]; lags: string[] } {
  if (recipe.kind === 'fixed') return { facts: kindOf(recipe.rule).needs(recipe.rule), lags: [] };
  if (recipe.kind === 'two-part')
    return factsOf({ kind: 'tobit', outcome: 'excess', description: '', terms: TWO_PART_TERMS });
  const definitions = definitionsOf(recipe);
  const { columns, lags } = columnsRead(formulaOf(recipe), recipe.options);
  const read = [...columns.keys()].flatMap((name) =>
    Object.hasOwn(definitions, name) ? columnsOf([definitions[name]]) : name,
  );
  return { facts: [...new Set([...read, ...termsOfCash(recipe.outcome)])], lags };
}

/** `start` marks a refit, of which only the coefficients are used. `quick` lets it stop a little short of the maximum. */
export type FitHints = Pick<TobitOptions, 'cluster' | 'start'> & { quick?: boolean };

/** Makes a model's rule from some rows, which must have the recipe's definitions. The recipe's own options come first. */
export function fitModel({ name, recipe }: Model, rows: Frame, hints: FitHints = {}): Fitted {
  if (recipe.kind === 'fixed') return { rule: recipe.rule };
  if (recipe.kind === 'two-part') return fitTwoPart(rows, hints);
  const used =
    recipe.withoutHistory && !hasHistory(rows, recipe.outcome) ? { ...recipe, ...recipe.withoutHistory } : recipe;
  const options = { ...hints, ...used.options, ...(hints.start && { cluster: undefined }) };
  const fit = spelledOut(fitSupplied(rows, formulaOf(used), options, recipe.keepsSparseTerms), recipe);
  return { rule: tobitRule(name, recipe, fit, rows), fit };
}
