import { InputError } from '../../common/errors.js';
import { listed } from '../../common/text.js';
import { calculationsOf, toEquation } from '../../rules/equations.js';
import { mayBeBlank } from '../../rules/plans.js';
import { versioned } from '../../rules/project.js';
import { type Equation, type Rule, ruleHead, type RuleOf } from '../../rules/rule.js';
import { DEFAULT_DF } from '../../stats/laws/error-laws.js';
import { columnsOf, constant, type Expression, isCondition, operation } from '../../stats/formula/expression.js';
import { type Frame, hasColumn } from '../../stats/frame.js';
import type { Relation, TobitFit, TobitModel } from '../../stats/tobit/types.js';
import type { TobitRecipe } from './model.js';
import { missingCount } from './regression.js';

/** A separated term's true coefficient is minus infinity, which JSON cannot hold. This gives the same payments. */
const NEVER_ABOVE_FLOOR = -1e9;

const sum = (parts: Expression[]): Expression => parts.reduce((a, b) => operation('+', a, b));

/** The term that holds at the floor every plan like those that never paid above it. */
function separatedTerm({ name, direction }: Relation): Equation['terms'][number] & { value: Expression } {
  const parts = direction.map(({ coefficient, value }) => operation('*', constant(coefficient), value));
  const rounding =
    parts.length > 1 ? operation('*', constant(-1e-9), sum(parts.map((part) => operation('abs', part)))) : constant(0);
  return { name: `${name} (separated)`, coefficient: NEVER_ABOVE_FLOOR, value: operation('<', sum(parts), rounding) };
}

function errorsOf({ dist, df = DEFAULT_DF }: TobitModel['options']): Pick<RuleOf<'tobit'>, 'errors'> {
  if (dist === 't' && df <= 1)
    throw new InputError('A t with one degree of freedom has no mean, so it cannot be calibrated. Raise --df.');
  if (dist === undefined || dist === 'normal') return {};
  return { errors: dist === 't' ? { dist, df } : { dist } };
}

/** A rule knows nothing of the group that a plan is in, so a random intercept's variance is added to the error's. */
function sigmaOf({ sigma, model }: TobitFit): RuleOf<'tobit'>['sigma'] {
  return sigma ? Math.hypot(sigma.estimate, model.sigmaGroup ?? 0) : toEquation(model.logSigma);
}

export function tobitRule(name: string, { description, outcome }: TobitRecipe, fit: TobitFit): Rule {
  const { mean, factors, offsets = [], separated = [], options } = fit.model;
  return versioned({
    ...ruleHead(name, 'tobit', { description, synthetic: false, formula: fit.formula }),
    ...(outcome !== 'excess' && { outcome }),
    ...errorsOf(options),
    ...toEquation([...mean, ...offsets.map((one) => ({ ...one, coefficient: 1 })), ...separated.map(separatedTerm)]),
    sigma: sigmaOf(fit),
    ...(factors.length > 0 && { factors }),
  });
}

/** The facts that take a new value in each year to come. */
const YEARLY = ['plan_year', 'vrp_rate', 'vrp_cap', 'sp500_lag'];

/** What a fit on these rows knows and its rule cannot hold, and where the rule will be refused. */
export function lostInRule({ model: { options, sigmaGroup, factors } }: TobitFit, rule: Rule, rows: Frame): string[] {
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
