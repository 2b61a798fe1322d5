import { sampleCorrelation } from 'simple-statistics';

/** Pearson's r, or `null` where either series is constant to within rounding, or there are under three pairs. */
export function correlation(a: Float64Array, b: Float64Array): number | null {
  const varies = (values: Float64Array): boolean =>
    values.some((value) => Math.abs(value - values[0]) > 1e-11 * (1 + Math.abs(values[0])));
  if (a.length < 3 || !varies(a) || !varies(b)) return null;
  return Math.max(-1, Math.min(1, sampleCorrelation(Array.from(a), Array.from(b))));
}

/** Ranks from 1, with ties sharing their mean rank. */
function ranks(values: Float64Array): Float64Array {
  const order = Array.from(values.keys()).sort((a, b) => values[a] - values[b]);
  const result = new Float64Array(values.length);
  for (let start = 0, end = 0; start < order.length; start = end) {
    while (end < order.length && values[order[end]] === values[order[start]]) end++;
    for (let i = start; i < end; i++) result[order[i]] = (start + end + 1) / 2;
  }
  return result;
}

/** Spearman's rank correlation. */
export function rankCorrelation(a: Float64Array, b: Float64Array): number | null {
  return correlation(ranks(a), ranks(b));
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
  return (rows, counts) =>
    series.map((xs) => {
      let n = 0,
        sumX = 0,
        sumY = 0,
        sumXX = 0,
        sumXY = 0,
        sumYY = 0;
      for (let i = 0; i < rows.length; i++) {
        const x = xs[rows[i]];
        const y = ys[rows[i]];
        const count = counts[i];
        n += count;
        sumX += count * x;
        sumY += count * y;
        sumXX += count * x * x;
        sumXY += count * x * y;
        sumYY += count * y * y;
      }
      const [spreadX, spreadY] = [n * sumXX - sumX * sumX, n * sumYY - sumY * sumY];
      return spreadX > 1e-12 * n * sumXX && spreadY > 1e-12 * n * sumYY
        ? (n * sumXY - sumX * sumY) / Math.sqrt(spreadX * spreadY)
        : NaN;
    });
}
