import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { totalOf } from '../../../common/columns.js';
import { InputError } from '../../../common/errors.js';
import { counted } from '../../../common/text.js';
import { dot } from '../../numerics/linear.js';
import { chiSquaredTail } from '../../laws/normal.js';
import { loadings } from './estimates.js';
import { modelOf } from '../prediction/predict.js';
import { fixedAt, independent, parseRestrictions } from './restrictions.js';
import type { ChiSquaredTest, TobitFit } from '../types.js';

/** Restrictions as text, such as `"a = b, c"`, or as the value that each named coefficient is said to have. */
export type Hypothesis = string | readonly string[] | Readonly<Record<string, number>>;

export function chiSquaredTest(statistic: number, df: number): ChiSquaredTest {
  return { statistic, df, p: chiSquaredTail(statistic, df) };
}

/**
 * Tests linear restrictions Rb = r on the coefficients b, by the distance (Rb − r)′(RVR′)⁻¹(Rb − r), where V is the
 * fit's own covariance. If they hold, it is chi-squared with one degree of freedom for each independent restriction.
 * Name coefficients as in `fit.covariance.names`; a formula term such as `factor(year)` stands for all of its.
 *
 * @example waldTest(fit, ['a', 'b']); waldTest(fit, 'a = b'); waldTest(fit, { tnc_excess: 1 });
 */
export function waldTest(fit: TobitFit, hypothesis: Hypothesis): ChiSquaredTest {
  const model = modelOf('waldTest', fit);
  const { mean, logSigma } = model;
  const terms = [...mean.map(({ term }) => term), ...logSigma.map(({ term }) => `scale:${term}`)];
  const testable = { terms, names: fit.covariance.names.slice(0, terms.length) };
  const forms = independent(
    typeof hypothesis === 'string' || Array.isArray(hypothesis)
      ? [hypothesis].flat().flatMap((text) => parseRestrictions(String(text), testable))
      : Object.entries(hypothesis).flatMap(([name, value]) => fixedAt(name, value, testable)),
  );
  if (forms.length === 0) throw new InputError('Name at least one coefficient to test.');

  // Each restriction is measured in its own standard errors, so that the units of the columns do not matter.
  const estimates = [...[...mean, ...logSigma].map(({ coefficient }) => coefficient), 1];
  const spreads = forms.map((form) => loadings(model, form.slice(0, -1)));
  const errors = spreads.map((spread) => Math.hypot(...spread));
  const gaps = forms.map((form, i) => dot(form, estimates) / errors[i]);
  const rows = new Matrix(spreads.map((spread, i) => Array.from(spread, (part) => part / errors[i] || 0)));
  const { diagonal, rightSingularVectors } = new SingularValueDecomposition(rows.transpose());
  if (forms.length >= (fit.clusters ?? Infinity) || !(Math.min(...diagonal) > 1e-12)) {
    throw new InputError(
      `The covariance cannot support a joint test of ${counted(forms.length, 'restriction')}. ` +
        'Test fewer, or use more clusters.',
    );
  }
  return chiSquaredTest(
    totalOf(diagonal, (size, j) => (dot(rightSingularVectors.getColumn(j), gaps) / size) ** 2),
    forms.length,
  );
}
