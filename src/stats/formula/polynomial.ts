import { InputError } from '../../common/errors.js';
import { dot } from '../numerics/linear.js';
import { constant, type Expression } from './expression.js';

export const MAX_DEGREE = 10;

/** c₀ + z (c₁ + z (c₂ + …)), which is Horner's way to write a polynomial without powers. */
function horner([first, ...rest]: number[], z: Expression): Expression {
  if (rest.length === 0) return constant(first);
  return { op: '+', args: [constant(first), { op: '*', args: [z, horner(rest, z)] }] };
}

function hasMoreDistinct(values: Float64Array, count: number): boolean {
  const seen = new Set<number>();
  return values.some((value) => seen.add(value).size > count);
}

/** x, x², … up to the degree. */
export function rawPowers(x: Expression, degree: number): Expression[] {
  return Array.from({ length: degree }, (_, k) => (k === 0 ? x : { op: '^', args: [x, constant(k + 1)] }));
}

/**
 * The polynomials in x of degrees 1 to `degree` that R's `poly()` gives. Over `values`, each is uncorrelated with the
 * others, sums to zero and has squares that sum to one, so that high powers can be fitted without collinearity.
 *
 * They follow from the three-term recurrence Pₖ₊₁ = (z − aₖ) Pₖ − bₖ Pₖ₋₁, where z is x standardized,
 * aₖ = Σ z Pₖ² / Σ Pₖ² and bₖ = Σ Pₖ² / Σ Pₖ₋₁². Each is returned as arithmetic on x with its constants written in,
 * so a prediction for new rows uses the basis of the fit.
 */
export function orthogonalPolynomials(name: string, x: Expression, degree: number, values: Float64Array): Expression[] {
  if (!hasMoreDistinct(values, degree))
    throw new InputError(`${name} needs more than ${degree} different values. Lower its degree.`);
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  const centred = values.map((value) => value - mean);
  const spread = Math.sqrt(dot(centred, centred) / values.length);
  const z = centred.map((value) => value / spread);
  const standardized: Expression = { op: '/', args: [{ op: '-', args: [x, constant(mean)] }, constant(spread)] };

  let earlier = { values: z.map(() => 0), coefficients: [0], squares: 1 };
  let current = { values: z.map(() => 1), coefficients: [1], squares: z.length };
  const basis: Expression[] = [];
  while (basis.length < degree) {
    const a = current.values.reduce((sum, value, row) => sum + z[row] * value * value, 0) / current.squares;
    const b = current.squares / earlier.squares;
    const next = current.values.map((value, row) => (z[row] - a) * value - b * earlier.values[row]);
    const coefficients = [0, ...current.coefficients].map(
      (timesZ, power) => timesZ - a * (current.coefficients[power] ?? 0) - b * (earlier.coefficients[power] ?? 0),
    );
    [earlier, current] = [current, { values: next, coefficients, squares: dot(next, next) }];
    const length = Math.sqrt(current.squares);
    const normalized = coefficients.map((coefficient) => coefficient / length);
    basis.push(horner(normalized, standardized));
  }
  return basis;
}
