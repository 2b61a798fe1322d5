const GOLDEN = (Math.sqrt(5) - 1) / 2;
const SCAN_POINTS = 6;

/**
 * Where a function is greatest between two bounds, to within `tolerance`. A coarse scan picks the hill, and a
 * golden-section search climbs it. A maximum at a bound is found exactly.
 */
export function maximizeBetween(value: (at: number) => number, least: number, most: number, tolerance: number): number {
  if (!(most > least)) return least;
  const step = (most - least) / SCAN_POINTS;
  let [best, highest] = [least, -Infinity];
  const tried = (at: number): number => {
    const height = value(at);
    if (height > highest) {
      best = at;
      highest = height;
    }
    return height;
  };
  for (let i = 0; i <= SCAN_POINTS; i++) tried(i === SCAN_POINTS ? most : least + i * step);
  let low = Math.max(least, best - step);
  let high = Math.min(most, best + step);
  let left = tried(high - GOLDEN * (high - low));
  let right = tried(low + GOLDEN * (high - low));
  while (high - low > tolerance) {
    if (left > right) {
      high = low + GOLDEN * (high - low);
      right = left;
      left = tried(high - GOLDEN * (high - low));
    } else {
      low = high - GOLDEN * (high - low);
      left = right;
      right = tried(low + GOLDEN * (high - low));
    }
  }
  return best;
}

/**
 * Where a function that never falls comes nearest to zero, searched for from `start`. The search ends once the function
 * is within `tolerance` of zero. Where it jumps over zero or never reaches it, `gap` says what is left.
 */
export function rootOfRising(
  gap: (at: number) => number,
  start: number,
  tolerance: number,
): { at: number; gap: number } {
  let low = { at: start, gap: gap(start) };
  let high = low;
  const isOpen = (): boolean => Math.min(Math.abs(low.gap), Math.abs(high.gap)) > tolerance;
  for (let reach = 0.01; reach < 1e12 && isOpen() && low.gap * high.gap > 0; reach *= 2) {
    if (low.gap > 0) [low, high] = [{ at: start - reach, gap: gap(start - reach) }, low];
    else [low, high] = [high, { at: start + reach, gap: gap(start + reach) }];
  }
  // False position crawls if one end of the bracket stays put, so such an end counts for less each time (Illinois).
  // `run` counts the steps in a row that have moved the upper end or, if it is negative, the lower one.
  let run = 0;
  for (let step = 1; step < 100 && isOpen() && low.gap * high.gap < 0; step++) {
    const [below, above] = [low.gap / 2 ** Math.max(0, run - 1), high.gap / 2 ** Math.max(0, -run - 1)];
    const at = low.at + ((high.at - low.at) * below) / (below - above);
    const point = { at, gap: gap(at) };
    if (point.gap < 0) [low, run] = [point, Math.min(0, run) - 1];
    else [high, run] = [point, Math.max(0, run) + 1];
  }
  return Math.abs(low.gap) <= Math.abs(high.gap) ? low : high;
}
