import { InputError } from '../../common/errors.js';
import { counted } from '../../common/text.js';
import { INTERCEPT, ONE, type Regressor } from '../formula/regressors.js';
import { type Frame, type TableInput, toFrame } from '../frame.js';
import { normalQuantile, twoSidedP } from '../normal.js';
import { settle } from './options.js';
import { inUserUnits, type Solution, solveTobit } from './solve.js';
import type { Estimate, FittedTerm, Interval, TobitFit, TobitOptions } from './types.js';

/** Clustered errors from fewer groups than this are known to be too small. */
const FEW_CLUSTERS = 30;

export function toEstimate(estimate: number, se: number, level: number): Estimate {
  const z = estimate === 0 ? 0 : estimate / se;
  const margin = normalQuantile(0.5 + level / 2) * se;
  return { estimate, se, z, p: twoSidedP(z), lower: estimate - margin, upper: estimate + margin };
}

/** σ from log σ: the error by the delta method, the interval by transforming that of the logarithm. */
function toSigma({ estimate, se, lower, upper }: Estimate): Interval {
  return { estimate: Math.exp(estimate), se: Math.exp(estimate) * se, lower: Math.exp(lower), upper: Math.exp(upper) };
}

/**
 * Fits the censored normal regression y = min(right, max(left, x′β + σε)) by maximum likelihood.
 * Throws an `InputError` that gives the cause when the model cannot be fitted.
 *
 * @example
 * const fit = fitTobit({ y: [0, 0, 1, 3, 2], x: [1, 3, 2, 4, 5] }, 'y ~ x');
 * fit.coefficients.x.estimate;
 */
export function fitTobit(table: TableInput, formula: string, options: TobitOptions = {}): TobitFit {
  return fitFrame(toFrame(table), formula, options);
}

export function fitFrame(frame: Frame, formula: string, options: TobitOptions = {}): TobitFit {
  const settings = settle(options);
  const solution = solveTobit(frame, formula, settings);
  const { problem, scaleAxes, clusters } = solution;
  const { sample } = problem;
  const { estimates, root, logLikelihood } = inUserUnits(solution);
  const covariance = root.mmul(root.transpose()).to2DArray();
  if (!covariance.every((row, i) => Number.isFinite(row[i] + estimates[i]) && row[i] > 0)) {
    throw new InputError(
      'The estimates are too large or too small to hold in a number. Change the units of the columns.',
    );
  }

  const meanCount = problem.axes.length - 1;
  const scaleColumns: Regressor[] = sample.scale ?? [{ name: INTERCEPT, term: INTERCEPT, value: ONE }];
  const terms = [
    ...problem.axes.slice(0, -1).map(({ source }) => sample.mean[source]),
    ...scaleAxes.map(({ source }) => scaleColumns[source]),
  ].map(({ name, term, value }, i): FittedTerm => ({ name, term, coefficient: estimates[i], value }));
  const rows = terms.map(
    ({ name }, i) => [name, toEstimate(estimates[i], Math.sqrt(covariance[i][i]), settings.level)] as const,
  );
  const scaleNames = sample.scale ? terms.slice(meanCount).map(({ name }) => `scale:${name}`) : ['log(sigma)'];

  const observations = settings.weightsKind === 'frequency' ? sample.sumWeights : sample.y.length;
  const warnings = [...sample.warnings];
  if (clusters && clusters.count < FEW_CLUSTERS) {
    warnings.push(`With only ${counted(clusters.count, 'cluster')}, clustered errors tend to be too small.`);
  }
  if (sample.censored.length === 0 && (settings.left !== null || settings.right !== null)) {
    warnings.push('No row is censored, so this is least squares. If you expected some, check --left and --right.');
  }
  return {
    formatVersion: 1,
    formula,
    n: sample.y.length,
    leftCensored: sample.leftCensored,
    rightCensored: sample.censored.length - sample.leftCensored,
    sumWeights: sample.sumWeights,
    omitted: sample.omitted,
    logLikelihood,
    aic: 2 * terms.length - 2 * logLikelihood,
    bic: Math.log(observations) * terms.length - 2 * logLikelihood,
    converged: true,
    iterations: solution.iterations,
    errors: clusters ? 'clustered' : settings.se,
    ...(clusters && { clusters: clusters.count }),
    coefficients: Object.fromEntries(rows.slice(0, meanCount)),
    ...(sample.scale ? { scale: Object.fromEntries(rows.slice(meanCount)) } : { sigma: toSigma(rows[meanCount][1]) }),
    covariance: { names: [...terms.slice(0, meanCount).map(({ name }) => name), ...scaleNames], matrix: covariance },
    dropped: problem.dropped,
    warnings,
    model: {
      options: settings,
      mean: terms.slice(0, meanCount),
      logSigma: terms.slice(meanCount),
      factors: sample.factors,
      covarianceRoot: root.to2DArray(),
    },
  };
}

/** Recovers a fit's rows and working values, for the statistics that need its data. */
export function resolve(caller: string, fit: TobitFit, frame: Frame): Solution {
  const solution = solveTobit(frame, fit.formula, settle(fit.model.options));
  if (Math.abs(inUserUnits(solution).logLikelihood - fit.logLikelihood) <= 1e-8 * (1 + Math.abs(fit.logLikelihood)))
    return solution;
  throw new InputError(`${caller} needs the table that the model was fitted on, and this is another.`);
}
