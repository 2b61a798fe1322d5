/** Where a row's outcome lies. As a number, it is the sign that turns a censored row's probability into F(sign × u). */
export const LEFT = 1;
export const OBSERVED = 0;
export const RIGHT = -1;

/** Each row's log-likelihood as a function of its standardized error u. The caller owns the arrays. */
export interface Derivatives {
  values: Float64Array;
  /** The first derivative in u. */
  slopes: Float64Array;
  /** Minus the second derivative in u. */
  curvatures: Float64Array;
}

export function newDerivatives(length: number): Derivatives {
  return { values: new Float64Array(length), slopes: new Float64Array(length), curvatures: new Float64Array(length) };
}

/** A distribution that is symmetric about zero and has a scale of 1, with density f and distribution function F. */
export interface Shape {
  /** It is infinite for a t with two degrees of freedom or fewer. */
  variance: number;
  pdf(z: number): number;
  cdf(z: number): number;
  /** The logarithms stay accurate where f and F are too small to hold in a number. */
  logPdf(z: number): number;
  logCdf(z: number): number;
  /** The z with F(z) = probability, for a probability above 0 and at most 1/2. */
  lowerQuantile(probability: number): number;
  /** The logarithm of ∫ t f(t) dt from z to infinity: what the values above z add to the mean. */
  logUpperMean(z: number): number;
  /** E max(0, ε − z) for z ≥ 0: the mean amount by which a draw passes z. */
  overshoot(z: number): number;
  /** ∫ F(t)² dt from minus infinity to z, from which the ranked probability score is made. */
  squaredCdfIntegral(z: number): number;
  /** For the first `count` rows, log f(u) where the side is OBSERVED and log F(side × u) where it is not. */
  differentiate(errors: Float64Array, sides: Int8Array, count: number, into: Derivatives): void;
}
