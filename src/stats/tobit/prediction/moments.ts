import { positivePart } from '../../laws/error-laws.js';
import type { Shape } from '../../laws/shape.js';
import { NORMAL, normalDensity } from '../../laws/normal.js';

export const PREDICTIONS = ['latent', 'point', 'expected', 'conditional', 'probability'] as const;

/**
 * `latent` is x′β and `point` is that held within the limits. `expected` is the mean of the censored outcome,
 * `conditional` its mean given that it is uncensored, and `probability` the chance that it is uncensored.
 */
export type Prediction = (typeof PREDICTIONS)[number];

/** A prediction, and its derivatives in the latent mean, in log σ and in the random intercept's σ. */
export interface Moment {
  value: number;
  inMean: number;
  inLogSigma: number;
  inSigmaGroup: number;
}

/** One row's latent mean, scale and limits. Either limit may be infinite. */
export interface Position {
  mean: number;
  sigma: number;
  left: number;
  right: number;
}

function toMoment(value: number, inMean = 0, inLogSigma = 0, inSigmaGroup = 0): Moment {
  return { value, inMean, inLogSigma, inSigmaGroup };
}

/** log(F(high) − F(low)), taken on whichever side keeps its precision. */
function logProbabilityBetween(shape: Shape, low: number, high: number): number {
  if (low > 0) return logProbabilityBetween(shape, -high, -low);
  const upper = high === Infinity ? 0 : shape.logCdf(high);
  return low === -Infinity ? upper : upper + Math.log(-Math.expm1(shape.logCdf(low) - upper));
}

/**
 * The moments of mean + σε censored at two limits. With the limits standardized to l and h, a row is uncensored with
 * probability P = F(h) − F(l), and its error then has the mean ∫ t f(t) dt / P between them. The expected outcome is
 * left + E max(0, latent − left) − E max(0, latent − right), and its slope in the mean is P (McDonald and Moffitt
 * 1980).
 */
function censoredMoment(shape: Shape, type: Prediction, { mean, sigma, left, right }: Position): Moment {
  const [low, high] = [(left - mean) / sigma, (right - mean) / sigma];
  const logProbability = logProbabilityBetween(shape, low, high);
  const probability = Math.exp(logProbability);
  /** A quantity at the lower limit less that at the upper one, over P. It is zero at an infinite limit. */
  const gap = (logOf: (z: number) => number, power: number): number => {
    const at = (z: number): number => (Math.abs(z) === Infinity ? 0 : z ** power * Math.exp(logOf(z) - logProbability));
    return at(low) - at(high);
  };
  const density = (power: number): number => gap((z) => shape.logPdf(z), power);
  if (type === 'probability')
    return toMoment(probability, (probability * density(0)) / sigma, probability * density(1));

  const shift = gap((z) => shape.logUpperMean(z), 0);
  if (type === 'conditional') {
    const inLogSigma = sigma * (shift + density(2) - shift * density(1));
    return toMoment(mean + sigma * shift, 1 + density(1) - shift * density(0), inLogSigma);
  }
  const censoredBelow = left === -Infinity ? mean : left + positivePart(shape, mean - left, sigma);
  return toMoment(censoredBelow - positivePart(shape, mean - right, sigma), probability, sigma * probability * shift);
}

/** Averages over a normal random intercept by the trapezoid rule, with steps that are short beside both spreads. */
function overIntercept(shape: Shape, type: Prediction, position: Position, sigmaGroup: number): Moment {
  const step = Math.max(0.01, Math.min(0.5, (0.4 * position.sigma) / sigmaGroup));
  const [sum, chance] = [toMoment(0), toMoment(0)];
  const add = (to: Moment, weight: number, z: number, { value, inMean, inLogSigma }: Moment): void => {
    to.value += weight * value;
    to.inMean += weight * inMean;
    to.inLogSigma += weight * inLogSigma;
    to.inSigmaGroup += weight * inMean * z;
  };
  for (let z = -step * Math.ceil(7 / step); z <= 7 + step; z += step) {
    const shifted = { ...position, mean: position.mean + sigmaGroup * z };
    const weight = step * normalDensity(z);
    const own = censoredMoment(shape, type, shifted);
    if (type !== 'conditional') {
      add(sum, weight, z, own);
      continue;
    }
    // Given that a row is uncensored, each intercept counts in proportion to its chance of leaving the row so.
    const given = censoredMoment(shape, 'probability', shifted);
    const slope = (part: 'inMean' | 'inLogSigma'): number => own[part] * given.value + own.value * given[part];
    add(chance, weight, z, given);
    add(sum, weight, z, toMoment(own.value * given.value, slope('inMean'), slope('inLogSigma')));
  }
  if (type !== 'conditional') return sum;
  const value = sum.value / chance.value;
  const slope = (part: keyof Moment): number => (sum[part] - value * chance[part]) / chance.value;
  return toMoment(value, slope('inMean'), slope('inLogSigma'), slope('inSigmaGroup'));
}

/** The prediction for a row whose latent mean is infinite, because a term separates it. The row is at a limit. */
function atLimit(shape: Shape, type: Prediction, { mean, left, right }: Position): number {
  const limit = mean < 0 ? left : right;
  // Only the normal tail is thin enough to pull the uncensored outcomes all the way to the limit.
  if (!Number.isFinite(limit) || (type === 'conditional' && shape !== NORMAL)) return NaN;
  return type === 'latent' ? mean : type === 'probability' ? 0 : limit;
}

/** A row's prediction. With a random intercept it is the average over all groups, and not that of the row's own. */
export function moment(shape: Shape, type: Prediction, position: Position, sigmaGroup = 0): Moment {
  const { mean, sigma, left, right } = position;
  if (Number.isNaN(mean + sigma) || Number.isNaN(left) || Number.isNaN(right)) return toMoment(NaN);
  if (Math.abs(mean) === Infinity) return toMoment(atLimit(shape, type, position));
  if (type === 'latent') return toMoment(mean, 1);
  if (type === 'point') return toMoment(Math.min(right, Math.max(left, mean)), Number(mean > left && mean < right));
  if (sigmaGroup === 0) return censoredMoment(shape, type, position);
  if (shape !== NORMAL) return overIntercept(shape, type, position, sigmaGroup);

  // The sum of two normal errors is normal.
  const both = Math.hypot(sigma, sigmaGroup);
  const { value, inMean, inLogSigma } = censoredMoment(shape, type, { ...position, sigma: both });
  return toMoment(value, inMean, inLogSigma * (sigma / both) ** 2, (inLogSigma * sigmaGroup) / both ** 2);
}
