import { numberColumn } from '../../common/column.js';
import { rowsWhere, tabulate } from '../../common/columns.js';
import { InputError } from '../../common/errors.js';
import { toEquation } from '../../rules/equations.js';
import { ruleHead } from '../../rules/rule.js';
import { evaluate } from '../../stats/formula/expression.js';
import { toRegressors } from '../../stats/formula/regressors.js';
import { parseTerms, termColumns } from '../../stats/formula/terms.js';
import { completeRows, type Frame, numericColumn, subset, withColumns } from '../../stats/frame.js';
import { fitProbit } from '../../stats/probit.js';
import { toEstimate } from '../../stats/tobit/inference/estimates.js';
import type { TobitOptions } from '../../stats/tobit/types.js';
import type { Fitted } from '../types.js';
import { PREFERRED_TERMS } from './paper.js';
import { fitSupplied, supplied } from './regression.js';

/** The amount is in dollars, so it needs the plan's size. Its normal-cost ratio is a logarithm, as the amount is. */
const AMOUNT_TERMS = 'vrp_marginal + log1p(tnc_excess) + sp500_lag + log_participants + log(vbl)';

export const TWO_PART_TERMS = `${PREFERRED_TERMS} + ${AMOUNT_TERMS}`;

/** The paper's discarded alternative: a probit for paying more than the minimum, then least squares on the log excess. */
export function fitTwoPart(history: Frame, options: TobitOptions & { quick?: boolean }): Fitted {
  const { terms } = supplied(parseTerms(PREFERRED_TERMS), history);
  const complete = completeRows(history, ['excess_ratio', ...termColumns(terms)]);
  const frame = complete ? subset(history, complete) : history;
  const [ratio, vbl] = ['excess_ratio', 'vbl'].map((name) => numericColumn(frame, name));
  const payers = rowsWhere(frame.length, (row) => ratio[row] > 0);
  if (payers.length === 0) throw new InputError('No plan pays more than the minimum.');

  const { regressors } = toRegressors(terms, frame);
  const probit = fitProbit(
    regressors.map(({ value }) => evaluate(value, frame)),
    (row) => ratio[row] > 0,
    options.quick,
  );
  const decision = probit.coefficients.map(({ source, estimate, se }) => ({
    ...regressors[source],
    coefficient: estimate,
    se,
  }));
  const amounts = withColumns(subset(frame, payers), {
    excess: () => numberColumn(tabulate(payers.length, (i) => ratio[payers[i]] * vbl[payers[i]])),
  });
  const fit = fitSupplied(amounts, `log(excess) ~ ${AMOUNT_TERMS}`, { ...options, left: null });
  const description = 'A probit for paying more than the minimum, then least squares on the log of the excess';
  return {
    fit,
    decision: {
      coefficients: Object.fromEntries(
        decision.map(({ name, coefficient, se }) => [name, toEstimate(coefficient, se, 0.95)]),
      ),
      logLikelihood: probit.logLikelihood,
      n: frame.length,
    },
    rule: {
      ...ruleHead('two-part', 'two-part', { description, synthetic: false, formula: fit.formula }),
      decision: toEquation(decision),
      ...toEquation(fit.model.mean),
      sigma: fit.sigma!.estimate,
    },
  };
}
