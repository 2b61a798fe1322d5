import { EigenvalueDecomposition } from 'ml-matrix';
import { symmetric } from './linear.js';

/** 1 / Σ pⱼ(at)² over the first `count` orthonormal Hermite polynomials. It stays accurate for the tiniest weights. */
function weightAt(at: number, count: number): number {
  let [earlier, current, squares] = [0, 1, 1];
  for (let j = 1; j < count; j++) {
    [earlier, current] = [current, (at * current - Math.sqrt(j - 1) * earlier) / Math.sqrt(j)];
    squares += current * current;
  }
  return 1 / squares;
}

/**
 * Gauss–Hermite points for the mean of a function of a standard normal, exact for polynomials of degree under
 * 2 × `count`. They are the eigenvalues of the Hermite recurrence (Golub and Welsch 1969). Up to 300 can be had.
 */
export function normalNodes(count: number): { at: number; weight: number }[] {
  const recurrence = symmetric(count, (i, j) => (i === j + 1 ? Math.sqrt(i) : 0));
  const { realEigenvalues } = new EigenvalueDecomposition(recurrence, { assumeSymmetric: true });
  return realEigenvalues.map((at) => ({ at, weight: weightAt(at, count) }));
}
