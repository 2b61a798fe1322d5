import { errorLaw } from '../stats/laws/error-laws.js';
import { checkLevels, columnsOf } from '../stats/formula/expression.js';
import { type Frame, numericColumn } from '../stats/frame.js';
import { normalCdf } from '../stats/laws/normal.js';
import { addMultiple } from '../stats/numerics/linear.js';
import { calculationsOf, explainTerms, slopes } from './equations.js';
import { cashScale, outcomeOf, OUTCOMES, termsOfCash } from './outcomes.js';
import type { Kind, RuleOf } from './rule.js';

type Tobit = RuleOf<'tobit'>;

/** The scale of each plan's error. */
export function sigmas({ sigma }: Tobit, facts: Frame): Float64Array {
  if (typeof sigma === 'number') return new Float64Array(facts.length).fill(sigma);
  const logs = slopes(sigma, facts);
  for (let row = 0; row < logs.length; row++) logs[row] = Math.exp(sigma.intercept + logs[row]);
  return logs;
}

/** Each plan's standard normal shock, as the error that stands at the same percentile of the rule's own law. */
export function errorsOf({ errors }: Tobit, facts: Frame): Float64Array {
  const shocks = numericColumn(facts, 'shock');
  if (!errors || errors.dist === 'normal') return shocks;
  const { quantile } = errorLaw(errors);
  // The laws are symmetric, and a chance near 0 is held more exactly than one near 1.
  return shocks.map((shock) => -Math.sign(shock) * quantile(normalCdf(-Math.abs(shock))));
}

function meanAbove(rule: Tobit, facts: Frame): (intercept: number, margins?: Float64Array) => Float64Array {
  const { base } = cashScale(outcomeOf(rule), facts);
  const [index, sigma] = [slopes(rule, facts), sigmas(rule, facts)];
  const { meanOfPositivePart } = errorLaw(rule.errors);
  return (intercept, margins) => {
    const means = new Float64Array(index.length);
    for (let row = 0; row < means.length; row++) {
      const hurdle = margins?.[row] ? margins[row] / base[row] : 0;
      means[row] = base[row] * meanOfPositivePart(intercept + index[row] - hurdle, sigma[row]);
    }
    return means;
  };
}

/**
 * A censored regression (Panis and Padmanabhan 2021, section 4). With m the equation's index and ε its error, the
 * ratio is max(0, m) as a point, max(0, m + σε) as a draw, and the mean of the draws as an expected value.
 * The rule's outcome turns that ratio into dollars.
 */
export const tobit: Kind<Tobit> = {
  dial: 'intercept',
  shocks: ['shock'],
  meanAbove,
  needs: (rule) => [...termsOfCash(outcomeOf(rule)), ...columnsOf(calculationsOf(rule))],
  projector(rule, facts, mode) {
    checkLevels(rule.factors ?? [], facts);
    const { floor, base } = cashScale(outcomeOf(rule), facts);
    if (mode === 'expected') {
      const above = meanAbove(rule, facts);
      return (intercept) => addMultiple(above(intercept), 1, floor);
    }
    const index = slopes(rule, facts);
    if (mode === 'draw') {
      const [sigma, errors] = [sigmas(rule, facts), errorsOf(rule, facts)];
      for (let row = 0; row < index.length; row++) index[row] += sigma[row] * errors[row];
    }
    return (intercept) => {
      const cash = new Float64Array(index.length);
      for (let row = 0; row < cash.length; row++)
        cash[row] = floor[row] + base[row] * Math.max(0, intercept + index[row]);
      return cash;
    };
  },
  explain(rule, facts, intercept) {
    const { base } = OUTCOMES[outcomeOf(rule)];
    return {
      ...explainTerms(rule, facts, intercept),
      steps: {
        index: intercept + slopes(rule, facts)[0],
        sigma: sigmas(rule, facts)[0],
        [base]: numericColumn(facts, base)[0],
      },
    };
  },
};
