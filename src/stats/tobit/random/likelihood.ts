import { allRows } from '../../../common/order.js';
import { BLOCK, gatherWeights, inBlocks, newBlock } from '../../numerics/blocks.js';
import type { Shape } from '../../laws/shape.js';
import { addMultiple, symmetric } from '../../numerics/linear.js';
import type { Evaluation } from '../../numerics/newton.js';
import { NORMAL } from '../../laws/normal.js';
import { normalNodes } from '../../numerics/quadrature.js';
import type { Vectors } from '../solve/sandwich.js';
import { type EvenSteps, GroupIntegral, type Quadrature } from './group-integral.js';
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
export interface RandomLikelihood {
  evaluate(parameters: Float64Array, points: number): Evaluation | undefined;
  /** Each group's score. Groups, and not rows, are the independent units of this model. */
  scores(parameters: Float64Array, points: number): Vectors;
}

export function randomLikelihood(rows: GroupRows, shape: Shape): RandomLikelihood {
  const { starts, sides, origins, groupWeights } = rows;
  const width = rows.width + 1;
  const integral = new GroupIntegral(rows, shape);
  const score = new Float64Array(width);
  const censored = origins.map((_, group) =>
    sides.subarray(starts[group], starts[group + 1]).reduce((count, side) => count + Math.abs(side), 0),
  );

  /**
   * With normal errors and no censored row, the integrand is a normal curve, for which three points are exact. With
   * only censored rows it is a curve cut off on one side, which no Gauss–Hermite rule follows when the cut is sharp.
   * It gets even steps, which shorten with more points as the gaps of that rule do.
   */
  function ruleFor(group: number, points: number): Quadrature | EvenSteps {
    if (censored[group] === 0 && shape === NORMAL) return ruleOf(3);
    return censored[group] === starts[group + 1] - starts[group]
      ? { share: 2.4 / Math.sqrt(points + 4) }
      : ruleOf(points);
  }

  return {
    evaluate(parameters, points) {
      const [gradient, information] = [new Float64Array(width), new Float64Array(width * width)];
      let value = 0;
      for (let group = 0; group < groupWeights.length; group++) {
        value +=
          groupWeights[group] * integral.integrate(group, parameters, ruleFor(group, points), score, information);
        if (!Number.isFinite(value)) return undefined;
        addMultiple(gradient, groupWeights[group], score);
      }
      return { value, gradient, information: symmetric(width, (j, k) => information[j * width + k]) };
    },
    scores: (parameters, points) => (take) => {
      const [block, weights, unused] = [newBlock(width), new Float64Array(BLOCK), new Float64Array(width * width)];
      for (const groups of inBlocks(allRows(origins.length))) {
        groups.forEach((group, i) => {
          integral.integrate(group, parameters, ruleFor(group, points), score, unused);
          score.forEach((part, j) => (block[j * BLOCK + i] = part));
        });
        gatherWeights(groupWeights, groups, weights);
        const firstRows = groups.map((group) => origins[group]);
        take(block, weights, firstRows);
      }
    },
  };
}
