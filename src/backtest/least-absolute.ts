// Chooses a few bounded numbers so that many errors have the least sum of absolute values.
import { breathe } from '../common/progress.js';

/** A number that is chosen: its limits, and the step to which it is rounded. */
export interface Dial {
  least: number;
  most: number;
  step: number;
}

const MOST_LINES = 10;
const MOST_WEIGHINGS = 200;
const SWEEPS = 2000;
/** Errors under this size count by their squares, so that no weight is infinite. */
const TINY_ERROR = 1e-5;

/** The largest difference between two choices, in steps. */
const distance = (dials: readonly Dial[], one: readonly number[], other: readonly number[]): number =>
  Math.max(...dials.map(({ step }, j) => Math.abs(one[j] - other[j]) / step));

function dot(one: Float64Array, other: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < one.length; i++) sum += one[i] * other[i];
  return sum;
}

/**
 * One round of least squares with each error weighted by 1 / |error|, whose repetition leads to the least absolute
 * errors. The normal equations are solved for one number at a time, which keeps each within its limits and leaves alone
 * any that no error depends on.
 */
function reweighed(dials: readonly Dial[], from: number[], errors: Float64Array, slopes: Float64Array[]): number[] {
  const weighted = new Float64Array(errors.length);
  const equations = slopes.map((slope) => {
    for (let i = 0; i < errors.length; i++) weighted[i] = slope[i] / Math.max(TINY_ERROR, Math.abs(errors[i]));
    return { gradient: dot(weighted, errors), curvature: slopes.map((other) => dot(weighted, other)) };
  });
  const to = [...from];
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    equations.forEach(({ gradient, curvature }, j) => {
      const left = curvature.reduce((sum, value, k) => sum + value * (to[k] - from[k]), gradient);
      if (curvature[j] > 0) to[j] = Math.min(dials[j].most, Math.max(dials[j].least, to[j] - left / curvature[j]));
    });
  }
  return to;
}

/** The best choice if the errors, which are those at `from`, were straight lines with these slopes. */
function bestOnLines(dials: readonly Dial[], from: number[], first: Float64Array, slopes: Float64Array[]): number[] {
  const errors = first.slice();
  let best = from;
  for (let round = 0; round < MOST_WEIGHINGS; round++) {
    const last = best;
    best = reweighed(dials, last, errors, slopes);
    slopes.forEach((slope, j) => {
      for (let i = 0; i < errors.length; i++) errors[i] += slope[i] * (best[j] - last[j]);
    });
    if (distance(dials, best, last) < 0.005) break;
  }
  return best;
}

/**
 * Gauss and Newton's method, for errors that are nearly straight lines in the numbers chosen. It moves them all at
 * once, and so finds the best pair of two numbers that can stand in for each other, where moving one at a time stalls.
 */
export async function leastAbsolute(
  dials: readonly Dial[],
  start: readonly number[],
  errorsAt: (values: readonly number[]) => Float64Array,
): Promise<number[]> {
  let best = [...start];
  for (let line = 0; line < MOST_LINES; line++) {
    const last = best;
    const errors = errorsAt(last);
    const slopes = [];
    for (const [j, { step }] of dials.entries()) {
      slopes.push(errorsAt(last.with(j, last[j] + step)).map((error, i) => (error - errors[i]) / step));
      await breathe();
    }
    best = bestOnLines(dials, last, errors, slopes);
    if (distance(dials, best, last) < 0.25) break;
  }
  return best.map((value, j) => Number((Math.round(value / dials[j].step) * dials[j].step).toFixed(6)) + 0);
}
