import { firstAtLeast } from '../common/columns.js';

/** How many sums `sumsByGroup` keeps for each group. */
export const SUMS = 6;

/**
 * Pearson's r of two series: their covariance over the product of their standard deviations. A pair with a NaN is
 * passed over. The result is `null` where either series is constant to within rounding, or there are under three pairs.
 */
export function correlation(a: Float64Array, b: Float64Array): number | null {
  const [n, x, y, xx, yy, xy] = sumsByGroup(a, b);
  const r = n < 3 ? NaN : correlationFromSums(n, x, y, xx, yy, xy);
  return Number.isNaN(r) ? null : r;
}

/** The means of two series over their complete pairs. There are none unless both vary by more than rounding. */
function centresOf(a: Float64Array, b: Float64Array): [number, number] | undefined {
  let count = 0;
  let sumA = 0;
  let sumB = 0;
  let leastA = Infinity;
  let leastB = Infinity;
  let mostA = -Infinity;
  let mostB = -Infinity;
  for (let row = 0; row < a.length; row++) {
    const x = a[row];
    const y = b[row];
    if (Number.isNaN(x + y)) continue;
    count++;
    sumA += x;
    sumB += y;
    if (x < leastA) leastA = x;
    if (x > mostA) mostA = x;
    if (y < leastB) leastB = y;
    if (y > mostB) mostB = y;
  }
  const varies = (least: number, most: number): boolean => most - least > 1e-11 * (1 + Math.abs(most));
  return varies(leastA, mostA) && varies(leastB, mostB) ? [sumA / count, sumB / count] : undefined;
}

/**
 * For each group of rows, the count of complete pairs and their sums of x, y, x², y² and xy. Both series are measured
 * from their overall means, so that squares of large amounts lose no digits. By default all rows are one group.
 */
export function sumsByGroup(a: Float64Array, b: Float64Array, groupOf?: Uint32Array, groups = 1): Float64Array {
  const sums = new Float64Array(SUMS * groups);
  const centres = centresOf(a, b);
  if (!centres) return sums;
  const [meanA, meanB] = centres;
  for (let row = 0; row < a.length; row++) {
    const x = a[row] - meanA;
    const y = b[row] - meanB;
    if (Number.isNaN(x + y)) continue;
    const at = groupOf ? SUMS * groupOf[row] : 0;
    sums[at] += 1;
    sums[at + 1] += x;
    sums[at + 2] += y;
    sums[at + 3] += x * x;
    sums[at + 4] += y * y;
    sums[at + 5] += x * y;
  }
  return sums;
}

/** Pearson's r from a count of pairs and their sums of x, y, x², y² and xy. It is NaN where a series does not vary. */
export function correlationFromSums(n: number, x: number, y: number, xx: number, yy: number, xy: number): number {
  const spreadX = n * xx - x * x;
  const spreadY = n * yy - y * y;
  if (!(spreadX > 1e-12 * n * xx && spreadY > 1e-12 * n * yy)) return NaN;
  return Math.max(-1, Math.min(1, (n * xy - x * y) / Math.sqrt(spreadX * spreadY)));
}

/** Ranks from 1, with ties sharing their mean rank. */
function ranks(values: Float64Array): Float64Array {
  const sorted = values.toSorted();
  const ranked = new Float64Array(values.length);
  // The mean rank of each run of equal values is kept at the run's first place.
  const rankAt = new Float64Array(values.length);
  for (let first = 0, end = 1; first < sorted.length; first = end++) {
    while (end < sorted.length && sorted[end] === sorted[first]) end++;
    rankAt[first] = (first + end + 1) / 2;
  }
  for (let row = 0; row < values.length; row++) ranked[row] = rankAt[firstAtLeast(sorted, values[row])];
  return ranked;
}

/** Spearman's rank correlation. */
export function rankCorrelation(a: Float64Array, b: Float64Array): number | null {
  return correlation(ranks(a), ranks(b));
}
