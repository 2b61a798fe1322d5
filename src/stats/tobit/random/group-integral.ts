import { type Derivatives, newDerivatives, type Shape } from '../../laws/shape.js';
import { LOG_ROOT_TWO_PI } from '../../laws/normal.js';
import { newColumns } from '../../numerics/blocks.js';
import { LEAST_LOG_SIGMA } from '../solve/general.js';
import type { GroupRows } from './group-rows.js';

/** Gauss–Hermite points. Each log-weight has t²/2 added, which takes the normal density out of the rule. */
export interface Quadrature {
  points: Float64Array;
  logWeights: Float64Array;
}

/** The trapezoid rule, with steps of this share of the narrowest bend in the integrand. */
export interface EvenSteps {
  share: number;
}

/** Bounds on the work of even steps: the least width of a bend in z, and the most distance from the peak. */
const NARROWEST = 0.005;
const FURTHEST = 20;

/** The sums over the points that are kept for each row. They make up the expected information of the row. */
const SUMS = 6;

/** A point with so small a share of the integral adds nothing to the derivatives. */
const NEGLIGIBLE = 1e-12;

/**
 * One group's likelihood, L = ∫ exp h(z) dz / √(2π), where h(z) = Σ ℓ(uᵢ) − z²/2 and uᵢ = (yᵢ − xᵢ′β − σ_g z) / σᵢ.
 *
 * The quadrature is adaptive (Liu and Pierce 1994): its points are centred on the peak of h and spread by the
 * curvature there. Their shares of L are the distribution of z given the group's data. Over that distribution, the
 * group's score is the mean of the score at a known z, and its information is the mean information less the variance
 * of that score (Louis 1982).
 */
export class GroupIntegral {
  private readonly residuals: Float64Array;
  private readonly precisions: Float64Array;
  private readonly errors: Float64Array;
  private readonly sides: Int8Array;
  private readonly derivatives: Derivatives;
  private readonly rowSums: Float64Array;
  private readonly meanScores: Float64Array;
  private readonly scaleScores: Float64Array;
  private readonly pointScore: Float64Array;
  private readonly scoreProducts: Float64Array;
  /** Where each group's h was last highest. */
  private readonly peaks: Float64Array;
  private first = 0;
  private count = 0;
  private sigmaGroup = 0;

  constructor(
    private readonly rows: GroupRows,
    private readonly shape: Shape,
  ) {
    const { largest, width } = rows;
    [this.residuals, this.precisions, this.errors, this.meanScores, this.scaleScores] = newColumns(5, largest);
    this.sides = new Int8Array(largest);
    this.derivatives = newDerivatives(largest);
    this.rowSums = new Float64Array(largest * SUMS);
    this.peaks = new Float64Array(rows.origins.length);
    this.pointScore = new Float64Array(width + 1);
    this.scoreProducts = new Float64Array((width + 1) ** 2);
  }

  /** Finds each row's residual and 1/σ. Returns the part of the log-likelihood that does not depend on z. */
  private load(group: number, parameters: Float64Array): number {
    const { design, outcomes, sides, rowWeights, starts, meanCount, width } = this.rows;
    this.first = starts[group];
    this.count = starts[group + 1] - this.first;
    this.sigmaGroup = parameters[width];
    let constant = 0;
    for (let i = 0, row = this.first; i < this.count; i++, row++) {
      let residual = outcomes[row];
      let logSigma = 0;
      for (let j = 0; j < meanCount; j++) residual -= parameters[j] * design[row * width + j];
      for (let j = meanCount; j < width; j++) logSigma += parameters[j] * design[row * width + j];
      if (logSigma < LEAST_LOG_SIGMA) return NaN;
      this.residuals[i] = residual;
      this.precisions[i] = Math.exp(-logSigma);
      this.sides[i] = sides[row];
      if (sides[row] === 0) constant -= rowWeights[row] * logSigma;
    }
    return constant;
  }

  /** h(z). It leaves each row's error and derivatives at that z for the methods that follow. */
  private height(z: number): number {
    const { residuals, precisions, errors, count, first, derivatives } = this;
    const { rowWeights } = this.rows;
    const intercept = this.sigmaGroup * z;
    for (let i = 0; i < count; i++) errors[i] = (residuals[i] - intercept) * precisions[i];
    this.shape.differentiate(errors, this.sides, count, derivatives);
    let sum = -0.5 * z * z;
    for (let i = 0; i < count; i++) sum += rowWeights[first + i] * derivatives.values[i];
    return sum;
  }

  /** Climbs h from z by Newton's method. A row in the convex tail of a t counts for no curvature. */
  private peak(z: number): { at: number; height: number; spread: number } {
    const { precisions, count, first, sigmaGroup } = this;
    const { slopes, curvatures } = this.derivatives;
    const { rowWeights } = this.rows;
    let height = this.height(z);
    for (let round = 0; ; round++) {
      let slope = -z;
      let curvature = 1;
      for (let i = 0; i < count; i++) {
        const reach = sigmaGroup * precisions[i];
        slope -= rowWeights[first + i] * slopes[i] * reach;
        curvature += rowWeights[first + i] * Math.max(0, curvatures[i]) * reach * reach;
      }
      let step = slope / curvature;
      if (!(step * slope > 1e-4) || round === 50) return { at: z + step, height, spread: 1 / Math.sqrt(curvature) };
      let reached = this.height(z + step);
      for (let cuts = 0; reached < height && cuts < 40; cuts++) reached = this.height(z + (step /= 2));
      z += step;
      height = reached;
    }
  }

  /** Adds the point at which h was last found, with this weight, to each row's sums. */
  private addToRows(z: number, weight: number): void {
    const { precisions, errors, sides, count, first, rowSums, meanScores, scaleScores } = this;
    const { slopes, curvatures } = this.derivatives;
    const { rowWeights } = this.rows;
    for (let i = 0, at = 0; i < count; i++, at += SUMS) {
      const slope = slopes[i];
      const error = errors[i];
      const rowWeight = rowWeights[first + i];
      meanScores[i] = -rowWeight * slope * precisions[i];
      scaleScores[i] = -rowWeight * (slope * error + 1 - (sides[i] & 1));
      const curvature = weight * curvatures[i];
      const mixed = curvature * error - weight * slope;
      rowSums[at] += curvature;
      rowSums[at + 1] += curvature * z;
      rowSums[at + 2] += curvature * z * z;
      rowSums[at + 3] += mixed;
      rowSums[at + 4] += mixed * z;
      rowSums[at + 5] += mixed * error;
    }
  }

  /** Adds the group's score at the same point, with this weight, to its sums and to the sums of its products. */
  private addScore(z: number, weight: number, score: Float64Array): void {
    const { count, first, meanScores, scaleScores, pointScore, scoreProducts } = this;
    const { design, meanCount, width } = this.rows;
    for (let j = 0; j <= width; j++) {
      const scores = j < meanCount || j === width ? meanScores : scaleScores;
      let sum = 0;
      if (j === width) for (let i = 0; i < count; i++) sum += scores[i] * z;
      else for (let i = 0, at = first * width + j; i < count; i++, at += width) sum += scores[i] * design[at];
      pointScore[j] = sum;
      sum *= weight;
      score[j] += sum;
      for (let k = 0, cell = j * (width + 1); k <= j; k++, cell++) scoreProducts[cell] += sum * pointScore[k];
    }
  }

  /** Adds one point of the integral to all the sums, and returns its weight. */
  private addPoint(z: number, logWeight: number, score: Float64Array): number {
    const weight = Math.exp(this.height(z) + logWeight);
    if (weight < NEGLIGIBLE) return weight;
    this.addToRows(z, weight);
    this.addScore(z, weight, score);
    return weight;
  }

  /** Adds points at even steps until they are negligible. With t errors, h can have a second peak near zero. */
  private addSide(from: number, step: number, height: number, score: Float64Array): number {
    for (let z = from, sum = 0; ; z += step) {
      const weight = this.addPoint(z, -height, score);
      sum += weight;
      if (!(weight >= NEGLIGIBLE || z * step < 0) || Math.abs(z - from) > FURTHEST) return sum;
    }
  }

  /** A censored row cuts the integrand off over a stretch of σ / σ_g, which the curvature at the peak need not show. */
  private narrowestBend(spread: number): number {
    let width = spread;
    for (let i = 0; i < this.count; i++) width = Math.min(width, 1 / Math.abs(this.sigmaGroup * this.precisions[i]));
    return Math.max(NARROWEST, width);
  }

  /** Adds the rows' information as in a pooled fit, where z is one more regressor and σ_g is its coefficient. */
  private addRowInformation(share: number, information: Float64Array): void {
    const { precisions, count, first, rowSums } = this;
    const { design, rowWeights, meanCount, width } = this.rows;
    const last = width * (width + 1);
    for (let i = 0, at = first * width; i < count; i++, at += width) {
      const weight = share * rowWeights[first + i];
      const once = weight * precisions[i];
      const twice = once * precisions[i];
      for (let j = 0; j < width; j++) {
        const value = design[at + j];
        const isMean = j < meanCount;
        const withMean = value * (isMean ? twice * rowSums[SUMS * i] : once * rowSums[SUMS * i + 3]);
        const withScale = value * weight * rowSums[SUMS * i + 5];
        for (let k = 0; k <= j; k++)
          information[j * (width + 1) + k] += (k < meanCount ? withMean : withScale) * design[at + k];
        information[last + j] += value * (isMean ? twice * rowSums[SUMS * i + 1] : once * rowSums[SUMS * i + 4]);
      }
      information[last + width] += twice * rowSums[SUMS * i + 2];
    }
  }

  /** Returns log L, sets `score` to its gradient, and adds the group's weighted information to a lower triangle. */
  integrate(
    group: number,
    parameters: Float64Array,
    rule: Quadrature | EvenSteps,
    score: Float64Array,
    information: Float64Array,
  ): number {
    const { scoreProducts, peaks } = this;
    const constant = this.load(group, parameters);
    if (Number.isNaN(constant)) return NaN;
    const { at, height, spread } = this.peak(peaks[group]);
    peaks[group] = Number.isFinite(at) ? at : 0;
    this.rowSums.fill(0, 0, this.count * SUMS);
    scoreProducts.fill(0);
    score.fill(0);
    let sum = 0;
    let unit = spread;
    if ('points' in rule) {
      const { points, logWeights } = rule;
      for (let i = 0; i < points.length; i++)
        sum += this.addPoint(at + spread * points[i], logWeights[i] - height, score);
    } else {
      unit = rule.share * this.narrowestBend(spread);
      sum = this.addSide(at, unit, height, score) + this.addSide(at - unit, -unit, height, score);
    }

    const groupWeight = this.rows.groupWeights[group];
    this.addRowInformation(groupWeight / sum, information);
    for (let j = 0; j < score.length; j++) {
      score[j] /= sum;
      for (let k = 0, cell = j * score.length; k <= j; k++, cell++)
        information[cell] -= groupWeight * (scoreProducts[cell] / sum - score[j] * score[k]);
    }
    return constant + height + Math.log(sum * unit) - ('points' in rule ? 0 : LOG_ROOT_TWO_PI);
  }
}
