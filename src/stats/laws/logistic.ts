import type { Shape } from './shape.js';

/** log(1 + eᶻ), without overflow. */
function softplus(z: number): number {
  return Math.max(0, z) + Math.log1p(Math.exp(-Math.abs(z)));
}

function cdf(z: number): number {
  return 1 / (1 + Math.exp(-z));
}

/** The logistic distribution, F(z) = 1 / (1 + e⁻ᶻ), with f = F (1 − F). Its standard deviation is π / √3 = 1.81. */
export const LOGISTIC: Shape = {
  variance: Math.PI ** 2 / 3,
  cdf,
  pdf: (z) => cdf(z) * cdf(-z),
  logPdf: (z) => -softplus(z) - softplus(-z),
  logCdf: (z) => -softplus(-z),
  lowerQuantile: (probability) => Math.log(probability / (1 - probability)),
  overshoot: (z) => softplus(-z),
  // F² = F − f, and the integral of F is log(1 + eᶻ).
  squaredCdfIntegral: (z) => softplus(z) - cdf(z),

  logUpperMean(z) {
    const x = Math.abs(z);
    return x > 40 ? Math.log(x + 1) - x : Math.log(x * cdf(-x) + softplus(-x));
  },

  differentiate(errors, sides, count, { values, slopes, curvatures }) {
    for (let i = 0; i < count; i++) {
      const u = errors[i];
      const side = sides[i];
      const odds = Math.exp(-Math.abs(u));
      const logSum = Math.log(1 + odds);
      const larger = 1 / (1 + odds);
      const smaller = odds * larger;
      if (side === 0) {
        values[i] = -Math.abs(u) - 2 * logSum;
        slopes[i] = Math.sign(u) * (smaller - larger);
        curvatures[i] = 2 * smaller * larger;
      } else {
        values[i] = Math.min(0, side * u) - logSum;
        slopes[i] = side * (side * u > 0 ? smaller : larger);
        curvatures[i] = smaller * larger;
      }
    }
  },
};
