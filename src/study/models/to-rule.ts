import { InputError } from '../../common/errors.js';
import { toEquation } from '../../rules/equations.js';
import { versioned } from '../../rules/project.js';
import { type Equation, type Rule, ruleHead, type RuleOf } from '../../rules/rule.js';
import { DEFAULT_DF } from '../../stats/laws/error-laws.js';
import { constant, type Expression, operation } from '../../stats/formula/expression.js';
import type { Relation, TobitFit, TobitModel } from '../../stats/tobit/types.js';
import type { TobitRecipe } from './model.js';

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

/** What a fit knows and its rule cannot hold. */
export function lostInRule({ model: { options, sigmaGroup } }: TobitFit): string[] {
  const notes = [
    ((options.left ?? 0) !== 0 || options.right !== null) &&
      'Its limits served in the fit, but its rule has the usual floor at a ratio of zero and no ceiling.',
    sigmaGroup !== undefined &&
      "Its rule draws afresh for each plan-year, and does not remember a group's random intercept.",
  ];
  return notes.filter((note) => typeof note === 'string');
}
