import { InputError } from '../../common/errors.js';
import { quote } from '../../common/text.js';
import type { Outcome } from '../../pension/panel.js';
import { OUTCOMES } from '../../rules/outcomes.js';
import { parseFormula, termColumns } from '../../stats/formula/terms.js';
import type { TobitOptions } from '../../stats/tobit/types.js';
import { RESERVED_MODELS } from './catalogue.js';
import type { TobitRecipe } from './model.js';

/** A formula, or only its terms, with any of the options of `fitTobit`. */
export type OwnModel = TobitOptions & { formula: string };

/** A model's name is also its rule file's, on file systems that may ignore case. */
export function checkModelNames(names: readonly string[]): void {
  const seen = new Set(RESERVED_MODELS);
  for (const name of names) {
    if (!/^[a-z][\w-]{0,39}$/i.test(name))
      throw new InputError(`The model name ${quote(name)} must be a letter, then up to 39 letters, digits, - or _.`);
    if (seen.has(name.toLowerCase()))
      throw new InputError(`There is already a model called ${quote(name)}. Give yours another name.`);
    seen.add(name.toLowerCase());
  }
}

/** A user's model, from `"a + b"` or `"excess_ratio ~ a + b"`. */
export function ownRecipe(name: string, { formula, ...options }: OwnModel, outcome: Outcome): TobitRecipe {
  const { ratio } = OUTCOMES[outcome];
  const text = String(formula);
  const source = text.includes('~') ? text.replace(/^\s*~/, `${ratio} ~`) : `${ratio} ~ ${text}`;
  const parsed = parseFormula(source, ['.']);
  if (parsed.outcome.name !== ratio)
    throw new InputError(`The model ${quote(name)} must have ${ratio} as its outcome, or give its terms alone.`);
  if (termColumns(parsed).includes('.'))
    throw new InputError(`The model ${quote(name)} uses ".", which holds what it is meant to predict. Name its terms.`);
  const terms = source.slice(source.indexOf('~') + 1).trim();
  return { kind: 'tobit', outcome, description: "The user's own Tobit", terms, options };
}
