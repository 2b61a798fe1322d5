import { Matrix, solve } from 'ml-matrix';
import { recipeMatrix } from '../../numerics/basis.js';
import { INTERCEPT, ONE, type Regressor } from '../../formula/regressors.js';
import type { Likelihood } from './row-terms.js';
import { observedWeight } from '../rows/sample.js';
import type { TobitModel } from '../types.js';

/** The design columns that a fit has kept, in the order of its parameters. */
export function keptColumns({
  problem: { axes, sample },
  scaleAxes,
}: Likelihood): Record<'mean' | 'logSigma', Regressor[]> {
  const scale = sample.scale ?? [{ name: INTERCEPT, term: INTERCEPT, value: ONE }];
  return {
    mean: axes.slice(0, -1).map(({ source }) => sample.mean[source]),
    logSigma: scaleAxes.map(({ source }) => scale[source]),
  };
}

export interface Units {
  /** The derivative of the user's parameters in those of the axes. */
  map: Matrix;
  toUser(parameters: Float64Array): number[];
  /** An earlier model's estimates as parameters of these axes. A coefficient that it lacks starts at zero. */
  fromModel(model: TobitModel): Float64Array;
  /** What the log-likelihood gains in the user's units. */
  gain: number;
}

/**
 * Translates between the axes and the user's own columns and units. The outcome's axis is y′ = r y + Σ rᵢxᵢ, so the
 * coefficient of xᵢ is (Σ bⱼ recipeⱼᵢ − rᵢ) / r, each σ is σ′ / r, and each uncensored row's density gains a factor r.
 */
export function unitsOf(likelihood: Likelihood): Units {
  const { problem, scaleAxes } = likelihood;
  const meanAxes = problem.axes.slice(0, -1);
  const outcome = problem.axes.at(-1)!;
  const outcomeScale = outcome.recipe[outcome.source];
  const hasRandom = problem.sample.random !== undefined;
  const count = meanAxes.length + scaleAxes.length + Number(hasRandom);
  const map = Matrix.eye(count, count, 1 / outcomeScale)
    .setSubMatrix(recipeMatrix(meanAxes).div(outcomeScale), 0, 0)
    .setSubMatrix(recipeMatrix(scaleAxes), meanAxes.length, meanAxes.length);
  const shifts = [...meanAxes.map(({ source }) => outcome.recipe[source] / outcomeScale), Math.log(outcomeScale)];

  return {
    map,
    gain: observedWeight(problem.sample) * Math.log(outcomeScale),
    toUser: (parameters) =>
      map
        .mmul(Matrix.columnVector(Array.from(parameters)))
        .getColumn(0)
        .map((estimate, i) => estimate - (shifts[i] ?? 0)),
    fromModel(model) {
      const kept = keptColumns(likelihood);
      const estimates = (['mean', 'logSigma'] as const).flatMap((part) =>
        kept[part].map(({ name }) => model[part].find((term) => term.name === name)?.coefficient ?? 0),
      );
      if (hasRandom) estimates.push(model.sigmaGroup ?? 0);
      const shifted = Matrix.columnVector(estimates.map((estimate, i) => estimate + (shifts[i] ?? 0)));
      return Float64Array.from(solve(map, shifted).getColumn(0));
    },
  };
}
