import { EigenvalueDecomposition, Matrix } from 'ml-matrix';

/**
 * Gauss–Hermite points for the mean of a function of a standard normal, exact for polynomials of degree under
 * 2 × `count`. They are the eigenvalues of the Hermite recurrence (Golub and Welsch 1969).
 */
export function normalNodes(count: number): { at: number; weight: number }[] {
  const recurrence = Matrix.zeros(count, count);
  for (let i = 1; i < count; i++) recurrence.set(i, i - 1, Math.sqrt(i)).set(i - 1, i, Math.sqrt(i));
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(recurrence, { assumeSymmetric: true });
  return realEigenvalues.map((at, i) => ({ at, weight: eigenvectorMatrix.get(0, i) ** 2 }));
}
