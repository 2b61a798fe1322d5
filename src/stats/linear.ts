import { CholeskyDecomposition, EigenvalueDecomposition, Matrix } from 'ml-matrix';

/** A symmetric positive-definite matrix, factored. */
export interface Factored {
  solve(right: Matrix): Matrix;
  /** The least share of any column that the columns before it leave unexplained: 1 − R². */
  leastPivot: number;
}

/**
 * Cholesky's factorization, or `undefined` for a matrix that is not positive definite. Only the lower triangle is
 * read, and it is scaled to a unit diagonal first, so neither rounding asymmetry nor units matter.
 * `ridge` is added to that unit diagonal.
 */
export function factor(matrix: Matrix, ridge = 0): Factored | undefined {
  const scales = matrix.diag().map((value) => 1 / Math.sqrt(Math.abs(value) || 1));
  const scaled = new Matrix(matrix.rows, matrix.rows);
  for (let i = 0; i < matrix.rows; i++) {
    for (let j = 0; j <= i; j++) {
      const value = matrix.get(i, j) * scales[i] * scales[j] + (i === j ? ridge : 0);
      scaled.set(i, j, value).set(j, i, value);
    }
  }
  if (!Number.isFinite(scaled.sum())) return undefined;
  const cholesky = new CholeskyDecomposition(scaled);
  if (!cholesky.isPositiveDefinite()) return undefined;
  return {
    solve: (right) => cholesky.solve(right.clone().mulColumnVector(scales)).mulColumnVector(scales),
    leastPivot: Math.min(...cholesky.lowerTriangularMatrix.diag()) ** 2,
  };
}

/** An R with R R′ equal to a symmetric matrix that has no negative eigenvalue. The matrix may be singular. */
export function squareRoot(matrix: Matrix): Matrix {
  const scales = matrix.diag().map((value) => Math.sqrt(value) || 1);
  const scaled = matrix.clone().divColumnVector(scales).divRowVector(scales);
  const { eigenvectorMatrix, realEigenvalues } = new EigenvalueDecomposition(scaled, { assumeSymmetric: true });
  const floor = 1e-14 * Math.max(...realEigenvalues);
  const lengths = realEigenvalues.map((value) => (value > floor ? Math.sqrt(value) : 0));
  return eigenvectorMatrix.mulRowVector(lengths).mulColumnVector(scales);
}

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** Adds `multiple` × `source` to `target`. */
export function addMultiple(target: Float64Array, multiple: number, source: Float64Array): void {
  for (let i = 0; i < target.length; i++) target[i] += multiple * source[i];
}
