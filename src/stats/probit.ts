import { Matrix } from 'ml-matrix';
import { rowsWhere } from '../common/columns.js';
import { InputError } from '../common/errors.js';
import { decompose, recipeMatrix } from './basis.js';
import { CensoredRows, LEFT, RIGHT } from './censored.js';
import { factor } from './linear.js';
import { maximize } from './newton.js';
import { findSeparation } from './separation.js';

export interface ProbitFit {
  /** One for each column that was not collinear with those before it. */
  coefficients: { source: number; estimate: number; se: number }[];
  logLikelihood: number;
}

/** Fits P(event) = Φ(x′β) by maximum likelihood. The first column must be the intercept. */
export function fitProbit(columns: readonly Float64Array[], isEvent: (row: number) => boolean): ProbitFit {
  const rows = rowsWhere(columns[0].length, () => true);
  const signs = Int8Array.from(rows, (row) => (isEvent(row) ? LEFT : RIGHT));
  const axes = decompose(columns, rows, new Uint32Array(), true).solid;
  if (findSeparation(axes.map(({ values }) => values.map((value, row) => value * signs[row])))) {
    throw new InputError('The terms predict the event perfectly in some rows, so the probit has no finite estimates.');
  }
  const likelihood = new CensoredRows(axes, rows, signs);
  const start = new Float64Array(axes.length);
  const maximum = maximize((parameters) => likelihood.evaluate(parameters), start, {
    size: rows.length,
    maxIterations: 100,
  });
  const information = maximum.converged && factor(maximum.information);
  if (!information) throw new InputError('The probit did not converge. Look for extreme values in its terms.');

  const map = recipeMatrix(axes);
  const estimates = map.mmul(Matrix.columnVector(Array.from(maximum.parameters))).getColumn(0);
  const variances = map.mmul(information.solve(map.transpose())).diag();
  return {
    coefficients: axes.map(({ source }, i) => ({ source, estimate: estimates[i], se: Math.sqrt(variances[i]) })),
    logLikelihood: maximum.value,
  };
}
