import type { Derivatives, Shape } from './shape.js';

/** Up to this many whole degrees of freedom, the distribution function is a short finite series. */
const MOST_SERIES_DEGREES = 60;

/** The finite series finds a tail by subtraction, so under this size it has lost too many digits. */
const LEAST_SERIES_TAIL = 1e-3;

/** Γ(x + 1/2) / Γ(x). The recurrence Γ(x + 1) = x Γ(x) carries x to where Stirling's series is exact to rounding. */
function gammaRatio(x: number): number {
  if (x < 30) return (gammaRatio(x + 1) * x) / (x + 0.5);
  return Math.sqrt(x) * Math.exp(-1 / (8 * x) + 1 / (192 * x ** 3) - 1 / (640 * x ** 5) + 17 / (14336 * x ** 7));
}

/**
 * The continued fraction of the incomplete beta function Iₓ(a, b) (Abramowitz and Stegun 26.5.8), by Lentz's method.
 * It converges quickly for x under (a + 1) / (a + b + 2).
 */
function betaFraction(a: number, b: number, x: number): number {
  let above = 1;
  let below = 1 / (1 - ((a + b) * x) / (a + 1));
  let fraction = below;
  for (let m = 1; m < 500; m++) {
    const even = (m * (b - m) * x) / ((a + 2 * m - 1) * (a + 2 * m));
    below = 1 / (1 + even * below);
    above = 1 + even / above;
    fraction *= above * below;
    const odd = -((a + m) * (a + b + m) * x) / ((a + 2 * m) * (a + 2 * m + 1));
    below = 1 / (1 + odd * below);
    above = 1 + odd / above;
    fraction *= above * below;
    if (!(Math.abs(above * below - 1) > 1e-15)) break;
  }
  return fraction;
}

/**
 * Student's t with ν ≥ 1 degrees of freedom. With w = ν / (ν + z²), its density is f(0) × w^((ν + 1) / 2). It has a
 * mean only for ν > 1, and a variance, ν / (ν − 2), only for ν > 2. Both tails are good to 1e-12 relative.
 */
export class Student implements Shape {
  readonly variance: number;
  private readonly peak: number;
  private readonly hasSeries: boolean;
  private doubled?: Student;

  constructor(private readonly df: number) {
    this.variance = df > 2 ? df / (df - 2) : Infinity;
    this.peak = gammaRatio(df / 2) / Math.sqrt(df * Math.PI);
    this.hasSeries = Number.isInteger(df) && df <= MOST_SERIES_DEGREES;
  }

  pdf(z: number): number {
    const { df } = this;
    if (!this.hasSeries) return Math.exp(this.logPdf(z));
    const w = df / (df + z * z);
    let density = df & 1 ? this.peak : this.peak * Math.sqrt(w);
    for (let k = 1; k <= df; k += 2) density *= w;
    return density;
  }

  logPdf(z: number): number {
    return Math.log(this.peak) - 0.5 * (this.df + 1) * Math.log1p((z * z) / this.df);
  }

  /** P(ε > x) for x ≥ 0 and whole degrees (Abramowitz and Stegun 26.7.3 and 26.7.4). */
  private seriesTail(x: number): number {
    const { df } = this;
    const w = df / (df + x * x);
    let sum = 0;
    for (let k = 2 + (df & 1), term = 1; k <= df; k += 2) {
      sum += term;
      term *= (w * (k - 1)) / k;
    }
    const slope = x / Math.sqrt(df);
    return df & 1 ? (Math.atan(1 / slope) - slope * w * sum) / Math.PI : 0.5 - 0.5 * slope * Math.sqrt(w) * sum;
  }

  /** P(ε > x) for x ≥ 0. In general it is half the incomplete beta function I_w(ν / 2, 1 / 2). */
  private tail(x: number): number {
    const { df } = this;
    const quick = this.hasSeries ? this.seriesTail(x) : 0;
    if (quick > LEAST_SERIES_TAIL) return quick;
    if (x === Infinity) return 0;
    const w = df / (df + x * x);
    if (w < (df + 2) / (df + 5)) return (x * this.pdf(x) * betaFraction(df / 2, 0.5, w)) / df;
    return 0.5 - x * this.pdf(x) * betaFraction(0.5, df / 2, (x * x) / (df + x * x));
  }

  cdf(z: number): number {
    const tail = this.tail(Math.abs(z));
    return z < 0 ? tail : 1 - tail;
  }

  logCdf(z: number): number {
    const { df } = this;
    const tail = this.tail(Math.abs(z));
    if (z >= 0) return Math.log1p(-tail);
    if (tail > 1e-100 || z === -Infinity) return Math.log(tail);
    return this.logPdf(z) + Math.log((-z * betaFraction(df / 2, 0.5, df / (df + z * z))) / df);
  }

  /**
   * Halley's method on the log of the tail, in y with z = −√ν sinh y, where that logarithm is concave and nearly
   * straight. It starts from the rough rule that (ν − 1/2) log(1 + z² / ν) is the square of a normal quantile.
   */
  lowerQuantile(probability: number): number {
    const { df } = this;
    const root = Math.sqrt(df);
    const target = Math.log(probability);
    const logCosh = (-Math.PI * Math.log(4 * probability * (1 - probability))) / (4 * df - 2);
    let y = Math.acosh(Math.exp(Math.min(logCosh, 1 - target / df)));
    for (let round = 0; round < 50; round++) {
      const x = root * Math.sinh(y);
      const stretch = Math.sqrt(df + x * x);
      const tail = this.tail(x);
      const hazard = (this.pdf(x) * stretch) / tail;
      const step = (Math.log(tail) - target) / hazard;
      y = Math.abs(y + step / Math.max(0.5, 1 + 0.5 * step * (hazard - (df * x) / stretch)));
      if (!(Math.abs(step) * root > 1e-5)) break;
    }
    return 0 - root * Math.sinh(y);
  }

  private upperMean(z: number): number {
    return ((this.df + z * z) / (this.df - 1)) * this.pdf(z);
  }

  logUpperMean(z: number): number {
    return Math.log((this.df + z * z) / (this.df - 1)) + this.logPdf(z);
  }

  overshoot(z: number): number {
    return this.upperMean(z) - z * this.tail(z);
  }

  /** Integrating by parts twice leaves ∫ w^ν dz, which is the distribution function of a t with 2ν − 1 degrees. */
  squaredCdfIntegral(z: number): number {
    const { df, peak } = this;
    const doubled = (this.doubled ??= new Student(2 * df - 1));
    const stretch = Math.sqrt(doubled.df / df);
    const rest = ((df * peak * peak) / ((df - 1) * stretch * doubled.peak)) * doubled.cdf(stretch * z);
    const below = this.cdf(z);
    return below * (z * below + 2 * this.upperMean(z)) - 2 * rest;
  }

  differentiate(errors: Float64Array, sides: Int8Array, count: number, into: Derivatives): void {
    const { df } = this;
    const { values, slopes, curvatures } = into;
    const logPeak = Math.log(this.peak);
    for (let i = 0; i < count; i++) {
      const u = errors[i];
      const side = sides[i];
      const w = df / (df + u * u);
      const pull = (w * (df + 1)) / df;
      if (side === 0) {
        values[i] = logPeak + 0.5 * (df + 1) * Math.log(w);
        slopes[i] = -pull * u;
        curvatures[i] = pull * (2 * w - 1);
      } else {
        const chance = this.cdf(side * u);
        const isTiny = chance < 1e-100;
        values[i] = isTiny ? this.logCdf(side * u) : Math.log(chance);
        slopes[i] = side * (isTiny ? Math.exp(this.logPdf(u) - values[i]) : this.pdf(u) / chance);
        curvatures[i] = slopes[i] * (slopes[i] + pull * u);
      }
    }
  }
}
