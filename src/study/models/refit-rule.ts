// Fitting a stored rule again. Its file holds each term as a calculation, so nothing else of its model is needed.
import { type Column, numberColumn } from '../../common/column.js';
import { rowsWhere } from '../../common/columns.js';
import { withDerived } from '../../pension/facts.js';
import { NEVER_ABOVE_FLOOR, termsOf } from '../../rules/equations.js';
import { outcomeOf, OUTCOMES } from '../../rules/outcomes.js';
import type { Equation, Rule, RuleOf } from '../../rules/rule.js';
import { evaluate } from '../../stats/formula/expression.js';
import { INTERCEPT } from '../../stats/formula/regressors.js';
import { type Frame, numericColumn, subset, withColumns } from '../../stats/frame.js';
import { fitFrame } from '../../stats/tobit/fit.js';
import { commonShockOf, plansByYear } from '../levels.js';
import { projectable } from '../trials/projectable.js';
import { fitTwoPart } from './two-part.js';

/** The plan years that pencon fitted a rule on. It is `null` for a fitted rule that does not record them. */
export function fittedYearsOf({ source: { formula, years } }: Rule): number[] | null {
  if (formula === undefined) return [];
  return Array.isArray(years) ? years : null;
}

function refittedTobit(rule: RuleOf<'tobit'>, rows: Frame): Rule {
  const { facts } = projectable(rule, rows);
  const columns: Record<string, () => Column> = {};
  const formulaOf = (equation: Equation, prefix: string): string => {
    termsOf(equation).forEach(({ value }, i) => (columns[prefix + i] = () => numberColumn(evaluate(value, facts))));
    return ['1', ...equation.terms.map((_, i) => prefix + i)].join(' + ');
  };
  const formula = `${OUTCOMES[outcomeOf(rule)].ratio} ~ ${formulaOf(rule, '.mean')}`;
  const scale = typeof rule.sigma === 'number' ? undefined : formulaOf(rule.sigma, '.scale');
  const { model, sigma } = fitFrame(withColumns(facts, columns), formula, { ...rule.errors, scale });
  const refitted = ({ terms }: Equation, prefix: string, fitted: typeof model.mean): Equation => {
    const estimateOf = (name: string): number => fitted.find((term) => term.name === name)?.coefficient ?? 0;
    return {
      intercept: estimateOf(INTERCEPT),
      terms: terms.map((term, i) =>
        term.coefficient === NEVER_ABOVE_FLOOR ? term : { ...term, coefficient: estimateOf(prefix + i) },
      ),
    };
  };
  return {
    ...rule,
    ...refitted(rule, '.mean', model.mean),
    sigma: typeof rule.sigma === 'number' ? sigma!.estimate : refitted(rule.sigma, '.scale', model.logSigma),
    calibration: undefined,
  };
}

/** A fitted rule with its coefficients and its common shock estimated again, from all the years of a panel but one. */
export function refittedWithout(rule: Rule, panel: Frame, year: number): Rule {
  const years = numericColumn(panel, 'plan_year');
  const others = rowsWhere(panel.length, (row) => years[row] !== year);
  const rows = subset(panel, others);
  const again = rule.kind === 'tobit' ? refittedTobit(rule, rows) : fitTwoPart(withDerived(rows), {}).rule;
  const commonShock = rule.commonShock?.years ? commonShockOf(again, plansByYear(rows).values()) : rule.commonShock;
  return { ...again, name: rule.name, commonShock };
}
