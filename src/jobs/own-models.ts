import { InputError } from '../common/errors.js';
import { quote } from '../common/text.js';
import type { Outcome } from '../pension/panel.js';
import type { Rule } from '../rules/rule.js';
import { factsOf } from '../study/models/fit.js';
import type { Model } from '../study/models/model.js';
import { checkModelNames, type OwnModel, ownRecipe } from '../study/models/own.js';
import { ownColumns, readRule, type RuleSource } from './rule-source.js';

export interface OwnModelOptions {
  /**
   * Further Tobits by name, such as `{ mine: 'tnc_excess + frozen' }`. To give one the options of `fitTobit`, write
   * `{ formula: 'tnc_excess + frozen', dist: 't' }`.
   */
  models?: Record<string, string | OwnModel>;
  /** Further rules to calibrate and score, by name. */
  rules?: Record<string, RuleSource>;
  /** Whether your models lose a term that most rows lack, as the built-in ones do. Default false. */
  dropSparseTerms?: boolean;
}

export interface OwnModels {
  /** The columns that they read, which the panel must carry. */
  columns: string[];
  rules: Record<string, Rule>;
  /** The outcome is known only once the inputs are read, since a panel records its own. */
  forOutcome(outcome: Outcome): Model[];
}

function parsed(name: string, model: string | OwnModel): OwnModel {
  if (typeof model === 'string') return { formula: model };
  if (typeof model?.formula === 'string') return model;
  throw new InputError(`The model ${quote(name)} must be its terms as text, or an object with a formula.`);
}

/** Reads and checks what the user adds to the comparison, so that a fault is found before any filing is read. */
export async function readOwnModels({ models = {}, rules = {}, dropSparseTerms }: OwnModelOptions): Promise<OwnModels> {
  checkModelNames([...Object.keys(models), ...Object.keys(rules)]);
  const formulas = Object.entries(models).map(([name, one]) => ({ name, own: parsed(name, one) }));
  const loaded = await Promise.all(
    Object.entries(rules).map(async ([name, one]) => ({ ...(await readRule(one)), name })),
  );
  const columns = formulas.flatMap(({ name, own }) => {
    const likely = /^\s*paid_ratio\s*~/.test(own.formula) ? 'total' : 'excess';
    const { facts, lags } = factsOf(ownRecipe(name, own, likely));
    return [...facts, ...lags];
  });
  return {
    columns: [...columns, ...ownColumns(loaded)],
    rules: Object.fromEntries(loaded.map((rule) => [rule.name, rule])),
    forOutcome: (outcome) => [
      ...formulas.map(({ name, own }) => {
        const recipe = { ...ownRecipe(name, own, outcome), keepsSparseTerms: !dropSparseTerms };
        return { name, recipe, isOwn: true };
      }),
      ...loaded.map((rule): Model => ({ name: rule.name, recipe: { kind: 'fixed', rule }, isOwn: true })),
    ],
  };
}
