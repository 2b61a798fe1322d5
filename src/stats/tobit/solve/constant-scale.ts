import { Matrix } from 'ml-matrix';
import { censoredObjective } from '../../censored.js';
import { dot, factor } from '../../numerics/linear.js';
import { type Maximum, maximize, type NewtonOptions, type Objective, trialStart } from '../../numerics/newton.js';
import { LOG_ROOT_TWO_PI } from '../../laws/normal.js';
import type { Problem } from '../rows/identify.js';
import { observedWeight } from '../rows/sample.js';

/** A large table is first fitted on this many of its censored rows. */
const TRIAL_ROWS = 4096;

/**
 * Olsen's (1978) form of the likelihood, which is concave. With p = (−β/σ, 1/σ) and a row a = (x, y), the
 * standardized error is p·a. Uncensored rows of total weight W give W log(1/σ) − p′Gp/2 − W log √(2π), where G is
 * their cross-products, so they need no further passes. They are scaled down to match a sample of the censored rows.
 */
function olsen({ axes, gram, sample }: Problem, rows: Uint32Array): Objective {
  const share = rows.length / sample.censored.length || 1;
  const censored = censoredObjective(axes, rows, sample.sides, sample.weights);
  const weight = share * observedWeight(sample);
  const observed = Matrix.mul(gram, share);
  const products = observed.to2DArray();
  const last = axes.length - 1;

  return (parameters, nearby) => {
    const precision = parameters[last];
    if (!(precision > 0)) return undefined;
    const { value, gradient, information } = censored(parameters, nearby)!;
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

/** Least squares on the uncensored rows where that is defined, carried further on a sample of the censored ones. */
function coldStart(problem: Problem): Float64Array {
  const { gram, sample } = problem;
  const last = gram.rows - 1;
  const unit = Matrix.zeros(gram.rows, 1).set(last, 0, 1);
  const direction = factor(gram)?.solve(unit).getColumn(0);
  if (!direction) return Float64Array.from(unit.getColumn(0));
  const size = sample.sumWeights;
  const start = Float64Array.from(direction, (part) => part * Math.sqrt(size / (2 * direction[last])));
  return trialStart((rows) => olsen(problem, rows), sample.censored, start, { count: TRIAL_ROWS, size });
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
  const from = start ? toOlsen(start) : coldStart(problem);
  const { parameters, information, ...rest } = maximize(olsen(problem, problem.sample.censored), from, options);
  if (!Number.isFinite(rest.value)) return { ...rest, parameters, information };

  const last = parameters.length - 1;
  const precision = parameters[last];
  const jacobian = Matrix.eye(parameters.length, parameters.length, -precision);
  parameters.forEach((value, i) => jacobian.set(i, last, -value));
  return {
    ...rest,
    parameters: parameters.map((value, i) => (i === last ? -Math.log(precision) : -value / precision)),
    information: jacobian.transpose().mmul(information).mmul(jacobian),
  };
}
