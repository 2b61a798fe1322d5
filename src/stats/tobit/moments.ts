import { LOG_ROOT_TWO_PI, LogCdf, meanOfPositivePart } from '../normal.js';

export const PREDICTIONS = ['latent', 'point', 'expected', 'conditional', 'probability'] as const;

/**
 * `latent` is x′β and `point` is that held within the limits. `expected` is the mean of the censored outcome,
 * `conditional` its mean given that it is uncensored, and `probability` the chance that it is uncensored.
 */
export type Prediction = (typeof PREDICTIONS)[number];

/** A prediction, and its derivatives in the latent mean and in log σ. */
export interface Moment {
  value: number;
  inMean: number;
  inLogSigma: number;
}

const logCdf = new LogCdf();

/** log(Φ(high) − Φ(low)), taken on whichever side keeps its precision. */
function logProbabilityBetween(low: number, high: number): number {
  if (low > 0) return logProbabilityBetween(-high, -low);
  const upper = high === Infinity ? 0 : logCdf.at(high).value;
  return low === -Infinity ? upper : upper + Math.log(-Math.expm1(logCdf.at(low).value - upper));
}

/** The moments of a normal variable censored at `left` and `right`, either of which may be infinite. */
export function moment(type: Prediction, mean: number, sigma: number, left: number, right: number): Moment {
  if (type === 'latent') return { value: mean, inMean: 1, inLogSigma: 0 };
  if (type === 'point') {
    return { value: Math.min(right, Math.max(left, mean)), inMean: Number(mean > left && mean < right), inLogSigma: 0 };
  }
  const limits = [(left - mean) / sigma, (right - mean) / sigma];
  const logProbability = logProbabilityBetween(limits[0], limits[1]);
  const probability = Math.exp(logProbability);
  // The difference between the limits of zᵖ φ(z) / probability.
  const gap = (power: number): number => {
    const [low, high] = limits.map((z) =>
      Math.abs(z) === Infinity ? 0 : z ** power * Math.exp(-0.5 * z * z - LOG_ROOT_TWO_PI - logProbability),
    );
    return low - high;
  };
  const shift = gap(0);

  if (type === 'probability') {
    return { value: probability, inMean: (probability * shift) / sigma, inLogSigma: probability * gap(1) };
  }
  if (type === 'conditional') {
    const inLogSigma = sigma * (shift + gap(2) - shift * gap(1));
    return { value: mean + sigma * shift, inMean: 1 + gap(1) - shift ** 2, inLogSigma };
  }
  const censoredBelow = left === -Infinity ? mean : left + meanOfPositivePart(mean - left, sigma);
  const value = censoredBelow - meanOfPositivePart(mean - right, sigma);
  return { value, inMean: probability, inLogSigma: sigma * probability * shift };
}
