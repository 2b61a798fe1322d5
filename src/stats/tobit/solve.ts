import { Matrix } from 'ml-matrix';
import { InputError } from '../../common/errors.js';
import { counted } from '../../common/text.js';
import { type Axis, recipeMatrix } from '../basis.js';
import type { Frame } from '../frame.js';
import { factor, squareRoot } from '../linear.js';
import type { Maximum } from '../newton.js';
import { fitConstantScale } from './constant-scale.js';
import { identify, identifyScale, type Problem } from './identify.js';
import type { Settings } from './options.js';
import { RowTerms } from './row-terms.js';
import { observedWeight, toSample } from './sample.js';
import { type Clusters, scoreVariance, toClusters } from './sandwich.js';
import { fitVaryingScale } from './varying-scale.js';

/** A fitted model, still in the axes that it was computed in. The parameters are (β, δ) with log σ = v′δ. */
export interface Solution extends Pick<Maximum, 'parameters' | 'value' | 'iterations'> {
  problem: Problem;
  scaleAxes: Axis[];
  clusters?: Clusters;
  covarianceRoot: Matrix;
}

function notConverged(iterations: number, hasScale: boolean): InputError {
  const remedy = hasScale
    ? 'Sigma may be going to zero in a group that the scale terms single out: remove or merge the scale terms that cover few rows.'
    : 'Look for extreme values in the terms and weights, or allow more with --max-iterations.';
  return new InputError(`The fit did not converge in ${counted(iterations, 'iteration')}. ${remedy}`);
}

/** The one scale axis of a model with constant σ: 1 in every row. */
function constantAxis(length: number): Axis {
  return { source: 0, values: new Float64Array(length), shift: -1, scale: 1, recipe: Float64Array.of(1) };
}

export function solveTobit(frame: Frame, formula: string, settings: Settings): Solution {
  const problem = identify(toSample(frame, formula, settings), settings);
  const { sample } = problem;
  const clusters = settings.cluster === undefined ? undefined : toClusters(sample.frame, settings.cluster);
  let maximum = fitConstantScale(problem, settings.maxIterations);
  if (!maximum.converged) throw notConverged(maximum.iterations, false);

  const scale = sample.scale ? identifyScale(sample) : { axes: [constantAxis(sample.y.length)], dropped: [] };
  problem.dropped.push(...scale.dropped);
  if (sample.scale) maximum = fitVaryingScale(problem, scale.axes, maximum.parameters, settings.maxIterations);
  const { parameters, value, iterations } = maximum;
  const information = maximum.converged && factor(maximum.information);
  if (!information) throw notConverged(iterations, sample.scale !== undefined);

  let meat = maximum.information;
  if (settings.se === 'robust') {
    const terms = new RowTerms(problem, scale.axes);
    const fill = (rows: Uint32Array): void => {
      terms.load(rows, parameters);
      terms.toScores(rows.length);
    };
    meat = scoreVariance({ terms, length: sample.y.length, width: terms.width, fill }, settings.weightsKind, clusters);
  }
  const covarianceRoot = information.solve(squareRoot(meat));
  return { problem, scaleAxes: scale.axes, clusters, parameters, value, iterations, covarianceRoot };
}

/**
 * The solution in the user's own columns and units. The outcome's axis is y′ = r y + Σ rᵢxᵢ, so the coefficient of xᵢ
 * is (Σ bⱼ recipeⱼᵢ − rᵢ) / r, σ is σ′ / r, and each uncensored row's density gains a factor r.
 */
export function inUserUnits({ problem, scaleAxes, parameters, value, covarianceRoot }: Solution): {
  estimates: number[];
  root: Matrix;
  logLikelihood: number;
} {
  const meanAxes = problem.axes.slice(0, -1);
  const outcome = problem.axes.at(-1)!;
  const outcomeScale = outcome.recipe[outcome.source];
  const map = Matrix.zeros(parameters.length, parameters.length)
    .setSubMatrix(recipeMatrix(meanAxes).div(outcomeScale), 0, 0)
    .setSubMatrix(recipeMatrix(scaleAxes), meanAxes.length, meanAxes.length);
  const offsets = [...meanAxes.map(({ source }) => outcome.recipe[source] / outcomeScale), Math.log(outcomeScale)];
  const mapped = map.mmul(Matrix.columnVector(Array.from(parameters))).getColumn(0);
  return {
    estimates: mapped.map((estimate, i) => estimate - (offsets[i] ?? 0)),
    root: map.mmul(covarianceRoot),
    logLikelihood: value + observedWeight(problem.sample) * Math.log(outcomeScale),
  };
}
