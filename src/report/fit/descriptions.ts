import { listed } from '../../common/text.js';
import { clusterNames } from '../../stats/tobit/options.js';
import type { TobitFit } from '../../stats/tobit/types.js';

/** The law of a fit's errors: "normal", "logistic" or "t(3)". */
export function lawName({ model: { options } }: TobitFit): string {
  return options.dist === 't' ? `t(${options.df})` : (options.dist ?? 'normal');
}

/** The kind of a fit's standard errors: "ordinary", "robust" or "clustered by id and year". */
export function errorsName({ errors, model }: TobitFit): string {
  return errors === 'clustered' ? `clustered by ${listed(clusterNames(model.options))}` : errors;
}

export const TEST_NAMES: Readonly<Record<string, string>> = {
  wald: 'Wald test',
  likelihoodRatio: 'Likelihood-ratio test',
  normality: 'Conditional-moment test of normality',
};
