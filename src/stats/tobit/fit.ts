import { InputError } from '../../common/errors.js';
import { counted } from '../../common/text.js';
import { type Frame, type TableInput, toFrame } from '../frame.js';
import { toEstimate } from './inference/estimates.js';
import { type Settings, tobitSettings } from './options.js';
import { randomSummary } from './random/summary.js';
import { type Shortcuts, type Solution, solveTobit } from './solve/solve.js';
import type { Estimate, FittedTerm, Interval, TobitFit, TobitModel, TobitOptions } from './types.js';
import { keptColumns } from './solve/units.js';

/** Clustered errors from fewer groups than this are known to be too small. */
const FEW_CLUSTERS = 30;

/** σ from log σ: the error by the delta method, the interval by transforming that of the logarithm. */
function toSigma({ estimate, se, lower, upper }: Estimate): Interval {
  return { estimate: Math.exp(estimate), se: Math.exp(estimate) * se, lower: Math.exp(lower), upper: Math.exp(upper) };
}

function toModel(solution: Solution, settings: Settings): TobitModel {
  const { problem, units, parameters, covarianceRoot } = solution;
  const { sample, separated, undetermined } = problem;
  const estimates = units.toUser(parameters);
  const { mean, logSigma } = keptColumns(solution);
  const terms = [...mean, ...logSigma].map(({ name, term, value }, i): FittedTerm => ({
    name,
    term,
    coefficient: estimates[i],
    value,
  }));
  return {
    options: { ...settings, ...(sample.random !== undefined && { random: sample.random }) },
    mean: terms.slice(0, mean.length),
    logSigma: terms.slice(mean.length),
    factors: sample.factors,
    ...(sample.offsets.length > 0 && { offsets: sample.offsets.map(({ name, value }) => ({ name, value })) }),
    ...(solution.random && { sigmaGroup: estimates.at(-1) }),
    ...(separated.length > 0 && { separated }),
    ...(undetermined.length > 0 && { undetermined }),
    covarianceRoot: units.map.mmul(covarianceRoot).to2DArray(),
  };
}

/** The covariance in the user's units. An indefinite two-way one stands as it is while its variances are positive. */
function covarianceOf({ units: { map }, covarianceRoot, indefinite }: Solution, warnings: string[]): number[][] {
  const root = map.mmul(covarianceRoot);
  const raw = indefinite && map.mmul(indefinite).mmul(map.transpose());
  const isUsable = raw?.diag().every((variance) => variance > 0);
  if (raw) {
    warnings.push(
      'The two-way covariance is not positive definite, as happens when one way has few clusters. Its negative ' +
        `part is taken as zero in ${isUsable ? '' : 'the standard errors, '}tests and effects.`,
    );
  }
  return (isUsable ? raw! : root.mmul(root.transpose())).to2DArray();
}

function cautions({ problem: { sample }, clusters }: Solution, { left, right, dist = 'normal' }: Settings): string[] {
  const fewest = Math.min(...clusters.map(({ count }) => count));
  const method = dist === 'normal' && sample.random === undefined ? 'least squares' : 'an ordinary regression';
  return [
    fewest < FEW_CLUSTERS && `With only ${counted(fewest, 'cluster')}, clustered errors tend to be too small.`,
    sample.censored.length === 0 &&
      (left !== null || right !== null) &&
      `No row is censored, so this is ${method}. If you expected some, check --left and --right.`,
  ].filter((warning) => warning !== false);
}

/** Whether a reader that knows only normal errors and fixed limits would predict wrongly from a model. */
function needsVersion2({ options: { dist = 'normal', left, right }, offsets, sigmaGroup }: TobitModel): boolean {
  const hasOwnLimits = typeof left === 'string' || typeof right === 'string';
  return dist !== 'normal' || hasOwnLimits || offsets !== undefined || sigmaGroup !== undefined;
}

/**
 * Fits the censored regression y = min(right, max(left, x′β + σε)) by maximum likelihood.
 * Throws an `InputError` that gives the cause when the model cannot be fitted.
 *
 * @example
 * const fit = fitTobit({ y: [0, 0, 1, 3, 2], x: [1, 3, 2, 4, 5] }, 'y ~ x');
 * fit.coefficients.x.estimate;
 */
export function fitTobit(table: TableInput, formula: string, options: TobitOptions = {}): TobitFit {
  return fitFrame(toFrame(table), formula, options);
}

export function fitFrame(
  frame: Frame,
  formula: string,
  options: TobitOptions = {},
  { quick }: Pick<Shortcuts, 'quick'> = {},
): TobitFit {
  const settings = tobitSettings(options, frame.names);
  const solution = solveTobit(frame, formula, settings, { start: options.start?.model, quick });
  const { problem, logLikelihood } = solution;
  const { sample } = problem;
  const model = toModel(solution, settings);
  const warnings = [...new Set(sample.warnings), ...cautions(solution, settings)];
  const matrix = covarianceOf(solution, warnings);
  const terms = [...model.mean, ...model.logSigma];
  if (!terms.every(({ coefficient }, i) => Number.isFinite(matrix[i][i] + coefficient) && matrix[i][i] > 0)) {
    throw new InputError(
      'The estimates are too large or too small to hold in a number. Change the units of the columns.',
    );
  }

  const errors = matrix.map((row, i) => Math.sqrt(row[i]));
  const rows = terms.map(
    ({ name, coefficient }, i) => [name, toEstimate(coefficient, errors[i], settings.level)] as const,
  );
  const meanCount = model.mean.length;
  const names = [
    ...model.mean.map(({ name }) => name),
    ...(sample.scale ? model.logSigma.map(({ name }) => `scale:${name}`) : ['log(sigma)']),
    ...(solution.random ? ['sigmaGroup'] : []),
  ];
  const observations = settings.weightsKind === 'frequency' ? sample.sumWeights : sample.y.length;
  const clusterCounts = solution.clusters.map(({ count }) => count);
  return {
    formatVersion: needsVersion2(model) ? 2 : 1,
    formula,
    n: sample.y.length,
    leftCensored: sample.leftCensored,
    rightCensored: sample.censored.length - sample.leftCensored,
    sumWeights: sample.sumWeights,
    omitted: sample.omitted,
    logLikelihood,
    aic: 2 * names.length - 2 * logLikelihood,
    bic: Math.log(observations) * names.length - 2 * logLikelihood,
    converged: true,
    iterations: solution.iterations,
    errors: clusterCounts.length > 0 ? 'clustered' : settings.se,
    ...(clusterCounts.length > 0 && { clusters: Math.min(...clusterCounts) }),
    ...(clusterCounts.length > 1 && { clusterCounts }),
    coefficients: Object.fromEntries(rows.slice(0, meanCount)),
    ...(sample.scale ? { scale: Object.fromEntries(rows.slice(meanCount)) } : { sigma: toSigma(rows[meanCount][1]) }),
    ...(solution.random && randomSummary(solution, model, errors.at(-1)!)),
    covariance: { names, matrix },
    dropped: problem.dropped,
    warnings,
    model,
  };
}

/** Recovers a fit's rows and working values, for the statistics that need its data. */
export function resolve(caller: string, fit: TobitFit, table: TableInput | Frame): Solution {
  const frame = toFrame(table);
  const solution = solveTobit(frame, fit.formula, tobitSettings(fit.model.options, frame.names), { start: fit.model });
  const tolerance = (solution.random ? 1e-5 : 1e-8) * (1 + Math.abs(fit.logLikelihood));
  const isSame = Math.abs(solution.logLikelihood - fit.logLikelihood) <= tolerance;
  if (isSame && solution.problem.sample.y.length === fit.n) return solution;
  throw new InputError(`${caller} needs the table that the model was fitted on, and this is another.`);
}
