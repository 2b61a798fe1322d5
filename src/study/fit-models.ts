import { countWhere, isNumeric, rowsWhere, tabulate } from '../common/columns.js';
import { InputError } from '../common/errors.js';
import { toEquation } from '../rules/equations.js';
import { type Rule, ruleHead } from '../rules/rule.js';
import { columnsOf, evaluate } from '../stats/formula/expression.js';
import { toRegressors } from '../stats/formula/regressors.js';
import { parseTerms, termColumns, termName, type Terms } from '../stats/formula/terms.js';
import { completeRows, type Frame, numericColumn, subset, withColumns } from '../stats/frame.js';
import { fitProbit } from '../stats/probit.js';
import { fitFrame, toEstimate } from '../stats/tobit/fit.js';
import type { DroppedTerm, TobitFit, TobitOptions } from '../stats/tobit/types.js';
import { OUTCOME, PREFERRED, type Specification } from './specifications.js';
import type { ModelResult } from './types.js';

export interface Fitted extends Pick<ModelResult, 'fit' | 'decision'> {
  rule: Rule;
}

/** How a model is made from the rows that it may learn from. */
export type Builder = (history: Frame, options: Pick<TobitOptions, 'cluster'>) => Fitted;

export function missingCount(frame: Frame, name: string): number {
  const column = frame.column(name);
  if (isNumeric(column) && !column.includes(NaN)) return 0;
  return countWhere(column.length, (row) => column[row] === '' || Number.isNaN(column[row]));
}

/** Removes the terms that are unknown for most rows, so that they do not take the rows with them. */
function supplied({ intercept, terms }: Terms, frame: Frame): { terms: Terms; dropped: DroppedTerm[] } {
  const dropped: DroppedTerm[] = [];
  const kept = terms.filter((term) => {
    const missing = Math.max(0, ...columnsOf(term.map(({ value }) => value)).map((name) => missingCount(frame, name)));
    const where = missing === frame.length ? '' : ' for most rows';
    if (2 * missing > frame.length)
      dropped.push({ term: termName(term), reason: `the inputs do not supply it${where}` });
    return 2 * missing <= frame.length;
  });
  return { terms: { intercept, terms: kept }, dropped };
}

function fitTerms(frame: Frame, outcome: string, wanted: Terms, options: TobitOptions): TobitFit {
  const { terms, dropped } = supplied(wanted, frame);
  const formula = `${outcome} ~ ${terms.terms.map(termName).join(' + ') || 1}${terms.intercept ? '' : ' - 1'}`;
  const fit = fitFrame(frame, formula, options);
  return { ...fit, dropped: [...dropped, ...fit.dropped] };
}

export function tobitBuilder(name: string, { description, terms, options }: Specification): Builder {
  return (history, errors) => {
    const fit = fitTerms(history, OUTCOME, terms, { ...options, ...errors });
    const { mean, logSigma, factors } = fit.model;
    const rule: Rule = {
      ...ruleHead(name, 'tobit', { description, synthetic: false, formula: fit.formula }),
      ...toEquation(mean),
      sigma: fit.sigma?.estimate ?? toEquation(logSigma),
      ...(factors.length > 0 && { factors }),
    };
    return { rule, fit };
  };
}

/** A dollar amount needs a measure of size, and a ratio inside a logarithm's equation needs taming. */
const AMOUNT_TERMS = parseTerms('vrp_marginal + log1p(tnc_excess) + sp500_lag + log_participants + log(vbl)');

/** The paper's discarded alternative: a probit for paying more than the minimum, then least squares on the log excess. */
export const buildTwoPart: Builder = (history, errors) => {
  const { terms } = supplied(PREFERRED, history);
  const complete = completeRows(history, termColumns(terms));
  const frame = complete ? subset(history, complete) : history;
  const [ratio, vbl] = [OUTCOME, 'vbl'].map((name) => numericColumn(frame, name));
  const payers = rowsWhere(frame.length, (row) => ratio[row] > 0);
  if (payers.length === 0) throw new InputError('No plan pays more than the minimum.');

  const { regressors } = toRegressors(terms, frame);
  const probit = fitProbit(
    regressors.map(({ value }) => evaluate(value, frame)),
    (row) => ratio[row] > 0,
  );
  const decision = probit.coefficients.map(({ source, estimate, se }) => ({
    ...regressors[source],
    coefficient: estimate,
    se,
  }));
  const amounts = withColumns(subset(frame, payers), {
    excess: () => tabulate(payers.length, (i) => ratio[payers[i]] * vbl[payers[i]]),
  });
  const fit = fitTerms(amounts, 'log(excess)', AMOUNT_TERMS, { left: null, ...errors });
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
};
