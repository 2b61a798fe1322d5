import { tabulate } from '../common/columns.js';
import { numericColumn } from '../stats/frame.js';
import { normalCdf } from '../stats/laws/normal.js';
import { addMultiple } from '../stats/numerics/linear.js';
import { explainTerms, factsIn, slopes } from './equations.js';
import type { Kind, RuleOf } from './rule.js';

const SHOCKS = ['shock', 'decision_shock'];

/**
 * The minimum, plus an excess that is paid with probability Φ(d), where d is the index of `decision`.
 * The logarithm of that excess, in dollars, is normal about the rule's own index.
 */
export const twoPart: Kind<RuleOf<'two-part'>> = {
  dial: 'intercept',
  shocks: SHOCKS,
  needs: (rule) => ['mrcc', ...factsIn(rule.decision, rule)],
  projector(rule, facts, mode) {
    const mrcc = numericColumn(facts, 'mrcc');
    const [decision, amount] = [rule.decision, rule].map((equation) => slopes(equation, facts));
    const [shocks, decisionShocks] = mode === 'draw' ? SHOCKS.map((name) => numericColumn(facts, name)) : [];
    const excess = tabulate(facts.length, (row) => {
      const leaning = rule.decision.intercept + decision[row];
      if (mode === 'draw')
        return Number(leaning + decisionShocks[row] > 0) * Math.exp(amount[row] + rule.sigma * shocks[row]);
      return normalCdf(leaning) * Math.exp(amount[row] + (mode === 'expected' ? rule.sigma ** 2 / 2 : 0));
    });
    return (intercept) => addMultiple(mrcc.slice(), Math.exp(intercept), excess);
  },
  // Of a lognormal with the median M, the mean above c is M exp(σ²/2) Φ(z + σ) − c Φ(z), where z = log(M / c) / σ.
  meanAbove(rule, facts) {
    const { sigma } = rule;
    const [decision, amount] = [rule.decision, rule].map((equation) => slopes(equation, facts));
    return (intercept, margins) =>
      amount.map((index, row) => {
        const margin = margins?.[row] ?? 0;
        if (margin === Infinity) return 0;
        const z = (intercept + index - Math.log(margin)) / sigma;
        const ifPaid = Math.exp(intercept + index + sigma ** 2 / 2) * normalCdf(z + sigma) - margin * normalCdf(z);
        return normalCdf(rule.decision.intercept + decision[row]) * ifPaid;
      });
  },
  explain: (rule, facts, intercept) => ({
    ...explainTerms(rule, facts, intercept),
    steps: {
      probability: normalCdf(rule.decision.intercept + slopes(rule.decision, facts)[0]),
      index: intercept + slopes(rule, facts)[0],
      sigma: rule.sigma,
    },
  }),
};
