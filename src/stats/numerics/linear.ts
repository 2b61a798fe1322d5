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
  const scaled = symmetric(matrix.rows, (i, j) => matrix.get(i, j) * scales[i] * scales[j] + (i === j ? ridge : 0));
  if (!Number.isFinite(scaled.sum())) return undefined;
  const cholesky = new CholeskyDecomposition(scaled);
  if (!cholesky.isPositiveDefinite()) return undefined;
  return {
    solve: (right) => cholesky.solve(right.clone().mulColumnVector(scales)).mulColumnVector(scales),
    leastPivot: Math.min(...cholesky.lowerTriangularMatrix.diag()) ** 2,
  };
}

/** An R with R R′ equal to a symmetric matrix, which may be singular. Any negative eigenvalue is taken as zero. */
export function squareRoot(matrix: Matrix): Matrix {
  const scales = matrix.diag().map((value) => Math.sqrt(Math.abs(value)) || 1);
  const scaled = matrix.clone().divColumnVector(scales).divRowVector(scales);
  const { eigenvectorMatrix, realEigenvalues } = new EigenvalueDecomposition(scaled, { assumeSymmetric: true });
  const floor = 1e-14 * Math.max(...realEigenvalues);
  const lengths = realEigenvalues.map((value) => (value > floor ? Math.sqrt(value) : 0));
  return eigenvectorMatrix.mulRowVector(lengths).mulColumnVector(scales);
}

/** The symmetric matrix that has these entries on and under its diagonal. */
export function symmetric(size: number, entry: (row: number, column: number) => number): Matrix {
  const matrix = new Matrix(size, size);
  for (let i = 0; i < size; i++) for (let j = 0; j <= i; j++) matrix.set(i, j, entry(i, j)).set(j, i, entry(i, j));
  return matrix;
}

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** Adds `multiple` × `source` to `target`, and returns that. */
export function addMultiple(target: Float64Array, multiple: number, source: Float64Array): Float64Array {
  for (let i = 0; i < target.length; i++) target[i] += multiple * source[i];
  return target;
}

/** Cholesky's factorization of a matrix of cross-products that gains one column at a time. */
export class GrowingCholesky {
  private readonly lower: number[][] = [];

  private forward(right: readonly number[]): number[] {
    const solved: number[] = [];
    this.lower.forEach((row, i) => solved.push((right[i] - dot(solved, row)) / row[i]));
    return solved;
  }

  /**
   * Takes in a column, given its products with the earlier ones and its own sum of squares, provided that they leave
   * more than `leastShare` of those squares unexplained. Returns whether it did.
   */
  add(products: readonly number[], squares: number, leastShare: number): boolean {
    const row = this.forward(products);
    const unexplained = squares - dot(row, row);
    if (!(unexplained > leastShare * squares)) return false;
    this.lower.push([...row, Math.sqrt(unexplained)]);
    return true;
  }

  /** The least-squares slopes on the columns so far, for a column that has these products with them. */
  solve(products: readonly number[]): number[] {
    const slopes = this.forward(products);
    for (let i = slopes.length - 1; i >= 0; i--) {
      slopes[i] /= this.lower[i][i];
      for (let j = 0; j < i; j++) slopes[j] -= this.lower[i][j] * slopes[i];
    }
    return slopes;
  }
}
