// Most plans hold almost none of the money, so a large projection follows the large plans and a sample of the rest.
import { tabulate, total } from '../common/columns.js';
import { addMultiple, dot, GrowingCholesky } from '../stats/numerics/linear.js';
import { sampleBySize } from '../stats/size-sample.js';
import type { Fate } from './fate.js';
import type { StartingPlan } from './starting-plan.js';
import { type PlanAccount, Totals } from './totals.js';

/** Up to this many plans, all are followed. */
export const MOST_UNSAMPLED = 5000;

/**
 * How many each scenario follows otherwise, the large ones included. More scenarios bring more samples, whose errors
 * cancel, so each can be smaller.
 */
export const followedIn = (scenarios: number): number => Math.round(Math.max(800, Math.min(2500, 400_000 / scenarios)));

/**
 * A plan's size is the sum of its shares of these totals. Counting it as one plan keeps a tiny plan's weight within
 * bounds, participants bring premiums, shortfalls bring claims, and the worst-funded plans bring most of the failures.
 */
const MEASURES: ((plan: StartingPlan) => number)[] = [
  () => 1,
  (plan) => plan.participants,
  (plan) => Math.max(plan.liability, plan.assets),
  (plan) => plan.vestedShare * plan.liability - plan.assets,
  (plan) => plan.paid,
  (plan) => (1 - plan.assets / plan.liability) ** 3,
];

/** The first year's figures whose totals the weights reproduce, the most important first. */
const knownFigures = (account: PlanAccount): number[] => [
  1,
  account.participants,
  account.invested,
  account.vested,
  account.contribution,
  account.premium,
  account.minimum,
  account.underfunding,
  account.benefits,
  account.exitChance,
  account.isTerminated ? 1 : account.failureChance,
];

/** Weights are moved in at most this many steps, none of which changes one by more than this share. */
const [STEPS, MOST_CHANGE] = [3, 0.7];

/** Which plans are always followed, and how the others are drawn. Plans are given by their places in the start. */
export interface SampleDesign {
  /** In the start's order. */
  large: number[];
  /** Like plans lie together here, so that a systematic sample has its share of each kind. */
  rest: number[];
  /** The chance that each of `rest` is drawn. They sum to `count`. */
  chances: Float64Array;
  count: number;
}

function sizesOf(plans: readonly StartingPlan[]): Float64Array {
  const sizes = new Float64Array(plans.length);
  for (const measure of MEASURES) {
    const amounts = tabulate(plans.length, (row) => Math.max(0, measure(plans[row])) || 0);
    addMultiple(sizes, 1 / (total(amounts) || 1), amounts);
  }
  return sizes;
}

/** Chances are in proportion to size, and a plan is large if that would make its chance 1 or more. */
export function sampleDesign(plans: readonly StartingPlan[], followed: number): SampleDesign {
  const sizes = sizesOf(plans);
  const bySize = [...plans.keys()].sort((a, b) => sizes[b] - sizes[a]);
  let [large, left] = [0, total(sizes)];
  while ((followed - large) * sizes[bySize[large]] >= left) left -= sizes[bySize[large++]];
  const funded = (row: number): number => plans[row].assets / plans[row].liability;
  const rest = bySize
    .slice(large)
    .sort((a, b) => Number(plans[a].isFrozen) - Number(plans[b].isFrozen) || funded(a) - funded(b));
  const count = followed - large;
  const chances = tabulate(rest.length, (i) => (count * sizes[rest[i]]) / left);
  return { large: bySize.slice(0, large).sort((a, b) => a - b), rest, chances, count };
}

/** A figure for each plan of `rest`, with its total. */
export interface Known {
  values: Float64Array;
  sum: number;
}

/** Totals that also keep the figures of each plan that is added. */
export class FirstYear extends Totals {
  private readonly figures: number[][] = [];

  override add(account: PlanAccount, fate: Fate): void {
    this.figures.push(knownFigures(account));
    super.add(account, fate);
  }

  known(): Known[] {
    const { figures } = this;
    return figures[0]
      .map((_, k) => tabulate(figures.length, (i) => figures[i][k]))
      .map((values) => ({ values, sum: total(values) }));
  }
}

/**
 * The shares c = λ·(d x), where d is a plan's weight and x its figures, for which the weights d + (d − 1) c give the
 * known totals. This is the regression estimator of survey sampling.
 */
function changesToMatch(weights: Float64Array, places: readonly number[], known: readonly Known[]): Float64Array {
  const expanded = known.map(({ values }) => tabulate(places.length, (i) => weights[i] * values[places[i]]));
  const unsampled = weights.map((weight) => 1 - 1 / weight);
  const cholesky = new GrowingCholesky();
  const [used, gaps]: [Float64Array[], number[]] = [[], []];
  const changes = new Float64Array(places.length);
  expanded.forEach((column, k) => {
    const scaled = tabulate(column.length, (i) => column[i] * unsampled[i]);
    const products = used.map((other) => dot(scaled, other));
    if (!cholesky.add(products, dot(scaled, column), 1e-8)) return;
    used.push(column);
    gaps.push(known[k].sum - total(column));
  });
  cholesky.solve(gaps).forEach((slope, k) => addMultiple(changes, slope, used[k]));
  return changes;
}

/**
 * Weights that give the known totals. A figure that only a few of the drawn plans have could need wild ones, so figures
 * are given up, the last first, until a few bounded steps will do.
 */
function matched(drawn: Float64Array, places: readonly number[], known: readonly Known[]): Float64Array {
  let weights = drawn;
  for (let step = 0; step < STEPS; step++) {
    const changes = changesToMatch(weights, places, known);
    const bounded = changes.map((change) => Math.max(-MOST_CHANGE, Math.min(MOST_CHANGE, change)));
    weights = weights.map((weight, i) => weight + (weight - 1) * bounded[i]);
    if (changes.every((change) => Math.abs(change) <= MOST_CHANGE)) return weights;
  }
  return matched(drawn, places, known.slice(0, -1));
}

/** Some plans, with the number of plans that each stands for. */
export interface Weighted {
  rows: number[];
  weights: Float64Array;
}

export function unweighted(rows: Iterable<number>): Weighted {
  const all = [...rows];
  return { rows: all, weights: new Float64Array(all.length).fill(1) };
}

/** One sample of the plans that are not large. `offset` is a uniform draw. */
export function drawSample({ rest, chances, count }: SampleDesign, known: readonly Known[], offset: number): Weighted {
  const places = sampleBySize(chances, count, offset).rows;
  const weights = tabulate(places.length, (i) => 1 / chances[places[i]]);
  return { rows: places.map((place) => rest[place]), weights: matched(weights, places, known) };
}
