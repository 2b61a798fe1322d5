import { tabulate } from '../common/columns.js';
import { checkLevels, columnsOf, evaluate, type Expression } from '../stats/formula/expression.js';
import { INTERCEPT, linearIndex } from '../stats/formula/regressors.js';
import { type Frame, numericColumn } from '../stats/frame.js';
import { meanOfPositivePart, normalCdf } from '../stats/normal.js';
import type { Equation, Kind, Reasons, RuleOf } from './rule.js';

/** A term with no `value` is the fact of its own name. */
function termsOf({ terms }: Equation): { name: string; coefficient: number; value: Expression }[] {
  return terms.map(({ name, coefficient, value = { op: 'column', name } }) => ({ name, coefficient, value }));
}

/** The equation of some fitted terms, written as briefly as the format allows. */
export function toEquation(fitted: readonly { name: string; coefficient: number; value: Expression }[]): Equation {
  return {
    intercept: fitted.find(({ name }) => name === INTERCEPT)?.coefficient ?? 0,
    terms: fitted
      .filter(({ name }) => name !== INTERCEPT)
      .map(({ name, coefficient, value }) => ({
        name,
        coefficient,
        ...(!(value.op === 'column' && value.name === name) && { value }),
      })),
  };
}

const factsIn = (...equations: Equation[]): string[] => columnsOf(equations.flatMap(termsOf).map(({ value }) => value));

/** The terms' sum, without the intercept. */
const slopes = (equation: Equation, facts: Frame): Float64Array => linearIndex(termsOf(equation), facts);

function explainTerms(equation: Equation, facts: Frame, intercept: number): Pick<Reasons, 'terms'> {
  const terms = termsOf(equation).map(({ name, coefficient, value }) => ({
    name,
    value: evaluate(value, facts)[0],
    coefficient,
  }));
  return {
    terms: [{ name: INTERCEPT, value: 1, coefficient: intercept }, ...terms].map((term) => ({
      ...term,
      effect: term.value * term.coefficient,
    })),
  };
}

function sigmas({ sigma }: RuleOf<'tobit'>, facts: Frame): Float64Array {
  if (typeof sigma === 'number') return new Float64Array(facts.length).fill(sigma);
  const logs = slopes(sigma, facts);
  return tabulate(facts.length, (row) => Math.exp(sigma.intercept + logs[row]));
}

/** Cash = mrcc + vbl × r, where r is max(0, m), max(0, m + σε) or its mean, and m is the equation's index. */
export const tobit: Kind<RuleOf<'tobit'>> = {
  dial: 'intercept',
  shocks: ['shock'],
  needs: (rule) => [
    'mrcc',
    'vbl',
    ...factsIn(rule, ...(typeof rule.sigma === 'number' ? [] : [rule.sigma])),
    ...columnsOf((rule.factors ?? []).map(({ value }) => value)),
  ],
  projector(rule, facts, mode) {
    checkLevels(rule.factors ?? [], facts);
    const [mrcc, vbl] = ['mrcc', 'vbl'].map((name) => numericColumn(facts, name));
    const index = slopes(rule, facts);
    const sigma = mode === 'point' ? index : sigmas(rule, facts);
    if (mode === 'draw') {
      const shocks = numericColumn(facts, 'shock');
      for (let row = 0; row < index.length; row++) index[row] += sigma[row] * shocks[row];
    }
    return (intercept) => {
      const cash = new Float64Array(index.length);
      for (let row = 0; row < cash.length; row++) {
        const mean = intercept + index[row];
        cash[row] =
          mrcc[row] + vbl[row] * (mode === 'expected' ? meanOfPositivePart(mean, sigma[row]) : Math.max(0, mean));
      }
      return cash;
    };
  },
  explain: (rule, facts, intercept) => ({
    ...explainTerms(rule, facts, intercept),
    steps: {
      index: intercept + slopes(rule, facts)[0],
      sigma: sigmas(rule, facts)[0],
      vbl: numericColumn(facts, 'vbl')[0],
    },
  }),
};

/** Cash = mrcc + an excess that is paid with probability Φ(decision) and whose logarithm is normal about the index. */
export const twoPart: Kind<RuleOf<'two-part'>> = {
  dial: 'intercept',
  shocks: ['shock', 'decision_shock'],
  needs: (rule) => ['mrcc', ...factsIn(rule.decision, rule)],
  projector(rule, facts, mode) {
    const mrcc = numericColumn(facts, 'mrcc');
    const [decision, amount] = [rule.decision, rule].map((equation) => slopes(equation, facts));
    const [shocks, decisionShocks] = mode === 'draw' ? twoPart.shocks!.map((name) => numericColumn(facts, name)) : [];
    const excess = tabulate(facts.length, (row) => {
      const leaning = rule.decision.intercept + decision[row];
      if (mode === 'draw')
        return Number(leaning + decisionShocks[row] > 0) * Math.exp(amount[row] + rule.sigma * shocks[row]);
      return normalCdf(leaning) * Math.exp(amount[row] + (mode === 'expected' ? rule.sigma ** 2 / 2 : 0));
    });
    return (intercept) => {
      const level = Math.exp(intercept);
      return tabulate(facts.length, (row) => mrcc[row] + level * excess[row]);
    };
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
