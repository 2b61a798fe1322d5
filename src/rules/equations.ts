import { columnsOf, evaluate, type Expression } from '../stats/formula/expression.js';
import { INTERCEPT, linearIndex } from '../stats/formula/regressors.js';
import type { Frame } from '../stats/frame.js';
import type { Equation, Reasons, Rule } from './rule.js';

/** A separated term's true coefficient is minus infinity, which JSON cannot hold. This gives the same payments. */
export const NEVER_ABOVE_FLOOR = -1e9;

/** A term with no `value` is the fact of its own name. */
export function termsOf({ terms }: Equation): { name: string; coefficient: number; value: Expression }[] {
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

/** All that a rule calculates from the facts. */
export function calculationsOf(rule: Rule): Expression[] {
  if (!('terms' in rule)) return [];
  const second = rule.kind === 'two-part' ? rule.decision : rule.sigma;
  const terms = [rule, ...(typeof second === 'number' ? [] : [second])].flatMap(termsOf);
  return [...terms, ...((rule.kind === 'tobit' && rule.factors) || [])].map(({ value }) => value);
}

/** The facts that the equations read. */
export const factsIn = (...equations: Equation[]): string[] =>
  columnsOf(equations.flatMap(termsOf).map(({ value }) => value));

/** The terms' sum, without the intercept. */
export const slopes = (equation: Equation, facts: Frame): Float64Array => linearIndex(termsOf(equation), facts);

export function explainTerms(equation: Equation, facts: Frame, intercept: number): Pick<Reasons, 'terms'> {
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
