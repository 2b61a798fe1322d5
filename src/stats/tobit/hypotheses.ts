import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { totalOf } from '../../common/columns.js';
import { InputError } from '../../common/errors.js';
import { counted, quote, suggestion } from '../../common/text.js';
import { columnsOf } from '../formula/expression.js';
import { dot } from '../linear.js';
import { chiSquaredTail } from '../normal.js';
import { modelOf } from './predict.js';
import type { ChiSquaredTest, TobitFit } from './types.js';

export function chiSquaredTest(statistic: number, df: number): ChiSquaredTest {
  return { statistic, df, p: chiSquaredTail(statistic, df) };
}

/**
 * Tests that coefficients are all zero, or equal to given values: (b − b₀)′V⁻¹(b − b₀), with the fit's own kind of
 * errors. Name coefficients as in `fit.covariance.names`; a formula term such as `factor(year)` stands for all of its.
 *
 * @example waldTest(fit, ['a', 'b']); waldTest(fit, { tnc_excess: 1 });
 */
export function waldTest(
  fit: TobitFit,
  hypothesis: readonly string[] | Readonly<Record<string, number>>,
): ChiSquaredTest {
  const { mean, logSigma, covarianceRoot } = modelOf('waldTest', fit);
  const { names } = fit.covariance;
  const groups = [...mean.map(({ term }) => term), ...logSigma.map(({ term }) => `scale:${term}`)];
  const stated: [string, number][] =
    typeof hypothesis === 'string' || Array.isArray(hypothesis)
      ? [hypothesis].flat().map((name) => [name, 0])
      : Object.entries(hypothesis);
  const tested = new Map<number, number>();
  for (const [name, value] of stated) {
    const found = names.flatMap((other, i) => (other === name || groups[i] === name ? [i] : []));
    if (found.length === 0)
      throw new InputError(`The fit has no coefficient ${quote(name)}. ${suggestion(name, names)}`);
    if (!Number.isFinite(value)) throw new InputError(`The value to test ${quote(name)} against must be a number.`);
    for (const i of found) tested.set(i, value);
  }
  if (tested.size === 0) throw new InputError('Name at least one coefficient to test.');

  const terms = [...mean, ...logSigma];
  const errorOf = (i: number): number => Math.hypot(...covarianceRoot[i]);
  const gaps = [...tested].map(([i, value]) => (terms[i].coefficient - value) / errorOf(i));
  const rows = new Matrix([...tested.keys()].map((i) => covarianceRoot[i].map((part) => part / errorOf(i))));
  const { diagonal, rightSingularVectors } = new SingularValueDecomposition(rows.transpose());
  if (tested.size >= (fit.clusters ?? Infinity) || !(Math.min(...diagonal) > 1e-12)) {
    throw new InputError(
      `The covariance cannot support a joint test of ${counted(tested.size, 'coefficient')}. Test fewer, or use more clusters.`,
    );
  }
  return chiSquaredTest(
    totalOf(diagonal, (size, j) => (dot(rightSingularVectors.getColumn(j), gaps) / size) ** 2),
    tested.size,
  );
}

/** Twice the gain in log-likelihood from the smaller of two nested fits to the larger. Their order does not matter. */
export function likelihoodRatioTest(first: TobitFit, second: TobitFit): ChiSquaredTest {
  const describe = (fit: TobitFit): string => {
    const { left, right, weights } = modelOf('likelihoodRatioTest', fit).options;
    const outcome = fit.formula.split('~')[0].replace(/\s/g, '');
    return JSON.stringify([outcome, fit.n, fit.leftCensored, fit.rightCensored, left, right, weights]);
  };
  if (describe(first) !== describe(second)) {
    throw new InputError(
      `A likelihood-ratio test needs the same outcome, rows, limits and weights in both fits, and these differ (they use ${first.n} ` +
        `and ${second.n} rows). If one model's terms have missing values, remove those rows first.`,
    );
  }
  if ([first, second].some((fit) => fit.errors !== 'ordinary' || fit.model.options.weightsKind === 'sampling')) {
    throw new InputError(
      'A likelihood-ratio test is not valid with robust errors, clusters or sampling weights. Use a Wald test.',
    );
  }
  const [small, large] = [first, second].sort((a, b) => a.covariance.names.length - b.covariance.names.length);
  const df = large.covariance.names.length - small.covariance.names.length;
  const statistic = 2 * (large.logLikelihood - small.logLikelihood);
  const columns = (fit: TobitFit): string[] =>
    columnsOf([...fit.model.mean, ...fit.model.logSigma].map(({ value }) => value));
  if (df === 0 || statistic < -1e-6 || !columns(small).every((name) => columns(large).includes(name))) {
    throw new InputError(
      'The models are not nested: one must be the other with terms removed. Compare their AIC or BIC instead.',
    );
  }
  return chiSquaredTest(Math.max(0, statistic), df);
}
