import type { Matrix } from 'ml-matrix';
import { InputError } from '../../../common/errors.js';
import { counted } from '../../../common/text.js';
import { shapeOf } from '../../laws/error-laws.js';
import type { Frame } from '../../frame.js';
import type { Groups } from '../../groups.js';
import { factor, squareRoot } from '../../numerics/linear.js';
import { type Maximum, type NewtonOptions, QUICK } from '../../numerics/newton.js';
import { Student } from '../../laws/student.js';
import { fitConstantScale } from './constant-scale.js';
import { fitGeneral } from './general.js';
import { identify, identifyScale } from '../rows/identify.js';
import { clusterNames, type Settings } from '../options.js';
import { fitRandomIntercept, type RandomFit } from '../random/fit.js';
import { type Likelihood, rowScores } from './row-terms.js';
import { toSample } from '../rows/sample.js';
import { scoreVariance, toClusters } from './sandwich.js';
import type { TobitModel } from '../types.js';
import { type Units, unitsOf } from './units.js';

/** A fitted model, still in the axes that it was computed in. The parameters are β, δ and any group σ. */
export interface Solution extends Likelihood, Pick<Maximum, 'parameters' | 'iterations'> {
  units: Units;
  logLikelihood: number;
  clusters: Groups[];
  random?: RandomFit;
  covarianceRoot: Matrix;
  /** A two-way covariance that has a negative eigenvalue, so that it is not the square of `covarianceRoot`. */
  indefinite?: Matrix;
}

/** Ways to save time that do not change the model. */
export interface Shortcuts {
  start?: TobitModel;
  /**
   * Stops a step or two early. The estimates are within about 0.02 standard errors, and the errors within a few
   * percent.
   */
  quick?: boolean;
}

/** Above this many rows, a last pass that would only polish the standard errors past six digits is not worth its time. */
const LARGE_SAMPLE = 16_384;

function notConverged(iterations: number, { scale, dist }: Settings): InputError {
  const remedy =
    scale !== undefined
      ? 'Sigma may be going to zero in a group that the scale terms single out: remove or merge the scale terms ' +
        'that cover few rows.'
      : dist === 't'
        ? 'With t errors, sigma goes to zero if the terms fit most rows exactly. Raise --df, or use --dist logistic.'
        : 'Look for extreme values in the terms and weights, or allow more with --max-iterations.';
  return new InputError(`The fit did not converge in ${counted(iterations, 'iteration')}. ${remedy}`);
}

/** Fits the model as if its rows were independent. A start that leads nowhere is given up for the usual one. */
function fitPooled(likelihood: Likelihood, options: NewtonOptions, start?: Float64Array): Omit<Maximum, 'gradient'> {
  const { problem, scaleAxes, shape } = likelihood;
  // The last step is always taken, so the tolerance only limits the standard errors: to about its square root.
  const tolerance = problem.sample.y.length > LARGE_SAMPLE ? 1e-12 : 1e-17;
  const maximum =
    !(shape instanceof Student) && scaleAxes.length === 1
      ? fitConstantScale(problem, shape, { tolerance, ...options }, start)
      : fitGeneral(likelihood, { tolerance, ...options }, start);
  return maximum.converged || !start ? maximum : fitPooled(likelihood, options);
}

export function solveTobit(frame: Frame, formula: string, settings: Settings, { start, quick }: Shortcuts): Solution {
  const problem = identify(toSample(frame, formula, settings), settings);
  const { sample } = problem;
  const clusters = clusterNames(settings).map((name) => toClusters(sample, name));
  const scale = identifyScale(sample);
  problem.dropped.push(...scale.dropped);
  const likelihood = { problem, scaleAxes: scale.axes, shape: shapeOf(settings) };
  const units = unitsOf(likelihood);

  const { maxIterations } = settings;
  const options = { size: sample.sumWeights, maxIterations, ...(quick && QUICK) };
  const from = start && units.fromModel(start);
  const pooled = fitPooled(likelihood, options, sample.random === undefined ? from : undefined);
  if (!pooled.converged) throw notConverged(pooled.iterations, settings);
  const random =
    sample.random === undefined
      ? undefined
      : fitRandomIntercept(likelihood, settings, {
          pooled,
          clusters,
          options,
          start: start?.sigmaGroup ? from : undefined,
        });
  const { parameters, value, iterations, information } = random ?? pooled;
  const inverse = factor(information);
  if (!inverse) throw notConverged(iterations, settings);
  // With t errors and many tied outcomes, the likelihood can level off on σ's way to zero, and seem to be at a peak.
  const logSigma = problem.axes.length - 1;
  const isFlat =
    settings.dist === 't' && information.get(logSigma, logSigma) < 1e-3 * (sample.sumWeights / sample.y.length);
  if (isFlat) throw notConverged(iterations, settings);

  const scores = random?.scores ?? rowScores(likelihood, parameters);
  const filling =
    settings.se === 'robust' ? scoreVariance(scores, parameters.length, settings.weightsKind, clusters) : information;
  const isIndefinite = clusters.length > 1 && !factor(filling, 1e-9);
  return {
    ...likelihood,
    units,
    clusters,
    random,
    parameters,
    iterations,
    logLikelihood: value + units.gain,
    covarianceRoot: inverse.solve(squareRoot(filling)),
    ...(isIndefinite && { indefinite: inverse.solve(inverse.solve(filling).transpose()) }),
  };
}
