import { orderOf } from '../common/order.js';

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

/** Adds each complete pair to its group's sums, with both series measured from these origins. */
function addPairs(
  sums: Float64Array,
  a: Float64Array,
  b: Float64Array,
  origins: Float64Array,
  groupOf?: Uint32Array,
): void {
  const originA = origins[0];
  const originB = origins[1];
  for (let row = 0; row < a.length; row++) {
    const x = a[row] - originA;
    const y = b[row] - originB;
    if (Number.isNaN(x + y)) continue;
    const at = groupOf ? SUMS * groupOf[row] : 0;
    sums[at] += 1;
    sums[at + 1] += x;
    sums[at + 2] += y;
    sums[at + 3] += x * x;
    sums[at + 4] += y * y;
    sums[at + 5] += x * y;
  }
}

/** The means of two series over the rows where both have a value. */
function meansOf(a: Float64Array, b: Float64Array): Float64Array {
  let count = 0;
  let sumA = 0;
  let sumB = 0;
  for (let row = 0; row < a.length; row++) {
    if (Number.isNaN(a[row] + b[row])) continue;
    count++;
    sumA += a[row];
    sumB += b[row];
  }
  return Float64Array.of(sumA / count, sumB / count);
}

/** Whether the series whose squares are at this place in each group's sums varies by more than rounding. */
function varies(sums: Float64Array, place: number, mean: number): boolean {
  let count = 0;
  let squares = 0;
  for (let at = 0; at < sums.length; at += SUMS) {
    count += sums[at];
    squares += sums[at + place];
  }
  return Math.sqrt(squares / count) > 5e-12 * (1 + Math.abs(mean));
}

/**
 * For each group of rows, the count of complete pairs and their sums of x, y, x², y² and xy. Both series are measured
 * from their overall means, so that squares of large amounts lose no digits. By default all rows are one group.
 * The sums are all zero unless both series vary.
 */
export function sumsByGroup(a: Float64Array, b: Float64Array, groupOf?: Uint32Array, groups = 1): Float64Array {
  const sums = new Float64Array(SUMS * groups);
  const means = meansOf(a, b);
  addPairs(sums, a, b, means, groupOf);
  return varies(sums, 3, means[0]) && varies(sums, 4, means[1]) ? sums : sums.fill(0);
}

/** Pearson's r from a count of pairs and their sums of x, y, x², y² and xy. It is NaN where a series does not vary. */
export function correlationFromSums(n: number, x: number, y: number, xx: number, yy: number, xy: number): number {
  const spreadX = n * xx - x * x;
  const spreadY = n * yy - y * y;
  if (!(spreadX > 1e-12 * n * xx && spreadY > 1e-12 * n * yy)) return NaN;
  return Math.max(-1, Math.min(1, (n * xy - x * y) / Math.sqrt(spreadX * spreadY)));
}

/** Ranks from 1, with ties sharing their mean rank. A NaN stays NaN. */
export function ranks(values: Float64Array): Float64Array {
  const order = orderOf(values);
  const ranked = new Float64Array(values.length).fill(NaN);
  for (let first = 0, end = 1; first < order.length && !Number.isNaN(values[order[first]]); first = end++) {
    while (end < order.length && values[order[end]] === values[order[first]]) end++;
    for (let place = first; place < end; place++) ranked[order[place]] = (first + end + 1) / 2;
  }
  return ranked;
}
