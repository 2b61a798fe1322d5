import { mapValues } from '../../common/columns.js';
import { slopes } from '../../rules/equations.js';
import { cashScale, outcomeOf } from '../../rules/outcomes.js';
import type { Rule, RuleOf } from '../../rules/rule.js';
import { sigmas } from '../../rules/tobit.js';
import { errorLaw } from '../../stats/laws/error-laws.js';
import { type Frame, numericColumn } from '../../stats/frame.js';
import { normalCdf } from '../../stats/laws/normal.js';
import type { DistributionScores } from '../types.js';
import { known, whereKnown } from './series.js';

/** How each plan's payment fell in the distribution that a rule draws from. */
export interface Placings {
  /** The continuous ranked probability score, in dollars. */
  crps: Float64Array;
  /** The chances of a draw under the payment, and of one at or under it. They differ only for a plan at the floor. */
  under: Float64Array;
  atOrUnder: Float64Array;
  /** The mean of the draws, in dollars. */
  mean: Float64Array;
}

/** The percentiles at which a forecast's calibration is checked. */
export const LEVELS = Array.from({ length: 19 }, (_, i) => (i + 1) / 20);

const blank = (length: number): Placings =>
  mapValues({ crps: 0, under: 0, atOrUnder: 0, mean: 0 }, () => new Float64Array(length));

function placeInTobit(rule: RuleOf<'tobit'>, facts: Frame, paid: Float64Array): Placings {
  const { floor, base } = cashScale(outcomeOf(rule), facts);
  const [index, sigma, law] = [slopes(rule, facts), sigmas(rule, facts), errorLaw(rule.errors)];
  const placings = blank(facts.length);
  for (let row = 0; row < facts.length; row++) {
    const centre = rule.intercept + index[row];
    const ratio = (paid[row] - floor[row]) / base[row];
    const chance = law.cdf((Math.max(0, ratio) - centre) / sigma[row]);
    placings.crps[row] = base[row] * law.crps(centre, sigma[row], ratio);
    placings.under[row] = ratio > 0 ? chance : 0;
    placings.atOrUnder[row] = chance;
    placings.mean[row] = floor[row] + base[row] * law.meanOfPositivePart(centre, sigma[row]);
  }
  return placings;
}

/**
 * The excess X is 0 with chance 1 − p, and otherwise a lognormal L with mean M. The score is E|X − y| − E|X − X′| / 2,
 * in which E|L − y| = y(2Φ(z) − 1) + M(1 − 2Φ(z − σ)) with z = (log y − μ) / σ, and E|L − L′| = 2M(2Φ(σ/√2) − 1).
 */
function placeInTwoPart(rule: RuleOf<'two-part'>, facts: Frame, paid: Float64Array): Placings {
  const { sigma, decision } = rule;
  const [mrcc, leaning, index] = [numericColumn(facts, 'mrcc'), slopes(decision, facts), slopes(rule, facts)];
  const gini = 2 * normalCdf(sigma / Math.SQRT2) - 1;
  const placings = blank(facts.length);
  for (let row = 0; row < facts.length; row++) {
    const p = normalCdf(decision.intercept + leaning[row]);
    const centre = rule.intercept + index[row];
    const size = Math.exp(centre + sigma ** 2 / 2);
    const excess = Math.max(0, paid[row] - mrcc[row]);
    const z = (Math.log(excess) - centre) / sigma;
    const below = excess > 0 ? normalCdf(z) : 0;
    const shifted = excess > 0 ? normalCdf(z - sigma) : 0;
    const miss = (1 - p) * excess + p * (excess * (2 * below - 1) + size * (1 - 2 * shifted));
    placings.crps[row] = miss - p * size * (1 - p + p * gini) + Math.max(0, mrcc[row] - paid[row]);
    placings.atOrUnder[row] = 1 - p + p * below;
    placings.under[row] = excess > 0 ? placings.atOrUnder[row] : 0;
    placings.mean[row] = mrcc[row] + p * size;
  }
  return placings;
}

/** Places each payment in the rule's distribution as it was fitted, before any calibration. Not every rule has one. */
export function placePayments(rule: Rule, facts: Frame, paid: Float64Array): Placings | undefined {
  if (rule.kind === 'tobit') return placeInTobit(rule, facts, paid);
  return rule.kind === 'two-part' ? placeInTwoPart(rule, facts, paid) : undefined;
}

/**
 * For each level, the share of payments that fell in that lowest part of their forecast. A plan at the floor could be
 * anywhere among the draws at the floor, so it is spread evenly over them (Czado, Gneiting and Held 2009).
 */
export function calibrationOf({ under, atOrUnder }: Placings, scored: Float64Array): number[] {
  const [low, high] = [under, atOrUnder].map((chances) => known(whereKnown(chances, scored)));
  return LEVELS.map((level) => {
    let sum = 0;
    for (let row = 0; row < low.length; row++) {
      if (level >= high[row]) sum += 1;
      else if (level > low[row]) sum += (level - low[row]) / (high[row] - low[row]);
    }
    return sum / low.length;
  });
}

/** The scores over the plans where `scored` is a number. `base` is the denominator of the outcome's ratio. */
export function distributionScores(
  { crps, under, mean }: Placings,
  scored: Float64Array,
  { paid, base }: { paid: Float64Array; base: Float64Array },
): DistributionScores {
  const sums = { plans: 0, crps: 0, over95: 0, mean: 0, paid: 0 };
  for (let row = 0; row < scored.length; row++) {
    if (Number.isNaN(scored[row])) continue;
    sums.plans++;
    sums.crps += crps[row] / base[row];
    sums.over95 += Number(under[row] > 0.95);
    sums.mean += mean[row];
    sums.paid += paid[row];
  }
  return {
    crps: sums.crps / sums.plans,
    over95: sums.over95 / sums.plans,
    aggregateOverActual: sums.paid > 0 ? sums.mean / sums.paid : null,
  };
}
