/**
 * The standard normal distribution, good to 1e-13 relative in both tails for as long as a double can hold the result.
 *
 * Everything comes from Mills' ratio M(x) = Φ(−x) / φ(x), x ≥ 0. Far out, M is Laplace's continued fraction.
 * Nearer in, it is a Taylor series about the closest of a grid of points: M′ = xM − 1 gives the coefficients,
 * and stepping that equation from the far end towards zero, its stable direction, gives the values on the grid.
 */

import type { Shape } from './shape.js';

export const LOG_ROOT_TWO_PI = 0.9189385332046728;

const GRID_END = 12;
const POINTS_PER_UNIT = 32;
const TERMS = 8;

/** 1 / M(x) − x, by the continued fraction 1 / (x + 2 / (x + 3 / …)). For x ≥ GRID_END. */
function farRemainder(x: number): number {
  let remainder = 0;
  for (let depth = 16; depth >= 1; depth--) remainder = depth / (x + remainder);
  return remainder;
}

function taylorTable(): Float64Array {
  const table = new Float64Array((GRID_END * POINTS_PER_UNIT + 1) * TERMS);
  let value = 1 / (GRID_END + farRemainder(GRID_END));
  for (let point = GRID_END * POINTS_PER_UNIT; point >= 0; point--) {
    const x = point / POINTS_PER_UNIT;
    const series = [value, x * value - 1];
    for (let k = 2; k < 2 * TERMS; k++) series[k] = (x * series[k - 1] + series[k - 2]) / k;
    table.set(series.slice(0, TERMS), point * TERMS);
    value = series.reduceRight((sum, coefficient) => coefficient - sum / POINTS_PER_UNIT, 0);
  }
  return table;
}

const TAYLOR = taylorTable();

function millsRatio(x: number): number {
  if (!(x < GRID_END)) return 1 / (x + farRemainder(x));
  const point = (x * POINTS_PER_UNIT + 0.5) | 0;
  const step = x - point / POINTS_PER_UNIT;
  let sum = 0;
  for (let at = (point + 1) * TERMS - 1; at >= point * TERMS; at--) sum = sum * step + TAYLOR[at];
  return sum;
}

/** The density φ(z). */
export function normalDensity(z: number): number {
  return Math.exp(-0.5 * z * z - LOG_ROOT_TWO_PI);
}

/** The distribution function Φ(z). `normalCdf(-10)` is 7.6198530241605e-24. */
export function normalCdf(z: number): number {
  return cdfFrom(z, normalDensity(z));
}

function cdfFrom(z: number, density: number): number {
  const tail = density * millsRatio(Math.abs(z));
  return z < 0 ? tail : 1 - tail;
}

function logNormalCdf(z: number): number {
  const ratio = millsRatio(Math.abs(z));
  return z < 0 ? Math.log(ratio) - 0.5 * z * z - LOG_ROOT_TWO_PI : Math.log1p(-normalDensity(z) * ratio);
}

/**
 * The z with Φ(z) = probability, for a probability strictly between 0 and 1. A start that is good to 5e-4
 * (Abramowitz and Stegun 26.2.23) is polished by two steps of Halley's method, each of which triples its digits.
 */
export function normalQuantile(probability: number): number {
  if (probability >= 0.5) return probability === 0.5 ? 0 : -normalQuantile(1 - probability);
  const t = Math.sqrt(-2 * Math.log(probability));
  let z = (2.515517 + t * (0.802853 + t * 0.010328)) / (1 + t * (1.432788 + t * (0.189269 + t * 0.001308))) - t;
  for (let round = 0; round < 2; round++) {
    const step = (normalCdf(z) - probability) / normalDensity(z);
    z -= step / (1 + 0.5 * z * step);
  }
  return z;
}

/** The chance that a standard normal lies further from zero than z. */
export function twoSidedP(z: number): number {
  return 2 * normalCdf(-Math.abs(z));
}

/** P(χ² > statistic) for whole degrees of freedom, by its finite series in the normal density. */
export function chiSquaredTail(statistic: number, degrees: number): number {
  if (!(statistic > 0)) return 1;
  const isOdd = degrees % 2 === 1;
  let tail = isOdd ? twoSidedP(Math.sqrt(statistic)) : 0;
  let logTerm = -statistic / 2 + (isOdd ? Math.log(2 * Math.sqrt(statistic)) - LOG_ROOT_TWO_PI : 0);
  for (let next = isOdd ? 3 : 2; next <= degrees; next += 2) {
    tail += Math.exp(logTerm);
    logTerm += Math.log(statistic / next);
  }
  return Math.min(1, tail);
}

/** E max(0, ε − z) = φ(z) − z Φ(−z), for z ≥ 0. */
function overshoot(z: number): number {
  return normalDensity(z) * (1 - z * millsRatio(z));
}

export const NORMAL: Shape = {
  variance: 1,
  pdf: normalDensity,
  cdf: normalCdf,
  logPdf: (z) => -0.5 * z * z - LOG_ROOT_TWO_PI,
  logCdf: logNormalCdf,
  lowerQuantile: normalQuantile,
  logUpperMean: (z) => -0.5 * z * z - LOG_ROOT_TWO_PI,
  overshoot,

  squaredCdfIntegral(z) {
    // One exponential serves throughout, since φ(√2 z) = √(2π) φ(z)².
    const density = normalDensity(z);
    const below = cdfFrom(z, density);
    const further = cdfFrom(Math.SQRT2 * z, Math.sqrt(2 * Math.PI) * density * density);
    return below * (z * below + 2 * density) - further / Math.sqrt(Math.PI);
  },

  // The slope of log Φ(z) is the inverse Mills ratio λ = φ(z) / Φ(z), and its curvature is λ (z + λ).
  differentiate(errors, sides, count, { values, slopes, curvatures }) {
    for (let i = 0; i < count; i++) {
      const side = sides[i];
      if (side === 0) {
        values[i] = -0.5 * errors[i] * errors[i] - LOG_ROOT_TWO_PI;
        slopes[i] = -errors[i];
        curvatures[i] = 1;
        continue;
      }
      const z = side * errors[i];
      const ratio = millsRatio(Math.abs(z));
      let slope;
      if (z < 0) {
        values[i] = Math.log(ratio) - 0.5 * z * z - LOG_ROOT_TWO_PI;
        slope = 1 / ratio;
      } else {
        const density = normalDensity(z);
        values[i] = Math.log(1 - density * ratio);
        slope = density / (1 - density * ratio);
      }
      slopes[i] = side * slope;
      // Far to the left z and λ cancel, so their sum is taken from the continued fraction.
      curvatures[i] = slope * (z < -GRID_END ? farRemainder(-z) : z + slope);
    }
  },
};
