import { Matrix } from 'ml-matrix';
import { totalOf } from '../../../common/columns.js';
import { InputError, RowError } from '../../../common/errors.js';
import { allRows } from '../../../common/order.js';
import { counted, quote } from '../../../common/text.js';
import { thinned } from '../../numerics/blocks.js';
import { firstVarying, type Groups, membersOf, toGroups } from '../../groups.js';
import { factor } from '../../numerics/linear.js';
import { type Maximum, maximize, type NewtonOptions } from '../../numerics/newton.js';
import { clusterNames, MOST_QUADRATURE_POINTS, type Settings } from '../options.js';
import type { Likelihood } from '../solve/row-terms.js';
import type { Sample } from '../rows/sample.js';
import type { Vectors } from '../solve/sandwich.js';
import { packGroups } from './group-rows.js';
import { type RandomLikelihood, randomLikelihood } from './likelihood.js';

export interface RandomFit extends Omit<Maximum, 'gradient'> {
  groups: number;
  points: number;
  /** The log-likelihood's gain over the pooled fit. */
  gain: number;
  scores: Vectors;
}

interface Context {
  pooled: Pick<Maximum, 'parameters' | 'value'>;
  clusters: Groups[];
  options: NewtonOptions;
  start?: Float64Array;
}

const FIRST_POINTS = 8;

/** A large table is first fitted on this many of its groups, and the number of points is chosen on them. */
const TRIAL_GROUPS = 1500;

/** Points are added until more would move the estimates by less than this many standard errors. */
const SETTLED = 1e-5;

/** The same for a trial. The standard errors of a large table are so small that this still gives five digits. */
const SETTLED_IN_TRIAL = 2e-4;

/** If more points would move the estimates by this many standard errors, and cannot be had, the user is told. */
const UNSETTLED = 1e-2;

const MORE_POINTS = ' Leave out --quadrature-points, and enough are chosen.';

function groupsOf({ frame, random, warnings, weights, y }: Sample, settings: Settings, clusters: Groups[]): Groups {
  const name = quote(random);
  const groups = toGroups(frame.column(random!));
  warnings.push(...groups.warnings(random!));
  if (groups.count === 1)
    throw new InputError(
      `Column ${name} has only one group, and a random intercept needs several. Name another column.`,
    );
  if (groups.count === y.length) {
    throw new InputError(
      `Every group of ${name} has a single usable row, so its intercept cannot be told from that row's error. ` +
        'Name a column whose values repeat, or remove the random intercept.',
    );
  }
  const refuseVarying = (values: ArrayLike<number>, column: unknown, rule: string): void => {
    const row = firstVarying(groups, values);
    if (row < 0) return;
    const cause = `${quote(column)} changes within the group ${quote(frame.column(random!).values[row])} of ${name}`;
    throw new RowError(frame.origin(row), `${cause}. With a random intercept, ${rule}.`);
  };
  if (settings.weightsKind === 'sampling')
    refuseVarying(weights!, settings.weights, 'all the rows of a group must have the same sampling weight');
  clusterNames(settings).forEach((column, i) =>
    refuseVarying(clusters[i].ids, column, 'each group must lie within one cluster'),
  );
  return groups;
}

/** Gives the intercept about a third of the pooled fit's variance. */
function splitVariance({ problem, shape }: Likelihood, pooled: Float64Array): Float64Array {
  const logSigma = problem.axes.length - 1;
  const start = Float64Array.of(...pooled, 0.6 * Math.exp(pooled[logSigma]) * Math.sqrt(Math.min(shape.variance, 4)));
  start[logSigma] += Math.log(0.8);
  return start;
}

/** How far twice the points would move a maximum, in standard errors of a sample with `weight` for each row. */
function shiftFromDoubling(
  likelihood: RandomLikelihood,
  parameters: Float64Array,
  points: number,
  weight: number,
): number {
  const other = points < MOST_QUADRATURE_POINTS ? Math.min(2 * points, MOST_QUADRATURE_POINTS) : (3 * points) / 4;
  const [coarse, fine] = [points, other].map((count) => likelihood.evaluate(parameters, count));
  if (!coarse || !fine) return Infinity;
  const change = Matrix.columnVector(Array.from(fine.gradient, (slope, i) => slope - coarse.gradient[i]));
  const step = factor(fine.information)?.solve(change);
  return step ? Math.sqrt(change.dot(step) / weight) : Infinity;
}

function notConverged(iterations: number, { random }: Sample, { quadraturePoints }: Settings): InputError {
  return new InputError(
    `The fit with a random intercept did not converge in ${counted(iterations, 'iteration')}. Check that the outcome ` +
      `varies within the groups of ${quote(random)}. If it varies far less within them than between them, ` +
      `as amounts in dollars can, model a ratio or a logarithm.${quadraturePoints ? MORE_POINTS : ''}`,
  );
}

/** Fits y = x′β + σ_g z + σε, where z is a standard normal draw that all the rows of a group share. */
export function fitRandomIntercept(model: Likelihood, settings: Settings, context: Context): RandomFit {
  const { pooled, options } = context;
  const { sample } = model.problem;
  const members = membersOf(groupsOf(sample, settings, context.clusters));
  const likelihoodOf = (some: Uint32Array[]): RandomLikelihood =>
    randomLikelihood(packGroups(model, some, settings.weightsKind === 'sampling'), model.shape);
  const whole = likelihoodOf(members);
  const meanWeight = sample.sumWeights / sample.y.length;
  let points = settings.quadraturePoints ?? FIRST_POINTS;
  let shift = 0;
  const isLarge = members.length > 2 * TRIAL_GROUPS;
  const tolerance = isLarge ? 1e-8 : 1e-12;

  // The quadrature's gradient is not exactly that of its value, so small losses in the value are let pass.
  const climb = (likelihood: RandomLikelihood, start: Float64Array, own: Partial<NewtonOptions>): Maximum =>
    maximize((at) => likelihood.evaluate(at, points), start, { tolerance, noise: 1e-4, ...options, ...own });

  /** Climbs roughly, adding points until they no longer matter. */
  function settle(likelihood: RandomLikelihood, start: Float64Array, size: number): Maximum {
    for (let from = start; ; points = Math.min(Math.ceil(1.5 * points), MOST_QUADRATURE_POINTS)) {
      const rough = climb(likelihood, from, { size, tolerance: 1e-4, maxIterations: 25 });
      shift = shiftFromDoubling(likelihood, rough.parameters, points, meanWeight);
      const isLast =
        settings.quadraturePoints !== undefined || points >= (rough.converged ? MOST_QUADRATURE_POINTS : 60);
      if (isLast || (rough.converged && shift < (likelihood === whole ? SETTLED : SETTLED_IN_TRIAL))) return rough;
      if (rough.converged) from = rough.parameters;
    }
  }

  const first = context.start ?? splitVariance(model, pooled.parameters);
  const last = first.length - 1;
  let rough: Maximum | undefined;
  if (isLarge) {
    const some = Array.from(thinned(allRows(members.length), TRIAL_GROUPS), (group) => members[group]);
    rough = settle(likelihoodOf(some), first, meanWeight * totalOf(some, ({ length }) => length));
  }
  // At σ_g = 0 the slope is always zero, so a trial that ends near there says nothing about the other groups.
  if (!rough?.converged || Math.abs(rough.parameters[last]) < 0.1 * first[last]) {
    points = settings.quadraturePoints ?? FIRST_POINTS;
    rough = settle(whole, first, options.size);
  }
  const maximum = climb(whole, rough.parameters, {});
  if (!maximum.converged) throw notConverged(maximum.iterations, sample, settings);
  if (shift > UNSETTLED) {
    const size = Number.isFinite(shift) ? `about ${shift.toPrecision(1)} standard errors` : 'an unknown amount';
    const remedy = settings.quadraturePoints ? MORE_POINTS : '';
    sample.warnings.push(`With ${points} quadrature points, the estimates may be off by ${size}.${remedy}`);
  }

  const gain = maximum.value - pooled.value;
  const isAtZero = gain < 1e-9 * meanWeight;
  const parameters = isAtZero ? Float64Array.of(...pooled.parameters, 0) : maximum.parameters;
  const { information } = maximum;
  if (parameters[last] < 0) {
    parameters[last] *= -1;
    information.mulRow(last, -1).mulColumn(last, -1);
  }
  if (isAtZero) {
    sample.warnings.push(
      `The groups of ${quote(sample.random)} differ no more than chance would make them, so sigmaGroup is 0 and the ` +
        'estimates are those of the pooled fit.',
    );
  }
  return {
    ...maximum,
    ...(isAtZero && { value: pooled.value }),
    parameters,
    groups: members.length,
    points,
    gain: isAtZero ? 0 : gain,
    scores: whole.scores(parameters, points),
  };
}
