import { Matrix } from 'ml-matrix';
import { allRows } from '../../../common/order.js';
import { indexObjective } from '../../single-index.js';
import type { Shape } from '../../laws/shape.js';
import { dot, factor } from '../../numerics/linear.js';
import { type Maximum, maximize, type NewtonOptions, type Objective, trialStart } from '../../numerics/newton.js';
import { LOG_ROOT_TWO_PI, NORMAL } from '../../laws/normal.js';
import type { Problem } from '../rows/identify.js';
import { observedWeight } from '../rows/sample.js';

/** A large table is first fitted on this many of the rows that each step visits. */
const TRIAL_ROWS = 4096;

/**
 * Olsen's (1978) form of the likelihood, which is concave under normal and logistic errors. With p = (−β/σ, 1/σ) and a
 * row a = (x, y), the standardized error is p·a, and uncensored rows of total weight W add W log(1/σ). Under normal
 * errors the rest of their part is −p′Gp/2 − W log √(2π), where G is their cross-products, so only the censored rows
 * are visited. `rows` may be a sample, this `share` of those to visit.
 */
function olsen({ axes, gram, sample }: Problem, shape: Shape, rows: Uint32Array, share: number): Objective {
  const visited = indexObjective(shape, axes, rows, sample.sides, sample.weights);
  const weight = share * observedWeight(sample);
  const [observed, constant] = shape === NORMAL ? [Matrix.mul(gram, share), LOG_ROOT_TWO_PI] : [Matrix.mul(gram, 0), 0];
  const products = observed.to2DArray();
  const last = axes.length - 1;

  return (parameters, nearby) => {
    const precision = parameters[last];
    if (!(precision > 0)) return undefined;
    const { value, gradient, information } = visited(parameters, nearby)!;
    const pull = products.map((row) => dot(row, parameters));
    gradient[last] += weight / precision;
    if (!nearby) information.add(observed).set(last, last, information.get(last, last) + weight / precision ** 2);
    return {
      value: value + weight * (Math.log(precision) - constant) - dot(pull, parameters) / 2,
      gradient: gradient.map((slope, i) => slope - pull[i]),
      information,
    };
  };
}

/** Least squares on the uncensored rows where that is defined, carried further on a sample of the rows. */
function coldStart(problem: Problem, shape: Shape, rows: Uint32Array): Float64Array {
  const { gram, sample } = problem;
  const last = gram.rows - 1;
  const unit = Matrix.zeros(gram.rows, 1).set(last, 0, 1);
  const direction = factor(gram)?.solve(unit).getColumn(0);
  if (!direction) return Float64Array.from(unit.getColumn(0));
  const size = sample.sumWeights;
  const start = Float64Array.from(
    direction,
    (part) => part * Math.sqrt((shape.variance * size) / (2 * direction[last])),
  );
  const objectiveOn = (some: Uint32Array): Objective => olsen(problem, shape, some, some.length / rows.length);
  return trialStart(objectiveOn, rows, start, { count: TRIAL_ROWS, size });
}

/** (β, log σ) as Olsen's (−β/σ, 1/σ). */
function toOlsen(parameters: Float64Array): Float64Array {
  const precision = Math.exp(-parameters.at(-1)!);
  return parameters.map((value, i) => (i === parameters.length - 1 ? precision : -value * precision));
}

/** Fits normal or logistic errors with one σ for all rows. The start and the result are (β, log σ) in the problem's axes. */
export function fitConstantScale(
  problem: Problem,
  shape: Shape,
  options: NewtonOptions,
  start?: Float64Array,
): Omit<Maximum, 'gradient'> {
  const rows = shape === NORMAL ? problem.sample.censored : allRows(problem.sample.y.length);
  const from = start ? toOlsen(start) : coldStart(problem, shape, rows);
  const { parameters, information, ...rest } = maximize(olsen(problem, shape, rows, 1), from, options);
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
