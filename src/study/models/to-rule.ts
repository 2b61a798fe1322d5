import { InputError } from '../../common/errors.js';
import { listed } from '../../common/text.js';
import { calculationsOf, NEVER_ABOVE_FLOOR, toEquation } from '../../rules/equations.js';
import { mayBeBlank } from '../../rules/plans.js';
import { versioned } from '../../rules/project.js';
import { type Equation, type Rule, ruleHead, type RuleOf } from '../../rules/rule.js';
import { DEFAULT_DF, type LawName } from '../../stats/laws/error-laws.js';
import { columnsOf, constant, type Expression, isCondition, operation } from '../../stats/formula/expression.js';
import { type Frame, hasColumn } from '../../stats/frame.js';
import type { Relation, TobitFit } from '../../stats/tobit/types.js';
import type { TobitRecipe } from './model.js';
import { missingCount } from './regression.js';
import { type SingleLaw, singleLaw } from './single-law.js';

/** It is nested by halves, so that a long sum stays within the depth that a rule file may have. */
function sum(parts: Expression[]): Expression {
  const half = Math.ceil(parts.length / 2);
  return parts.length === 1 ? parts[0] : operation('+', sum(parts.slice(0, half)), sum(parts.slice(half)));
}

const products = (terms: Relation['direction']): Expression[] =>
  terms.map(({ coefficient, value }) => operation('*', constant(coefficient), value));

/** The term that holds at the floor every plan like those that never paid above it. */
function separatedTerm({ name, direction }: Relation): Equation['terms'][number] & { value: Expression } {
  const parts = products(direction);
  const rounding =
    parts.length > 1 ? operation('*', constant(-1e-9), sum(parts.map((part) => operation('abs', part)))) : constant(0);
  return { name: `${name} (separated)`, coefficient: NEVER_ABOVE_FLOOR, value: operation('<', sum(parts), rounding) };
}

function errorsOf({ dist, df = DEFAULT_DF }: LawName): Pick<RuleOf<'tobit'>, 'errors'> {
  if (dist === undefined || dist === 'normal') return {};
  return { errors: dist === 't' ? { dist, df } : { dist } };
}

/** Where σ varies, a random intercept is one more term, since log √(σ² + g²) = log σ + log(1 + (g / σ)²) / 2. */
function sigmaOf({ sigma, model }: TobitFit, { stretch, group }: SingleLaw): RuleOf<'tobit'>['sigma'] {
  if (sigma) return stretch * Math.hypot(sigma.estimate, group);
  const own = toEquation(model.logSigma);
  if (group === 0) return own;
  const logRatio = operation('-', constant(Math.log(group)), sum(products(model.logSigma)));
  const value = operation('log1p', operation('exp', operation('*', constant(2), logRatio)));
  const terms = [...own.terms, { name: 'random intercept', coefficient: 0.5, value }];
  return { intercept: own.intercept + Math.log(stretch), terms };
}

/** The rule of a fit on these rows. */
export function tobitRule(name: string, { description, outcome }: TobitRecipe, fit: TobitFit, rows: Frame): Rule {
  const { mean, factors, offsets = [], separated = [], options } = fit.model;
  if (options.df === 1)
    throw new InputError('A t with one degree of freedom has no mean, so it cannot be calibrated. Raise --df.');
  const single = singleLaw(fit.model, rows);
  return versioned({
    ...ruleHead(name, 'tobit', { description, synthetic: false, formula: fit.formula }),
    ...(outcome !== 'excess' && { outcome }),
    ...errorsOf(single.law),
    ...toEquation([...mean, ...offsets.map((one) => ({ ...one, coefficient: 1 })), ...separated.map(separatedTerm)]),
    sigma: sigmaOf(fit, single),
    ...(factors.length > 0 && { factors }),
  });
}

/** The facts that take a new value in each year to come. */
const YEARLY = ['plan_year', 'vrp_rate', 'vrp_cap', 'sp500_lag'];

/** What a fit on these rows knows and its rule cannot hold, and where the rule will be refused. */
export function lostInRule({ model }: TobitFit, rule: Rule, rows: Frame): string[] {
  const { options, sigmaGroup, factors } = model;
  const { law, gap } = singleLaw(model, rows);
  const [read, optional] = [columnsOf(calculationsOf(rule)), mayBeBlank(rule)];
  const gaps = read.filter((name) => !optional.includes(name) && hasColumn(rows, name) && missingCount(rows, name) > 0);
  const yearly = factors.find(
    ({ value }) => !isCondition(value) && columnsOf([value]).some((name) => YEARLY.includes(name)),
  );
  const notes = [
    ((options.left ?? 0) !== 0 || options.right !== null) &&
      'Its limits served in the fit, but its rule has the usual floor at a ratio of zero and no ceiling.',
    sigmaGroup !== undefined &&
      "Its rule draws afresh for each plan-year, and does not remember a group's random intercept.",
    gap > 0 &&
      `Its rule has another distribution, since no rule can hold ${options.dist} errors plus a normal random intercept. ` +
        `It has the nearest single law, ${law.dist === 't' ? `t(${law.df})` : law.dist}, which expects the same total. ` +
        `Plan by plan, it is within ${Math.ceil(1000 * gap) / 10}% of the fit on average.`,
    yearly &&
      `Its rule knows only the fitted values of ${yearly.name}, so it cannot be simulated or used for a later year.`,
    read.includes('plan') &&
      'Its rule reads plan, which only run numbers, so other commands will refuse it. Use ein instead.',
    gaps.length > 0 &&
      `Its rule needs ${listed(gaps)}, which some rows lack. For predict, add --skip-bad-rows. For simulate, fill ` +
        `them in or leave them out with --where "!is.na(${gaps[0]})".`,
  ];
  return notes.filter((note) => typeof note === 'string');
}
