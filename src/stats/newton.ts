import { Matrix } from 'ml-matrix';
import { dot, factor } from './linear.js';

/** A log-likelihood at one point. `information` is minus the Hessian. */
export interface Evaluation {
  value: number;
  gradient: Float64Array;
  information: Matrix;
}

/** Gives `undefined` outside the permitted parameters. */
export type Objective = (parameters: Float64Array) => Evaluation | undefined;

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
}

/** Newton's direction. Where the surface is not concave, a growing ridge turns it towards the gradient. */
function ascent({ gradient, information }: Evaluation): { step: Float64Array; isNewton: boolean } | undefined {
  for (let ridge = 0; ridge < 1e12; ridge = ridge ? 10 * ridge : 1e-6) {
    const step = factor(information, ridge)?.solve(Matrix.columnVector(Array.from(gradient)));
    if (step) return { step: Float64Array.from(step.getColumn(0)), isNewton: ridge === 0 };
  }
  return undefined;
}

/**
 * Newton's method with a backtracking (Armijo) line search. It stops on the Newton decrement g′H⁻¹g, which does not
 * depend on the units of the parameters.
 */
export function maximize(objective: Objective, start: Float64Array, options: NewtonOptions): Maximum {
  const { size, maxIterations, tolerance = 1e-17 } = options;
  let parameters = start;
  let current = objective(start)!;
  let lastDecrement = Infinity;

  for (let iterations = 0; ; iterations++) {
    const stopped = { ...current, parameters, iterations, converged: false };
    const direction = iterations < maxIterations && ascent(current);
    if (!direction) return stopped;
    const moved = (length: number): Float64Array => parameters.map((value, i) => value + length * direction.step[i]);
    const decrement = dot(current.gradient, direction.step) / size;
    const isAtRoundingFloor = decrement < 1e-14 && decrement > lastDecrement;
    if (direction.isNewton && (decrement < tolerance || isAtRoundingFloor)) {
      return { ...current, parameters: moved(1), iterations: iterations + 1, converged: true };
    }
    lastDecrement = decrement;

    const rounding = 1e-11 * (Math.abs(current.value) + size);
    for (let length = 1; ; length /= 2) {
      if (length < 1e-15) return stopped;
      const trial = objective(moved(length));
      if (!trial || !(trial.value >= current.value + 1e-4 * length * decrement * size - rounding)) continue;
      [parameters, current] = [moved(length), trial];
      break;
    }
  }
}
