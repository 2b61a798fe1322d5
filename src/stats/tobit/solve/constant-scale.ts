import { Matrix } from 'ml-matrix';
import { thinned } from '../../numerics/blocks.js';
import { CensoredRows } from '../../censored.js';
import { dot, factor } from '../../numerics/linear.js';
import { type Maximum, maximize, type NewtonOptions, type Objective } from '../../numerics/newton.js';
import { LOG_ROOT_TWO_PI } from '../../laws/normal.js';
import type { Problem } from '../rows/identify.js';
import { observedWeight } from '../rows/sample.js';

/** Above this many censored rows, a sample of this size finds the starting point. */
const WARM_START_ROWS = 4096;

/**
 * Olsen's (1978) form of the likelihood, which is concave. With p = (−β/σ, 1/σ) and a row a = (x, y), the
 * standardized error is p·a. Uncensored rows of total weight W give W log(1/σ) − p′Gp/2 − W log √(2π), where G is
 * their cross-products, so they need no further passes. `share` scales them to match a sample of the censored rows.
 */
function olsen({ axes, gram, sample }: Problem, rows: Uint32Array, share: number): Objective {
  const censored = new CensoredRows(axes, rows, sample.sides, sample.weights);
  const weight = share * observedWeight(sample);
  const observed = Matrix.mul(gram, share);
  const products = observed.to2DArray();
  const last = axes.length - 1;

  return (parameters, nearby) => {
    const precision = parameters[last];
    if (!(precision > 0)) return undefined;
    const { value, gradient, information } = censored.evaluate(parameters, nearby);
    const pull = products.map((row) => dot(row, parameters));
    gradient[last] += weight / precision;
    if (!nearby) information.add(observed).set(last, last, information.get(last, last) + weight / precision ** 2);
    return {
      value: value + weight * (Math.log(precision) - LOG_ROOT_TWO_PI) - dot(pull, parameters) / 2,
      gradient: gradient.map((slope, i) => slope - pull[i]),
      information,
    };
  };
}

/** Least squares on the uncensored rows, where that is defined. */
function startingPoint({ gram, sample }: Problem): Float64Array {
  const last = gram.rows - 1;
  const unit = Matrix.zeros(gram.rows, 1).set(last, 0, 1);
  const direction = (factor(gram)?.solve(unit) ?? unit).getColumn(0);
  const length = direction[last] === 1 ? 1 : Math.sqrt(sample.sumWeights / (2 * direction[last]));
  return Float64Array.from(direction, (part) => part * length);
}

/** A starting point from a sample of the censored rows, where there are many. */
function roughStart(problem: Problem): Float64Array {
  const { censored, sumWeights } = problem.sample;
  const start = startingPoint(problem);
  if (censored.length <= 2 * WARM_START_ROWS) return start;
  const share = WARM_START_ROWS / censored.length;
  const sampled = olsen(problem, thinned(censored, WARM_START_ROWS), share);
  const rough = maximize(sampled, start, { size: sumWeights * share, maxIterations: 15, tolerance: 1e-4 });
  return rough.converged && factor(problem.gram) ? rough.parameters : start;
}

/** (β, log σ) as Olsen's (−β/σ, 1/σ). */
function toOlsen(parameters: Float64Array): Float64Array {
  const precision = Math.exp(-parameters.at(-1)!);
  return parameters.map((value, i) => (i === parameters.length - 1 ? precision : -value * precision));
}

/** Fits normal errors with one σ for all rows. The start and the result are (β, log σ) in the problem's axes. */
export function fitConstantScale(
  problem: Problem,
  options: NewtonOptions,
  start?: Float64Array,
): Omit<Maximum, 'gradient'> {
  const objective = olsen(problem, problem.sample.censored, 1);
  const { parameters, information, ...rest } = maximize(
    objective,
    start ? toOlsen(start) : roughStart(problem),
    options,
  );
  if (!Number.isFinite(rest.value)) return { ...rest, parameters, information };

  const last = parameters.length - 1;
  const precision = parameters[last];
  const jacobian = Matrix.eye(parameters.length, parameters.length, -precision);
  jacobian.setColumn(
    last,
    Array.from(parameters, (value) => -value),
  );
  return {
    ...rest,
    parameters: parameters.map((value, i) => (i === last ? -Math.log(precision) : -value / precision)),
    information: jacobian.transpose().mmul(information).mmul(jacobian),
  };
}
