import { Matrix } from 'ml-matrix';
import { thinned } from './blocks.js';
import { dot, factor } from './linear.js';

/** A log-likelihood at one point. `information` is minus the Hessian. */
export interface Evaluation {
  value: number;
  gradient: Float64Array;
  information: Matrix;
}

/**
 * Gives `undefined` outside the permitted parameters. If it is handed the information at a point nearby, it may return
 * that in place of working out its own.
 */
export type Objective = (parameters: Float64Array, nearby?: Matrix) => Evaluation | undefined;

export interface Maximum extends Evaluation {
  parameters: Float64Array;
  iterations: number;
  converged: boolean;
}

export interface NewtonOptions {
  /** The total weight of the rows, which sets the size of a negligible gain. */
  size: number;
  maxIterations: number;
  /** Stop when twice the predicted gain, per unit of weight, is under this. Default 1e-17. */
  tolerance?: number;
  /** How far the objective's value may be in error, per unit of weight, beyond its rounding. Default 0. */
  noise?: number;
  /** Whether a short step may keep the information that it started with, which then ends less exact. Default false. */
  reusesInformation?: boolean;
}

/** Options that stop a step or two short of the maximum, for a fit of which only the estimates are wanted. */
export const QUICK = { tolerance: 1e-6, reusesInformation: true };

/**
 * Newton's direction. Where the surface is not concave, a ridge turns it towards the gradient. The least ridge that
 * serves leaves the matrix nearly singular and the step far too long, so the one used is twice as large.
 */
function ascent({ gradient, information }: Evaluation): { step: Float64Array; isNewton: boolean } | undefined {
  for (let ridge = 0; ridge < 1e12; ridge = ridge ? 4 * ridge : 1e-6) {
    const least = factor(information, ridge);
    if (!least) continue;
    const step = (ridge ? factor(information, 2 * ridge)! : least).solve(Matrix.columnVector(Array.from(gradient)));
    return { step: Float64Array.from(step.getColumn(0)), isNewton: ridge === 0 };
  }
  return undefined;
}

/**
 * Newton's method with a backtracking (Armijo) line search. It stops on the Newton decrement g′H⁻¹g, which does not
 * depend on the units of the parameters.
 */
export function maximize(objective: Objective, start: Float64Array, options: NewtonOptions): Maximum {
  const { size, maxIterations, tolerance = 1e-17, noise = 0 } = options;
  let parameters = start;
  let current = objective(start) ?? { value: NaN, gradient: start, information: Matrix.eye(1, 1, NaN) };
  let lastDecrement = Infinity;

  for (let iterations = 0; ; iterations++) {
    const stopped = { ...current, parameters, iterations, converged: false };
    const direction = iterations < maxIterations && ascent(current);
    if (!direction) return stopped;
    const moved = (length: number): Float64Array => parameters.map((value, i) => value + length * direction.step[i]);
    const decrement = dot(current.gradient, direction.step) / size;
    const isAtRoundingFloor = decrement < 1e-14 && decrement > lastDecrement;
    if (direction.isNewton && (decrement < tolerance || isAtRoundingFloor)) {
      const value = current.value + (decrement * size) / 2;
      return { ...current, value, parameters: moved(1), iterations: iterations + 1, converged: true };
    }
    const isNear = options.reusesInformation && direction.isNewton && decrement < Math.min(1e-2, lastDecrement / 30);
    lastDecrement = decrement;

    const rounding = 1e-11 * (Math.abs(current.value) + size) + noise * size;
    for (let length = 1; ; length /= 2) {
      if (length < 1e-15) return stopped;
      const trial = objective(moved(length), isNear ? current.information : undefined);
      if (!trial || !(trial.value >= current.value + 1e-4 * length * decrement * size - rounding)) continue;
      [parameters, current] = [moved(length), trial];
      break;
    }
  }
}

/**
 * A better start for a table of over twice `count` rows: the rough maximum on that many of them, if there is one.
 * `size` is the weight of the whole table.
 */
export function trialStart(
  objectiveOn: (rows: Uint32Array) => Objective,
  rows: Uint32Array,
  start: Float64Array,
  { count, size }: { count: number; size: number },
): Float64Array {
  if (rows.length <= 2 * count) return start;
  const options = { size: (size * count) / rows.length, maxIterations: 30, tolerance: 1e-4 };
  const rough = maximize(objectiveOn(thinned(rows, count)), start, options);
  return rough.converged ? rough.parameters : start;
}
