import published from '../../../data/published.json' with { type: 'json' };
import { INTERCEPT } from '../../stats/formula/regressors.js';
import type { TobitOptions } from '../../stats/tobit/types.js';
import type { TobitRecipe } from './model.js';

type Printed = 'targets' | 'tnc-only' | 'explore' | 'preferred';

function paperTerms(model: Printed): string {
  return Object.keys(published.models[model].coefficients)
    .filter((name) => name !== INTERCEPT)
    .join(' + ');
}

export const PREFERRED_TERMS = paperTerms('preferred');

function tobit(model: Printed, description: string, options?: TobitOptions): TobitRecipe {
  return { kind: 'tobit', outcome: 'excess', description, terms: paperTerms(model), ...(options && { options }) };
}

/** The Tobits of Panis and Padmanabhan (2021), and two variations on their preferred one. */
export const PAPER_TOBITS = {
  targets: tobit('targets', "Tobit on the tree's four target amounts (the paper's Table 4, column 1)"),
  'tnc-only': tobit('tnc-only', "Tobit on normal cost alone (the paper's Table 4, column 2)"),
  explore: tobit('explore', "The paper's exploratory Tobit (Table 5, column 1)"),
  preferred: tobit('preferred', "The paper's preferred Tobit (Table 5, column 2)"),
  scale: tobit('preferred', 'The preferred Tobit with log σ linear in log participants', { scale: 'log_participants' }),
  ols: tobit('preferred', 'Least squares on the preferred terms, ignoring the censoring', { left: null }),
};
