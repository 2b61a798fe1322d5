import { allRows, BLOCK, gatherWeights, inBlocks, newBlock } from '../../numerics/blocks.js';
import type { Shape } from '../../laws/shape.js';
import { addMultiple, symmetric } from '../../numerics/linear.js';
import type { Evaluation } from '../../numerics/newton.js';
import { NORMAL } from '../../laws/normal.js';
import { normalNodes } from '../../numerics/quadrature.js';
import { MOST_QUADRATURE_POINTS } from '../options.js';
import type { Vectors } from '../solve/sandwich.js';
import { GroupIntegral, type Quadrature } from './group-integral.js';
import type { GroupRows } from './group-rows.js';

const rules = new Map<number, Quadrature>();

function ruleOf(count: number): Quadrature {
  if (!rules.has(count)) {
    const nodes = normalNodes(count);
    const logWeights = Float64Array.from(nodes, ({ at, weight }) => Math.log(weight) + (at * at) / 2);
    rules.set(count, { points: Float64Array.from(nodes, ({ at }) => at), logWeights });
  }
  return rules.get(count)!;
}

/** The log-likelihood of a model with a random intercept, in (β, δ, σ_g). It is the same at −σ_g as at σ_g. */
export class RandomLikelihood {
  private readonly integral: GroupIntegral;
  private readonly peaks: Float64Array;
  private readonly censoredShares: Float64Array;

  constructor(
    private readonly rows: GroupRows,
    private readonly shape: Shape,
  ) {
    const { starts, sides, origins } = rows;
    this.integral = new GroupIntegral(rows, shape);
    this.peaks = new Float64Array(origins.length);
    this.censoredShares = this.peaks.map((_, group) => {
      let censored = 0;
      for (let row = starts[group]; row < starts[group + 1]; row++) censored += Math.abs(sides[row]);
      return censored / (starts[group + 1] - starts[group]);
    });
  }

  /**
   * With normal errors and no censored row, the integrand is a normal curve, for which three points are exact. With
   * only censored rows it is a curve cut off on one side, which needs more points than the others.
   */
  private ruleFor(group: number, points: number): Quadrature {
    const share = this.censoredShares[group];
    if (share === 0 && this.shape === NORMAL) return ruleOf(3);
    return ruleOf(share === 1 ? Math.min(3 * points, MOST_QUADRATURE_POINTS) : points);
  }

  evaluate(parameters: Float64Array, points: number): Evaluation | undefined {
    const width = parameters.length;
    const [score, gradient] = [new Float64Array(width), new Float64Array(width)];
    const sums = { peaks: this.peaks, score, information: new Float64Array(width * width) };
    const { groupWeights } = this.rows;
    let value = 0;
    for (let group = 0; group < groupWeights.length; group++) {
      value += groupWeights[group] * this.integral.integrate(group, parameters, this.ruleFor(group, points), sums);
      if (!Number.isFinite(value)) return undefined;
      addMultiple(gradient, groupWeights[group], score);
    }
    return { value, gradient, information: symmetric(width, (j, k) => sums.information[j * width + k]) };
  }

  /** Each group's score. Groups, and not rows, are the independent units of this model. */
  scores(parameters: Float64Array, points: number): Vectors {
    const width = parameters.length;
    const { groupWeights, origins } = this.rows;
    const sums = { peaks: this.peaks, score: new Float64Array(width), information: new Float64Array(width * width) };
    const [block, weights] = [newBlock(width), new Float64Array(BLOCK)];
    const visit: Vectors['visit'] = (take) => {
      for (const groups of inBlocks(allRows(origins.length))) {
        groups.forEach((group, i) => {
          this.integral.integrate(group, parameters, this.ruleFor(group, points), sums);
          sums.score.forEach((part, j) => (block[j * BLOCK + i] = part));
        });
        gatherWeights(groupWeights, groups, weights);
        take(
          block,
          weights,
          groups.map((group) => origins[group]),
        );
      }
    };
    return { width, visit };
  }
}
