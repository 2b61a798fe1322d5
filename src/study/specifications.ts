import published from '../../data/published.json' with { type: 'json' };
import { InputError } from '../common/errors.js';
import { quote } from '../common/text.js';
import { INTERCEPT } from '../stats/formula/regressors.js';
import { parseFormula, termColumns, type Terms } from '../stats/formula/terms.js';
import type { TobitOptions } from '../stats/tobit/types.js';

export const OUTCOME = 'excess_ratio';

/** A regression of the excess ratio. */
export interface Specification {
  description: string;
  terms: Terms;
  options?: TobitOptions;
}

function paperTerms(model: 'targets' | 'tnc-only' | 'explore' | 'preferred'): Terms {
  const names = Object.keys(published.models[model].coefficients).filter((name) => name !== INTERCEPT);
  return parseFormula(`${OUTCOME} ~ ${names.join(' + ')}`);
}

export const PREFERRED = paperTerms('preferred');

export const SPECIFICATIONS: Readonly<Record<string, Specification>> = {
  targets: {
    description: "Tobit on the tree's four target amounts (the paper's Table 4, column 1)",
    terms: paperTerms('targets'),
  },
  'tnc-only': {
    description: "Tobit on normal cost alone (the paper's Table 4, column 2)",
    terms: paperTerms('tnc-only'),
  },
  explore: { description: "The paper's exploratory Tobit (Table 5, column 1)", terms: paperTerms('explore') },
  preferred: { description: "The paper's preferred Tobit (Table 5, column 2)", terms: PREFERRED },
  scale: {
    description: 'The preferred Tobit with log σ linear in log participants',
    terms: PREFERRED,
    options: { scale: 'log_participants' },
  },
  ols: {
    description: 'Least squares on the preferred terms, ignoring the censoring',
    terms: PREFERRED,
    options: { left: null },
  },
};

/** In the order that they are reported. */
export const BUILT_IN_MODELS = [
  'tree',
  'targets',
  'tnc-only',
  'explore',
  'preferred',
  'published',
  'normal-cost',
  'scale',
  'two-part',
  'ols',
];

/** A model's name is also its rule file's, on file systems that may ignore case. */
export function checkModelNames(names: readonly string[]): void {
  const seen = new Set(BUILT_IN_MODELS);
  for (const name of names) {
    if (!/^[a-z][\w-]{0,39}$/i.test(name))
      throw new InputError(`The model name ${quote(name)} must be a letter, then up to 39 letters, digits, - or _.`);
    if (seen.has(name.toLowerCase()))
      throw new InputError(`There is already a model called ${quote(name)}. Give yours another name.`);
    seen.add(name.toLowerCase());
  }
}

/** A user's model, from `"a + b"` or `"excess_ratio ~ a + b"`. */
export function userSpecification(name: string, formula: string): Specification {
  const terms = parseFormula(
    String(formula).includes('~') ? formula.replace(/^\s*~/, `${OUTCOME} ~`) : `${OUTCOME} ~ ${formula}`,
    ['.'],
  );
  if (terms.outcome.name !== OUTCOME)
    throw new InputError(`The model ${quote(name)} must have ${OUTCOME} as its outcome, or give its terms alone.`);
  const leak = termColumns(terms).find((column) => [OUTCOME, 'contribution', '.'].includes(column));
  if (leak)
    throw new InputError(
      `The model ${quote(name)} uses ${quote(leak)}, which holds what it is meant to predict. Name other terms.`,
    );
  return { description: "The user's own Tobit", terms };
}
