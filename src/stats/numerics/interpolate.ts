/** The broken line through points with ascending `xs`, held level beyond its ends. */
export function interpolate(xs: ArrayLike<number>, ys: ArrayLike<number>, x: number): number {
  let low = 0;
  let high = xs.length - 1;
  if (x <= xs[low]) return ys[low];
  if (x >= xs[high]) return ys[high];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (xs[middle] <= x) low = middle;
    else high = middle;
  }
  return ys[low] + ((ys[high] - ys[low]) * (x - xs[low])) / (xs[high] - xs[low]);
}

/** The value of the last band that starts at or under x, or of the first band. */
export function bandValue<T>(bands: readonly { from: number; value: T }[], x: number): T {
  let band = bands.length - 1;
  while (band > 0 && x < bands[band].from) band--;
  return bands[band].value;
}
