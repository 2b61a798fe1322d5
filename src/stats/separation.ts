import { Matrix, solve } from 'ml-matrix';
import { total } from '../common/columns.js';
import { addMultiple } from './numerics/linear.js';

export interface Separation {
  direction: number[];
  /** Column values × direction in each row: positive where the row is separated, 0 where it is not. */
  margins: Float64Array;
}

/**
 * Looks for a direction d with A d ≥ 0 in every row and > 0 in some. Along it a censored likelihood rises for ever.
 *
 * By Stiemke's theorem there is none exactly when some strictly positive weights make the rows sum to zero. So this
 * minimizes |A′(1 + v)| over v ≥ 0, by Lawson and Hanson's non-negative least squares; whatever is left over is such
 * a direction. The columns of A should be of about unit size.
 */
export function findSeparation(columns: readonly Float64Array[]): Separation | undefined {
  const length = columns[0].length;
  const target = Matrix.columnVector(columns.map((column) => -total(column)));
  const rowsOf = (rows: number[]): Matrix => new Matrix(columns.map((column) => rows.map((row) => column[row])));
  let active: number[] = [];
  let weights: number[] = [];

  for (let round = 0; round < 100 + 20 * columns.length; round++) {
    const reached = active.length ? rowsOf(active).mmul(Matrix.columnVector(weights)) : Matrix.zeros(columns.length, 1);
    const residual = reached.sub(target);
    if (residual.norm() < 1e-9 * length) return undefined;
    const direction = residual.div(residual.norm()).getColumn(0);
    const margins = new Float64Array(length);
    columns.forEach((column, j) => addMultiple(margins, direction[j], column));
    const worst = margins.reduce((least, margin, row) => (margin < margins[least] ? row : least), 0);
    if (margins[worst] > -1e-9) return { direction, margins: margins.map((margin) => (margin > 1e-7 ? margin : 0)) };

    active.push(worst);
    weights.push(0);
    while (active.length > 0) {
      const wanted = solve(rowsOf(active), target, true).getColumn(0);
      const room = wanted.map((value, i) => (value > 0 ? 1 : weights[i] / (weights[i] - value || 1)));
      const step = Math.min(...room);
      weights = weights.map((weight, i) =>
        wanted[i] <= 0 && room[i] === step ? 0 : weight + step * (wanted[i] - weight),
      );
      active = active.filter((_, i) => weights[i] > 0);
      weights = weights.filter((weight) => weight > 0);
      if (step === 1) break;
    }
  }
  return undefined;
}
