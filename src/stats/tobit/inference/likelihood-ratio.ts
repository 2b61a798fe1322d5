import { InputError } from '../../../common/errors.js';
import { type Frame, type TableInput } from '../../frame.js';
import { chiSquaredTail } from '../../laws/normal.js';
import { resolve } from '../fit.js';
import { chiSquaredTest } from './hypotheses.js';
import { isNested, probeRows } from './nesting.js';
import { modelOf } from '../prediction/predict.js';
import type { ChiSquaredTest, TobitFit } from '../types.js';

const CALLER = 'likelihoodRatioTest';

function differentRows(first: TobitFit, second: TobitFit): InputError {
  const remedy =
    first.omitted.separated === second.omitted.separated
      ? "If one model's terms have missing values, remove those rows first, as --common-rows does."
      : 'A term separates some rows in one of them: remove those rows first, as --where can.';
  return new InputError(
    'A likelihood-ratio test needs the same outcome, rows, limits and weights in both fits, and these differ ' +
      `(they use ${first.n} and ${second.n} rows). ${remedy}`,
  );
}

function checkComparable(first: TobitFit, second: TobitFit): void {
  const describe = (fit: TobitFit): string => {
    const { left, right, weights } = modelOf(CALLER, fit).options;
    const outcome = fit.formula.split('~')[0].replace(/\s/g, '');
    return JSON.stringify([outcome, fit.n, fit.leftCensored, fit.rightCensored, left, right, weights]);
  };
  if (describe(first) !== describe(second)) throw differentRows(first, second);
  if ([first, second].some((fit) => fit.errors !== 'ordinary' || fit.model.options.weightsKind === 'sampling')) {
    throw new InputError(
      'A likelihood-ratio test is not valid with robust errors, clusters or sampling weights. Use a Wald test.',
    );
  }
  const [a, b] = [first, second].map(({ model }) => model.options);
  if ((a.dist ?? 'normal') !== (b.dist ?? 'normal') || a.df !== b.df)
    throw new InputError(
      'The models are not nested, since their errors follow different laws. Compare their AIC instead.',
    );
}

/** The rows of each fit, or made-up ones if there is no table. */
function rowsOf(small: TobitFit, large: TobitFit, table?: TableInput | Frame): Frame[] {
  if (!table) return new Array(2).fill(probeRows([small.model, large.model]));
  const [a, b] = [small, large].map((fit) => resolve(CALLER, fit, table).problem.sample.frame);
  for (let row = 0; row < a.length; row++) if (a.origin(row) !== b.origin(row)) throw differentRows(small, large);
  return [a, b];
}

/**
 * Twice the gain in log-likelihood from the smaller of two nested fits to the larger, in either order. If the smaller
 * is true, this is chi-squared with a degree of freedom for each parameter added. With `table`, nesting is checked on
 * the fitted rows; without it, the formulas must be nested whatever the data.
 */
export function likelihoodRatioTest(first: TobitFit, second: TobitFit, table?: TableInput | Frame): ChiSquaredTest {
  checkComparable(first, second);
  const [small, large] = [first, second].sort((a, b) => a.covariance.names.length - b.covariance.names.length);
  const df = large.covariance.names.length - small.covariance.names.length;
  const statistic = Math.max(0, 2 * (large.logLikelihood - small.logLikelihood));
  const [own, other] = [small, large].map(({ model }) => model.options.random);
  const [smallRows, largeRows] = rowsOf(small, large, table);
  if (
    df === 0 ||
    large.logLikelihood < small.logLikelihood - 1e-6 * (1 + Math.abs(small.logLikelihood)) ||
    (own ?? other) !== other ||
    !isNested({ model: small.model, frame: smallRows }, { model: large.model, frame: largeRows })
  ) {
    const ifUnsure = table ? '' : ' If it is the data that make them nested, give the table as a third argument.';
    throw new InputError(
      `The models are not nested: one must be a special case of the other. Compare their AIC instead.${ifUnsure}`,
    );
  }
  if (own === other || statistic === 0) return chiSquaredTest(statistic, df);
  // A variance of zero is at the edge of what is possible, so half of the time it uses up no degree of freedom.
  return { statistic, df, p: (chiSquaredTail(statistic, df) + (df > 1 ? chiSquaredTail(statistic, df - 1) : 0)) / 2 };
}
