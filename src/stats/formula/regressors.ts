import { InputError } from '../../common/errors.js';
import { counted, quote } from '../../common/text.js';
import type { Frame } from '../frame.js';
import { addMultiple } from '../numerics/linear.js';
import { MAX_COEFFICIENTS } from './crossing.js';
import { evaluate, type Expression, type Factor } from './expression.js';
import { levelsOf } from './levels.js';
import { orthogonalPolynomials, rawPowers } from './polynomial.js';
import { termName, type Terms } from './terms.js';
import type { Variable } from './variable.js';

export const INTERCEPT = '(Intercept)';

/** One column of the design matrix. */
export interface Regressor {
  name: string;
  /** The formula term that it belongs to: `factor(year)` for `factor(year)2010`. */
  term: string;
  value: Expression;
}

type Part = Omit<Regressor, 'term'>;

export const ONE: Expression = { op: 'number', value: 1 };

/** The columns of a numeric variable: itself, or one for each degree of a polynomial. */
function numericParts({ name, value, polynomial }: Variable, whole: Frame): Part[] {
  if (!polynomial) return [{ name, value }];
  const { degree, isRaw } = polynomial;
  const powers = isRaw
    ? rawPowers(value, degree)
    : orthogonalPolynomials(name, value, degree, evaluate(value, whole).filter(Number.isFinite));
  return powers.map((power, k) => ({ name: degree > 1 ? `${name}${k + 1}` : name, value: power }));
}

function indicators({ name, value, kind }: Variable, levels: string[]): Part[] {
  return levels.map((level) => ({
    name: name + (kind === 'condition' ? ['FALSE', 'TRUE'][Number(level)] : level),
    value: { op: 'is', args: [value], level },
  }));
}

function interact(left: Part[], right: Part[]): Part[] {
  return right.flatMap((b) =>
    left.map((a): Part => ({ name: `${a.name}:${b.name}`, value: { op: '*', args: [a.value, b.value] } })),
  );
}

/**
 * The design columns of a formula, coded and named as by R's `model.matrix` with treatment contrasts.
 * A factor loses its first level when the rest of its term is already in the model. `frame` has no missing values.
 * `whole` is the table before any rows were dropped, from which R takes the basis of a polynomial.
 */
export function toRegressors(
  { intercept, terms }: Terms,
  frame: Frame,
  whole = frame,
): { regressors: Regressor[]; factors: Factor[] } {
  const levels = new Map([...new Set(terms.flat())].map((variable) => [variable, levelsOf(variable, frame)]));
  const regressors: Regressor[] = intercept ? [{ name: INTERCEPT, term: INTERCEPT, value: ONE }] : [];
  let hasConstant = intercept;

  terms.forEach((term, position) => {
    const parts = term.map((variable) => {
      const all = levels.get(variable);
      if (!all) return numericParts(variable, whole);
      const rest = term.filter((other) => other !== variable);
      const earlier = terms.slice(0, position);
      const isSpanned = rest.length === 0 || earlier.some((other) => rest.every((one) => other.includes(one)));
      const hasReference = hasConstant && isSpanned && all.length > 1;
      hasConstant = true;
      return indicators(variable, hasReference ? all.slice(1) : all);
    });
    const count = parts.reduce((product, part) => product * part.length, 1);
    if (regressors.length + count > MAX_COEFFICIENTS) {
      throw new InputError(
        `${quote(termName(term))} needs ${counted(count, 'coefficient')}, and a model may have ${MAX_COEFFICIENTS} ` +
          'in all. Group its levels or leave it out.',
      );
    }
    for (const { name, value } of parts.reduce(interact)) regressors.push({ name, term: termName(term), value });
  });

  const names = regressors.map(({ name }) => name);
  const repeated = names.find((name, index) => names.indexOf(name) !== index);
  if (repeated) throw new InputError(`Two terms would both be called ${quote(repeated)}. Rename one of their columns.`);
  const factors = [...levels].flatMap(([{ name, value }, all]) => (all ? [{ name, value, levels: all }] : []));
  return { regressors, factors };
}

/** Σ coefficient × value in each row. */
export function linearIndex(terms: readonly { coefficient: number; value: Expression }[], frame: Frame): Float64Array {
  const index = new Float64Array(frame.length);
  for (const { coefficient, value } of terms) addMultiple(index, coefficient, evaluate(value, frame));
  return index;
}
