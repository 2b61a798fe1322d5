import { Matrix } from 'ml-matrix';
import { InputError } from '../common/errors.js';
import { allRows } from '../common/order.js';
import { type Axis, crossProducts, recipeMatrix, valuesOf } from './numerics/basis.js';
import { thinned } from './numerics/blocks.js';
import { indexObjective } from './single-index.js';
import { NORMAL } from './laws/normal.js';
import { decompose } from './numerics/decomposition.js';
import { LEFT, RIGHT } from './laws/shape.js';
import { factor } from './numerics/linear.js';
import { maximize, type Objective, QUICK, trialStart } from './numerics/newton.js';
import { findSeparation } from './separation.js';

export interface ProbitFit {
  /** One for each column that was not collinear with those before it. */
  coefficients: { source: number; estimate: number; se: number }[];
  logLikelihood: number;
}

/** A large table is first fitted on this many of its rows. */
const TRIAL_ROWS = 4096;

function isSeparated(axes: Axis[], rows: Uint32Array, signs: Int8Array): boolean {
  return Boolean(findSeparation(axes.map((axis) => valuesOf(axis, rows).map((value, i) => value * signs[rows[i]]))));
}

/** Fits P(event) = Φ(x′β) by maximum likelihood. The first column must be the intercept. */
export function fitProbit(
  columns: readonly Float64Array[],
  isEvent: (row: number) => boolean,
  quick = false,
): ProbitFit {
  const rows = allRows(columns[0].length);
  const signs = new Int8Array(rows.length).map((_, row) => (isEvent(row) ? LEFT : RIGHT));
  const axes = decompose(columns, { observed: rows, others: new Uint32Array() }, true).solid;
  const objectiveOn = (some: Uint32Array): Objective => indexObjective(NORMAL, axes, some, signs);

  // If some of the rows already pin down every coefficient, the others cannot send one to infinity.
  const trial = thinned(rows, TRIAL_ROWS);
  const isPinned = (factor(crossProducts(axes, trial))?.leastPivot ?? 0) > 1e-7 && !isSeparated(axes, trial, signs);
  if (!isPinned && isSeparated(axes, rows, signs))
    throw new InputError('The terms predict the event perfectly in some rows, so the probit has no finite estimates.');
  const zeros = new Float64Array(axes.length);
  const size = rows.length;
  const start = isPinned ? trialStart(objectiveOn, rows, zeros, { count: TRIAL_ROWS, size }) : zeros;
  const maximum = maximize(objectiveOn(rows), start, {
    size,
    maxIterations: 100,
    tolerance: 1e-12,
    ...(quick && QUICK),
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
