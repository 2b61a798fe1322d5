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
