import { total } from '../common/columns.js';

/** Pearson's r, or `null` where either series is constant to within rounding, or there are under three pairs. */
export function correlation(a: Float64Array, b: Float64Array): number | null {
  const varies = (values: Float64Array): boolean =>
    values.some((value) => Math.abs(value - values[0]) > 1e-11 * (1 + Math.abs(values[0])));
  if (a.length < 3 || !varies(a) || !varies(b)) return null;
  const [meanA, meanB] = [total(a) / a.length, total(b) / b.length];
  let [squaresA, squaresB, products] = [0, 0, 0];
  for (let row = 0; row < a.length; row++) {
    squaresA += (a[row] - meanA) ** 2;
    squaresB += (b[row] - meanB) ** 2;
    products += (a[row] - meanA) * (b[row] - meanB);
  }
  return Math.max(-1, Math.min(1, products / Math.sqrt(squaresA * squaresB)));
}

/** Ranks from 1, with ties sharing their mean rank. */
function ranks(values: Float64Array): Float64Array {
  const sorted = values.toSorted();
  const countBelow = (value: number, orEqual: boolean): number => {
    let [low, high] = [0, sorted.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (sorted[middle] < value || (orEqual && sorted[middle] === value)) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  return values.map((value) => (countBelow(value, false) + countBelow(value, true) + 1) / 2);
}

/** Spearman's rank correlation. */
export function rankCorrelation(a: Float64Array, b: Float64Array): number | null {
  return correlation(ranks(a), ranks(b));
}

function resampledSums(xs: Float64Array, rows: Uint32Array, counts: Float64Array, weightedYs: Float64Array): number[] {
  let sum = 0;
  let squares = 0;
  let products = 0;
  for (let i = 0; i < rows.length; i++) {
    const x = xs[rows[i]];
    const weighted = counts[i] * x;
    sum += weighted;
    squares += weighted * x;
    products += x * weightedYs[i];
  }
  return [sum, squares, products];
}

/** Pearson's r of one series with each of several others, on resamples given as a count for each row. */
export function resampledCorrelations(
  actual: Float64Array,
  others: readonly Float64Array[],
): (rows: Uint32Array, counts: Float64Array) => number[] {
  const centred = (values: Float64Array): Float64Array => {
    const middle = values.toSorted()[values.length >> 1];
    return values.map((value) => value - middle);
  };
  const ys = centred(actual);
  const series = others.map(centred);
  const weighted = new Float64Array(actual.length);
  return (rows, counts) => {
    const { length } = rows;
    let [n, sumY, sumYY] = [0, 0, 0];
    for (let i = 0; i < length; i++) {
      weighted[i] = counts[i] * ys[rows[i]];
      n += counts[i];
      sumY += weighted[i];
      sumYY += weighted[i] * ys[rows[i]];
    }
    return series.map((xs) => {
      const [sumX, sumXX, sumXY] = resampledSums(xs, rows, counts, weighted);
      const [spreadX, spreadY] = [n * sumXX - sumX * sumX, n * sumYY - sumY * sumY];
      return spreadX > 1e-12 * n * sumXX && spreadY > 1e-12 * n * sumYY
        ? (n * sumXY - sumX * sumY) / Math.sqrt(spreadX * spreadY)
        : NaN;
    });
  };
}
